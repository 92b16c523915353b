// Real libraries of different styles, each with a job, and a function that the job does not call.
import { readFileSync } from 'node:fs';

const read = (path) => readFileSync(new URL(`../node_modules/${path}`, import.meta.url), 'utf8');
const range = (count) => Array.from({ length: count }, (_, index) => index);

export const LIBRARIES = {
  acorn: {
    style: 'parser',
    file: 'acorn/dist/acorn.mjs',
    unused: (acorn) => acorn.tokenizer,
    input: () => read('acorn/dist/acorn.mjs'),
    job: (acorn, source) => acorn.parse(source, { ecmaVersion: 'latest', sourceType: 'module' }).body.length,
  },
  marked: {
    style: 'renderer',
    file: 'marked/lib/marked.esm.js',
    unused: (marked) => marked.Marked.prototype.use,
    input: () => ['immutable', 'acorn', 'ramda', 'marked'].map((name) => read(`${name}/README.md`)).join('\n'),
    job: (marked, text) => marked.parse(text).length,
  },
  immutable: {
    style: 'collections',
    file: 'immutable/dist/immutable.es.js',
    unused: (immutable) => immutable.mergeDeepWith,
    input: () => range(6000),
    job({ List, Map }, numbers) {
      const map = numbers.reduce((built, number) => built.set(`k${number}`, number), Map());
      const list = numbers.reduce((built, number) => built.push(map.get(`k${number}`)), List());
      return list
        .filter((number) => number % 3)
        .map((number) => number * 2)
        .toSet().size;
    },
  },
  luxon: {
    style: 'class-heavy',
    file: 'luxon/build/es6/luxon.mjs',
    unused: (luxon) => luxon.DateTime.fromHTTP,
    input: () => range(500),
    job({ DateTime }, days) {
      const start = DateTime.utc(2020, 1, 1);
      return days
        .map((count) => start.plus({ days: count }).startOf('month').diff(start, ['months', 'days']).toISO())
        .join().length;
    },
  },
  ramda: {
    style: 'closure-heavy',
    file: 'ramda/dist/ramda.js',
    unused: (ramda) => ramda.T,
    input: () => range(8000).map((id) => ({ id, group: id % 50, tags: [id % 7, id % 11] })),
    job: (R, rows) =>
      R.pipe(
        R.filter(R.propSatisfies(R.gt(R.__, 3), 'group')),
        R.map(R.evolve({ id: R.add(1), tags: R.map(R.inc) })),
        R.groupBy(R.prop('group')),
        R.map(R.count(R.pipe(R.prop('tags'), R.equals([1, 1])))),
        R.values,
        R.sum,
      )(rows),
  },
};

export const sourceOf = ({ file }) => read(file);
