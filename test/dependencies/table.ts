// A project that crosses the ways that a package is built with the ways that it is imported, and those with the verbs.
import type { Files } from '../hosts/support/project.js';

const BODY = `function make(x) { return 'real ' + x; } class Pool { size() { return 'real'; } }`;
const commonJs = (text: string) => ({ manifest: { main: 'index.js' }, text: `${BODY}\n${text}` });
const module = (text: string) => ({ manifest: { type: 'module', exports: './index.js' }, text });
const getter = (name: string) =>
  `Object.defineProperty(exports, '${name}', { enumerable: true, get: function () { return ${name}; } });`;
const IS_COMPILED = `Object.defineProperty(exports, '__esModule', { value: true });`;

export const BUILDS = {
  plain: commonJs('exports.make = make; exports.Pool = Pool;'),
  frozen: commonJs(`${IS_COMPILED} exports.make = make; exports.Pool = Pool; Object.freeze(exports);`),
  getters: commonJs(`${IS_COMPILED} ${getter('make')} ${getter('Pool')}`),
  tagged: commonJs(
    `Object.defineProperty(exports, Symbol.toStringTag, { value: 'Module' }); exports.make = make; exports.Pool = Pool;`,
  ),
  callable: commonJs('module.exports = make; module.exports.make = make; module.exports.Pool = Pool;'),
  forwarding: { manifest: { main: 'index.js' }, text: `module.exports = require('inner-commonjs');` },
  module: module(`${BODY} export { make, Pool }; export default { make, Pool };`),
  reexporting: module(`export * from 'inner-module'; export { default } from 'inner-module';`),
};
const INNER = { 'inner-commonjs': BUILDS.getters, 'inner-module': BUILDS.module };

const USES = (make: string, pool: string) => `const use = (x) => ${make}(x); const open = () => new ${pool}().size();`;
const required = (head: string, make: string, pool: string) => [
  'cjs',
  `${head} ${USES(make, pool)} exports.use = use; exports.open = open;`,
];
const imported = (head: string, make: string, pool: string) => [
  'js',
  `${head} ${USES(make, pool)} export { use, open };`,
];

const IMPORTS = {
  named: (name: string) => imported(`import { make, Pool } from '${name}';`, 'make', 'Pool'),
  copied: (name: string) =>
    imported(`import { make, Pool } from '${name}'; const tools = { make };`, 'tools.make', 'Pool'),
  namespace: (name: string) => imported(`import * as all from '${name}';`, 'all.make', 'all.Pool'),
  default: (name: string) => imported(`import all from '${name}';`, 'all.make', 'all.Pool'),
  required: (name: string) => required(`const all = require('${name}');`, 'all.make', 'all.Pool'),
  destructured: (name: string) => required(`const { make, Pool } = require('${name}');`, 'make', 'Pool'),
  lazy: (name: string) => required('', `require('${name}').make`, `(require('${name}').Pool)`),
};

const VERBS = {
  when: `when(make).thenReturn('stub'); expect(use(1)).toBe('stub'); verify(make).calledWith(1);`,
  'when a member': `when(all.make).thenReturn('stub'); expect(use(1)).toBe('stub');`,
  'when by key': `when(all, 'make').thenReturn('stub'); expect(use(1)).toBe('stub'); verify(all, 'make').calledWith(1);`,
  mockStatic: `mockStatic(all); expect(use(1)).toBe(undefined); verifyStatic(all).make(1);`,
  spy: `spy(make); expect(use(1)).toBe('real 1'); verify(make).calledWith(1);`,
  spyOn: `spyOn(all, 'make').mockReturnValue('stub'); expect(use(1)).toBe('stub');`,
  whenNew: `whenNew(Pool).withNoArguments().thenReturn({ size: () => 'stub' }); expect(open()).toBe('stub');`,
  nothing: `expect([use(1), open()]).toEqual(['real 1', 'real']);`,
};

export interface Abilities {
  importsModules: boolean;
  requires: boolean;
}

/** `undefined` where no host could run the cell, with or without powerseam. */
function cellsOf(build: string, { importsModules, requires }: Abilities): string[] {
  const isModule = 'type' in BUILDS[build].manifest;
  if (isModule && !importsModules) return [];
  return Object.keys(IMPORTS).filter((way) => {
    if (IMPORTS[way]('')[0] === 'cjs') return requires && !isModule;
    // Compilers give no default for what says that it was a module.
    return way !== 'default' || /^(plain|callable|module|reexporting)$/.test(build);
  });
}

export function tableProject(abilities: Abilities): { files: Files; cells: number } {
  const files: Files = {};
  let cells = 0;
  for (const [name, { manifest, text }] of Object.entries({ ...INNER, ...BUILDS })) {
    const folder = name in BUILDS ? `built-${name}` : name;
    files[`node_modules/${folder}/package.json`] = JSON.stringify({ name: folder, version: '1.0.0', ...manifest });
    files[`node_modules/${folder}/index.js`] = text;
  }
  for (const build of Object.keys(BUILDS)) {
    const ways = cellsOf(build, abilities);
    if (ways.length === 0) continue;
    const sections = ways.map((way) => {
      const [extension, text] = IMPORTS[way](`built-${build}`);
      files[`table/${build}-${way}.${extension}`] = text;
      cells += Object.keys(VERBS).length;
      const tests = Object.entries(VERBS).map(
        ([verb, body]) => `test('${build}, ${way}, ${verb}', () => { const { use, open } = ${way}Way; ${body} });`,
      );
      return `import * as ${way}Way from './${build}-${way}.${extension}';\n${tests.join('\n')}`;
    });
    files[`table/${build}.js`] = `
      import { mockStatic, spy, spyOn, verify, verifyStatic, when, whenNew } from 'powerseam';
      import * as all from 'built-${build}';
      import { make, Pool } from 'built-${build}';
      import { expect, test } from '../runner.js';
      ${sections.join('\n')}`;
    files['table.spec.ts'] = `${files['table.spec.ts'] ?? ''}import './table/${build}.js';\n`;
  }
  return { files, cells };
}
