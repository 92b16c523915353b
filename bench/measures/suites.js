// The measures that time a whole run of a test runner.
import assert from 'node:assert/strict';
import { basename, join, resolve } from 'node:path';
import { suite } from '../support/projects.js';
import { bestOf, interleave, ratioOf } from '../support/statistics.js';
import { REGISTER, VITEST } from './in-process.js';

const PACKAGE = {
  'package.json': '{ "type": "module" }',
  'tsconfig.json': '{ "compilerOptions": { "target": "es2022" } }',
};

const ratioIn = (key, ours, theirs) => ratioOf([bestOf(...[ours, theirs].map((runs) => runs.map((run) => run[key])))]);

export async function vitestSuite({ write, run }) {
  const config = `import { powerseam } from 'powerseam/vitest';\nexport default { plugins: process.env.PLUGIN ? [powerseam()] : [] };`;
  write(
    { ...PACKAGE, ...suite(500, 10, "import { test } from 'vitest';"), 'vitest.config.js': config },
    'vitest-suite',
  );
  const runWith = (env) => async () => {
    const result = await run([`../${VITEST[0]}`, 'run', '--reporter=dot'], {
      cwd: 'vitest-suite',
      env,
      watchesMemory: true,
    });
    assert.match(result.output, /Tests +2000 passed/);
    return result;
  };
  const { plugin, plain } = await interleave({ plugin: runWith({ PLUGIN: '1' }), plain: runWith({}) }, 4, 0);
  return [
    {
      name: 'Vitest, 500 modules, 2,000 tests: time',
      against: 'no plugin',
      value: ratioIn('milliseconds', plugin, plain),
    },
    {
      name: 'Vitest, 500 modules, 2,000 tests: peak memory',
      against: 'no plugin',
      value: ratioIn('bytes', plugin, plain),
    },
  ];
}

export async function nodeSuite({ write, run }) {
  const files = suite(200, 10, "import { test } from 'node:test';");
  write({ ...PACKAGE, ...files }, 'node-suite');
  const tests = Object.keys(files).filter((path) => path.startsWith('test/'));
  const runWith = (preload) => async () => {
    const result = await run([...preload, '--test', '--test-reporter=tap', ...tests], { cwd: 'node-suite' });
    assert.match(result.output, /# pass 800\n/);
    return result;
  };
  const { powerseam, tsx } = await interleave({ powerseam: runWith(REGISTER), tsx: runWith(['--import', 'tsx']) }, 5);
  return [
    {
      name: 'TypeScript under node:test, warm cache',
      against: 'tsx',
      value: ratioIn('milliseconds', powerseam, tsx),
    },
  ];
}

/** `command` is what follows `mocha`, in a project that is installed already. */
export async function mochaSuite({ root, run }, { project, command }) {
  if (!project) return [];
  const own = join(root, 'node_modules/powerseam/dist/mocha.cjs');
  const runWith = (preload) => async () => {
    const args = ['node_modules/mocha/bin/mocha.js', ...preload, ...command, '--reporter=dot'];
    const result = await run(args, { cwd: resolve(project), watchesMemory: true });
    return { ...result, passing: /(\d+) passing/.exec(result.output)[1] };
  };
  const { plugin, plain } = await interleave({ plugin: runWith(['--require', own]), plain: runWith([]) }, 7);
  assert.equal(plugin[0].passing, plain[0].passing);
  const name = `Mocha, ${basename(resolve(project))}'s ${plain[0].passing} tests`;
  return [
    { name: `${name}: time`, against: 'no plugin', value: ratioIn('milliseconds', plugin, plain) },
    { name: `${name}: peak memory`, against: 'no plugin', value: ratioIn('bytes', plugin, plain) },
  ];
}
