// The two faces of a mocked module: what `require` gives, which can be called, and what `import` gives.
import type { ModuleMock } from '../../host.js';
import { mockNames } from '../../matching/mock-names.js';
import type { Key } from '../../reflection.js';
import { mockObjects, type MockObject } from '../../targets/mock-objects.js';
import { deepExport, deepModule } from '../mocks/deep-mock.js';

type Faces = Pick<ModuleMock, 'forRequire' | 'forImport'>;

const define = (owner: object, key: string, value: unknown, enumerable = true): boolean =>
  Reflect.defineProperty(owner, key, { value, enumerable, writable: true, configurable: true });

/** `guard` throws if the running code has no business with the mock. */
export function mockExports(name: string, values: Record<string, unknown>, guard: () => void): Faces {
  const exports = deepModule(name, guard);
  const base = {};
  const find = (key: Key): unknown => (key in Function.prototype ? undefined : Reflect.get(exports, key));
  const namespace = new Proxy(base, {
    get: (_, key: Key) => (key in base ? Reflect.get(base, key) : find(key)),
    // Vitest asks before it reads an import.
    has: (_, key) => key in base || find(key) !== undefined,
  });
  mockNames.set(namespace, name);
  mockObjects.set(namespace, mockObjects.get(exports) as MockObject);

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
      const mock = deepExport(exports, key);
      for (const face of [exports, base]) define(face, key, mock);
    }
  }
  const isWholeValue = name.endsWith('.json') && Object.hasOwn(values, 'default');
  return {
    forRequire: (names) => (list(names), isWholeValue ? values.default : exports),
    forImport: (names) => (list(names), namespace),
  };
}
