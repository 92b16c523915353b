// The two faces of a mocked module: what `require` gives, which can be called, and what `import` gives.
import type { ModuleMock } from '../../host.js';
import type { Key } from '../../reflection.js';
import { anything, Members, type Guard } from './anything.js';

type Faces = Pick<ModuleMock, 'forRequire' | 'forImport'>;

const define = (owner: object, key: string, value: unknown, enumerable = true): boolean =>
  Reflect.defineProperty(owner, key, { value, enumerable, writable: true, configurable: true });

export function mockExports(name: string, values: Record<string, unknown>, guard: Guard): Faces {
  const members: Members = new Members(name, guard, () => exports);
  const exports = anything(name, guard, undefined, members);
  const base = {};
  const namespace = new Proxy(base, {
    get: (_, key: Key) => (key in base ? Reflect.get(base, key) : members.find(key)),
    // Vitest asks before it reads an import.
    has: (_, key) => key in base || members.find(key) !== undefined,
  });
  members.showAs(namespace, (key) => key === 'default' || Object.hasOwn(values, key));

  for (const face of [exports, base]) {
    define(face, '__esModule', true, false);
    // So `import axios from` and `require('axios')` give the same mock.
    define(face, 'default', exports, face === base);
    for (const [key, value] of Object.entries(values)) define(face, key, value);
  }

  const listed = new Set(['default', '__esModule', 'prototype', 'then', ...Object.keys(values)]);
  function list(names: Iterable<string> = []): void {
    for (const key of names) {
      if (listed.has(key)) continue;
      listed.add(key);
      for (const face of [exports, base]) define(face, key, members.make(key));
    }
  }
  const isWholeValue = name.endsWith('.json') && Object.hasOwn(values, 'default');
  return {
    forRequire: (names) => (list(names), isWholeValue ? values.default : exports),
    forImport: (names) => (list(names), namespace),
  };
}
