// For each way that NOT_PREPARED is worded, follows the first remedy and sees the stub answer.
import { expect, test } from 'vitest';
import { sharedInstall } from '../loading/support.js';

const makePackage = sharedInstall('loading');

const KIT = {
  'node_modules/kit/package.json': '{ "name": "kit", "type": "module", "exports": "./index.js" }',
  'node_modules/kit/index.js': `
    function secret() { return 'real'; }
    export function make() { return secret(); }
    export const frozen = Object.freeze({ read() { return 'real'; } });
    export const sealed = Object.defineProperty({}, 'size', { get() { return 'real'; } });
    export const closure = () => () => 'real';
    export class Pool { state = 'real'; #open() { return 'real'; } open() { return this.#open(); } }
    export const loaded = String(secret());`,
};
const listing = (settings: object) => ({ 'package.json': JSON.stringify({ type: 'module', powerseam: settings }) });
const LISTED = { says: /Add 'kit' to the 'packages' setting\./, then: listing({ packages: ['kit'] }) };
const OWN = `function secret() { return 'real'; } export function make() { return secret(); }`;

const CASES = {
  "a package's private function": {
    ...LISTED,
    stub: `whenPrivate(kit, 'secret').thenReturn('stub')`,
    use: 'kit.make()',
  },
  "a package's #private method": {
    ...LISTED,
    stub: `whenPrivate(kit.Pool, '#open').thenReturn('stub')`,
    use: 'new kit.Pool().open()',
  },
  "a package's frozen object": {
    ...LISTED,
    stub: `when(kit.frozen, 'read').thenReturn('stub')`,
    use: 'kit.frozen.read()',
  },
  "a package's fixed accessor": {
    ...LISTED,
    stub: `when(kit.sealed, 'size').thenReturn('stub')`,
    use: 'kit.sealed.size',
  },
  "a package's closure": {
    ...LISTED,
    stub: `globalThis.held = [[[[kit.closure()]]]]; when(held.flat(4).at(0)).thenReturn('stub')`,
    use: 'held.flat(4)[0]()',
  },
  "a package's constructor": {
    ...LISTED,
    stub: 'suppress(constructorOf(kit.Pool))',
    use: `new kit.Pool().state ?? 'stub'`,
  },
  "a package's initializers": {
    ...LISTED,
    stub: `globalThis.copy = await importFresh(() => import('kit'), { values: { loaded: 'stub' } })`,
    use: 'copy.loaded',
  },
  'an export that a barrel passes on': {
    ...LISTED,
    files: {
      'barrel.js': `export { make } from 'kit';`,
      'own.js': `import { make as imported } from './barrel.js'; export const make = () => imported();`,
    },
    stub: `when(kit.make).thenReturn('stub')`,
  },
  'an export that is handed away at load time': {
    ...LISTED,
    files: {
      'own.js': `import { make as imported } from 'kit'; const keep = (f) => () => f(); export const make = keep(imported);`,
    },
    stub: `when(kit.make).thenReturn('stub')`,
  },
  'an excluded file': {
    files: listing({ exclude: ['own.js'] }),
    says: /excluded by the 'exclude' setting\. Take it out/,
    then: listing({}),
    stub: `when(own, 'make').thenReturn('stub')`,
  },
  'a file that is not included': {
    files: listing({ include: ['main.js'] }),
    says: /'include' setting\. Add it to that list/,
    then: listing({ include: ['main.js', 'own.js'] }),
    stub: `when(own.make).thenReturn('stub')`,
  },
  'a file that opts out': {
    files: { 'own.js': `'use no powerseam'; ${OWN}` },
    says: /directive 'use no powerseam'\. Remove that/,
    then: { 'own.js': OWN },
    stub: `whenPrivate(own, 'secret').thenReturn('stub')`,
  },
  'a bound function': {
    says: /If an object holds it, name that: when\(owner, 'name'\)/,
    stub: `when((0, owners.get(1).read)).thenReturn('stub')`,
    mended: `when(owners.get(1), 'read').thenReturn('stub')`,
    use: 'owners.get(1).read()',
  },
};

const script = (stub: string, use = 'own.make()') => `
  import { constructorOf, importFresh, suppress, when, whenPrivate } from 'powerseam';
  import * as kit from 'kit';
  import * as own from './own.js';
  const owners = new Map([[1, { read: String.bind(null, 'real') }]]);
  try { ${stub}; console.log(JSON.stringify(${use})); } catch ({ code, message }) { console.log(JSON.stringify({ code, message })); }`;

test.each(Object.entries<any>(CASES))(
  'the first remedy works for %s',
  async (_, { files, says, then, stub, mended, use }) => {
    const project = { ...KIT, 'own.js': OWN, 'main.js': script(stub, use), ...files };
    const { code, message } = await makePackage(project).observe('main.js');
    expect([code, message]).toEqual(['NOT_PREPARED', expect.stringMatching(says)]);
    expect(message.slice(0, message.search(says))).not.toMatch(/\b(Add|Remove|Take|name that)\b/);
    expect(await makePackage({ ...project, 'main.js': script(mended ?? stub, use), ...then }).observe('main.js')).toBe(
      'stub',
    );
  },
);
