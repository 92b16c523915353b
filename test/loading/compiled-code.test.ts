import { describe, expect, test } from 'vitest';
import { compilers, shapes } from './compilers.js';
import { fixture, sharedInstall } from './support.js';

const makePackage = sharedInstall('loading');
const makeVitestPackage = sharedInstall('vitest-4');
const makeOlderVitestPackage = sharedInstall('vitest-3');

const ALL_WORK = ['feed', 'pool', 'replica', 'audit', 'defaults', 'static block', 'gateway', 'listen 8080', 'default'];

// JSON has turned each `undefined` into `null`.
const EXPECTED = {
  unsuppressed: ALL_WORK,
  suppressed: [],
  decorated: ['class', 'method'],
  kept: [2, 'Low', 'red', 12, 'a/b', 1],
  keptClasses: [3, 'paid', 'function', 5],
  unset: [null, null, null, null, null, null],
  unsetFields: [null, null],
  privateFunctions: [[12, 15, 20, 'set']],
  liveExport: ['changed'],
  parentConstructor: [['own', null, 'no repository']],
  field: ['orders repository', 'constructor'],
  newInstance: ['given repository'],
  mock: ['mocked'],
  'except pool': ['pool'],
  'except audit': ['audit'],
  'except Pricing.feed': ['feed'],
  'except Config.defaults': ['defaults'],
  'except Config.static': ['static block'],
  'except Checkout.gateway': ['gateway'],
  'except app.listen': ['listen 8080'],
  'except default': ['default'],
  values: 'given',
};

describe.each(Object.entries(compilers))('TypeScript that %s has compiled', (compiler, compile) => {
  test.each(shapes)('is suppressed as written: $format, $decorators decorators, $target', async (shape) => {
    const { observe } = makePackage({
      'package.json': JSON.stringify({ type: shape.format }),
      'shop.js': compile(fixture('compiled/shop.ts'), shape),
      'infrastructure.js': compile(fixture('compiled/infrastructure.ts'), shape),
      'observe.mjs': fixture('compiled/observe.mjs').replace(
        "await import('./infrastructure.js')",
        shape.format === 'module' ? '$&' : '($&).default',
      ),
    });
    // These leave no trace of a static block that they lower, so its statements go by the functions that they call.
    const BLOCK_NAME = shape.target === 'es2020' && compiler !== 'tsc' ? 'connect' : 'Config.static';
    expect(await observe('observe.mjs', { env: { BLOCK_NAME } })).toEqual(EXPECTED);
  });

  test('says so when the compiler has put a private member out of reach', async () => {
    const source = 'export class Safe { #code = 1; #check() { return this.#code; } open() { return this.#check(); } }';
    const { observe } = makePackage({
      'safe.js': compile(source, { format: 'module', decorators: 'legacy', target: 'es2020' }),
      'observe.js': `
        import { Whitebox, whenPrivate } from 'powerseam';
        import { Safe } from './safe.js';
        const attempts = [() => Whitebox.getInternalState(new Safe(), '#code'), () => whenPrivate(Safe, '#check')];
        const errors = attempts.map((attempt) => { try { attempt(); } catch (error) { return error.code + ' ' + error.message; } });
        console.log(JSON.stringify([...errors, Whitebox.newInstance(Safe).open()]));`,
    });
    const outOfReach = expect.stringMatching(/^NOT_PREPARED .*compiler.*ES2022/);
    expect(await observe('observe.js')).toEqual([outOfReach, outOfReach, null]);
  });
});

describe.each([true, false])(
  'TypeScript that the host compiles, with experimentalDecorators: %s',
  (experimentalDecorators) => {
    const files = {
      ...Object.fromEntries(
        ['shop.ts', 'infrastructure.ts', 'observe.mjs'].map((name) => [name, fixture(`compiled/${name}`)]),
      ),
      'tsconfig.json': JSON.stringify({ compilerOptions: { target: 'es2022', experimentalDecorators } }),
    };
    const env = { BLOCK_NAME: 'Config.static' };

    test("is suppressed as written under Node's loader", async () => {
      expect(await makePackage(files).observe('observe.mjs', { env })).toEqual(EXPECTED);
    });

    // Vite 8 cannot compile standard decorators, but Vite 7 can.
    test('is suppressed as written under Vitest', async () => {
      const { root, run } = (experimentalDecorators ? makeVitestPackage : makeOlderVitestPackage)({
        ...files,
        'vitest.config.js': "import { powerseam } from 'powerseam/vitest'; export default { plugins: [powerseam()] };",
        'all.test.js':
          "import { test } from 'vitest'; test('observes', { timeout: 0 }, () => import('./observe.mjs'));",
      });
      const { output } = await run([`${root}/node_modules/vitest/vitest.mjs`, 'run'], { env });
      expect(JSON.parse(/^\{.*/m.exec(output)?.[0] ?? JSON.stringify(output))).toEqual(EXPECTED);
    });
  },
);
