// The measures that time code inside one process.
import { join } from 'node:path';
import { bestOf, geometricMean, interleave, ratioOf } from '../support/statistics.js';
import { ROOT } from '../support/workspace.js';
import { LIBRARIES } from '../workloads/libraries.js';

export const REGISTER = ['--import', 'powerseam/register'];
export const VITEST = ['node_modules/vitest/vitest.mjs', 'run'];

/** Runs a workload in several processes, and gives a ratio for each pair that it reports. */
async function overProcesses(count, measure) {
  const reports = [];
  while (reports.length < count) reports.push(await measure());
  return Object.fromEntries(Object.keys(reports[0]).map((key) => [key, ratioOf(reports.map((report) => report[key]))]));
}

async function libraries({ measure }, state, processes) {
  const ratios = {};
  for (const name of Object.keys(LIBRARIES))
    ratios[name] = (await overProcesses(processes, () => measure(['workloads/idle.js', name, state]))).prepared;
  return ratios;
}

export async function idle(workspace) {
  const ratios = await libraries(workspace, 'idle', 5);
  return [
    {
      name: 'Prepared and idle, geometric mean',
      against: 'untouched',
      value: geometricMean(Object.values(ratios)),
    },
    ...Object.entries(ratios).map(([name, value]) => ({
      name: `Idle: ${name} (${LIBRARIES[name].style})`,
      against: 'untouched',
      value,
    })),
  ];
}

export async function neighbours(workspace) {
  const value = Math.max(...Object.values(await libraries(workspace, 'stubbed', 3)));
  return [{ name: 'Beside a stubbed function, worst library', against: 'untouched', value }];
}

export async function rewriting({ measure }) {
  const { parse, istanbul } = await overProcesses(3, () =>
    measure(['workloads/rewriting.js', join(ROOT, 'node_modules/eslint/lib')]),
  );
  return [
    { name: 'Rewriting, with the map', against: 'an acorn parse', value: parse },
    { name: 'Rewriting, with the map', against: 'Istanbul', value: istanbul, isSpeedUp: true },
  ];
}

export async function cycles({ measure, write }) {
  write({
    'vitest.config.js': `import { powerseam } from 'powerseam/vitest';
      export default { plugins: [powerseam({ include: ['graph'] })], test: { include: ['workloads/cycle-in-vitest.js'], disableConsoleIntercept: true } };`,
  });
  const { spyOn, doMock } = await overProcesses(3, () => measure(VITEST));
  const tool =
    (name, ...flags) =>
    () =>
      measure([...flags, 'workloads/cycle-in-node.js', name]);
  const samples = await interleave(
    { powerseam: tool('powerseam', ...REGISTER), esmock: tool('esmock'), testdouble: tool('testdouble') },
    3,
    0,
  );
  const name = 'The same, under 200 modules';
  return [
    { name: 'Stub, call, verify, restore', against: 'vi.spyOn', value: spyOn },
    { name, against: 'vi.doMock', value: doMock, isSpeedUp: true },
    ...['esmock', 'testdouble'].map((against) => ({
      name,
      against,
      value: ratioOf([bestOf(samples[against], samples.powerseam)]),
      isSpeedUp: true,
    })),
  ];
}

export async function calls({ measure }) {
  const { jest, sinon } = await overProcesses(5, () => measure([...REGISTER, 'workloads/calls.js']));
  return [
    { name: 'One stubbed, recorded call', against: 'jest.fn', value: jest },
    { name: 'One stubbed, recorded call', against: 'Sinon', value: sinon, isSpeedUp: true },
  ];
}

export async function scaling({ measure }) {
  const { oneStub, builtIn, ...ratios } = await overProcesses(3, () => measure([...REGISTER, 'workloads/scaling.js']));
  return [
    ...Object.entries(ratios).map(([name, value]) => ({
      name: `Ten times the ${name}`,
      against: 'the usual size',
      value,
    })),
    { name: 'One stub on a built-in, 1,000 modules loaded', against: '100 loaded', value: builtIn },
    { name: 'One stub, 11,000 modules loaded', against: '2 loaded', value: oneStub },
  ];
}

export async function memory({ measure }) {
  const mocha = ['--expose-gc', 'node_modules/mocha/bin/mocha.js', '--reporter', 'min', 'workloads/heap.js'];
  const [early, late] = await measure([...mocha, '--require', 'powerseam/mocha']);
  const [earlyControl, lateControl] = await measure(mocha, { env: { CONTROL: '1' } });
  const heap = (late - (lateControl - earlyControl)) / early;
  const fresh = await measure(['--expose-gc', ...REGISTER, 'workloads/fresh.js']);
  return [
    { name: "Heap after 10,000 tests, less Mocha's own growth", against: 'after 1,000', value: heap },
    { name: 'Heap kept by one importFresh', against: 'ES module', value: fresh.module, unit: ' kB' },
    { name: 'Heap kept by one importFresh', against: 'CommonJS', value: fresh.commonjs, unit: ' kB' },
  ];
}
