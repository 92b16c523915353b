// The time of ten times the work, over that of the usual amount.
import assert from 'node:assert/strict';
import { compileFunction } from 'node:vm';
import { isolate, times as exactly, verify, when } from 'powerseam';
import { instrument } from 'powerseam/transform';
import { times } from '../support/projects.js';
import { report } from '../support/report.js';
import { bestOf, interleave, once, repeatedly } from '../support/statistics.js';
import { cycle } from './cycle.js';

let loaded = 0;
const rewrite = (source) => instrument(source, { filename: `/project/m${loaded++}.js`, format: 'commonjs' }).code;
const functions = (count) =>
  times(count, (index) => `exports.f${index} = function (a, b = new Map()) { return a + ${index}; };`).join('\n');

function load(source) {
  const module = { exports: {} };
  compileFunction(rewrite(source), ['module', 'exports'])(module, module.exports);
  return module.exports;
}

const { f0 } = load(functions(1));
const bestTime = async (work) => Math.min(...(await interleave({ work: repeatedly(work) }, 3, 2)).work);
const oneStub = () => isolate(() => bestTime(() => cycle(f0, f0)));
const many = Object.values(load(functions(5000)));

/** Each gives the work for a size, with its usual size. */
const WORK = {
  modules: [100, (size) => () => times(size, () => assert.equal(load(functions(10)).f1(1), 2))],
  tests: [1000, (size) => () => times(size, () => isolate(() => cycle(f0, f0)))],
  stubs: [
    500,
    (size) => () =>
      isolate(() => many.slice(0, size).forEach((target) => (when(target).thenReturn(-1), assert.equal(target(), -1)))),
  ],
  calls: [
    10_000,
    (size) => () => isolate(() => (when(f0).thenReturn(2), times(size, f0), verify(f0, exactly(size)).called())),
  ],
  'functions in a file': [
    500,
    (size, source = functions(size)) =>
      () =>
        assert.ok(rewrite(source).length > source.length),
  ],
  'lines in a file': [
    2000,
    (size, source = `function f(a) {\n${'a = new Array(a).length + 1;\n'.repeat(size)}}`) =>
      () =>
        assert.ok(rewrite(source).length > source.length),
  ],
};

const withFewModules = await oneStub();

async function builtInAfterLoading(count) {
  times(count, () => load(functions(10)));
  const stubRandom = () => isolate(() => (when(Math.random).thenReturn(2), assert.equal(Math.random(), 2)));
  return bestTime(stubRandom);
}

const builtInWithFew = await builtInAfterLoading(100);
const builtIn = [await builtInAfterLoading(900), builtInWithFew];
const pairs = {};
for (const [name, [size, workOf]] of Object.entries(WORK)) {
  // The usual size runs ten times over, so that each side pays for its own garbage.
  const usual = workOf(size);
  const samples = await interleave({ usual: once(() => times(10, usual)), tenfold: once(workOf(10 * size)) }, 4);
  pairs[name] = bestOf(
    samples.tenfold,
    samples.usual.map((time) => time / 10),
  );
}
report({ ...pairs, builtIn, oneStub: [await oneStub(), withFewModules] });
