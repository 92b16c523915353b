import fc from 'fast-check';
import { expect, test } from 'vitest';
import { compilers, shapes } from '../compilers.js';
import { sharedInstall } from '../support.js';
import { AWAITING, PROBE, program } from './programs.js';

const makePackage = sharedInstall('loading');

/** For each compiler. `PROGRAMS=2000 npx vitest run suppression/generated` runs it long. */
const numRuns = Number(process.env.PROGRAMS ?? 48);

/** Prints what each module does as it loads. Without `load` it runs with no loader, to show what is right. */
const observer = (files: string[], load = 'import(file)', prelude = '') => `${prelude}
  const ran = (globalThis.ran = []);
  const seen = [];
  for (const file of ${JSON.stringify(files)}) {
    const end = await ${load}.then((loaded) => (loaded.last ?? loaded.default.last)(), (error) => error.stack);
    seen.push({ end, ran: ran.splice(0) });
  }
  console.log(JSON.stringify(seen));`;

test.each(Object.keys(compilers))('work anywhere in what %s compiles runs as written, or not at all', async (name) => {
  const sources = fc.sample(program, { seed: Number(process.env.SEED ?? 15), numRuns });
  const files: Record<string, string> = { 'commonjs/package.json': '{ "type": "commonjs" }' };
  const paths = sources.map((source, index) => {
    const shape = shapes[index % shapes.length];
    const canAwait = shape.format === 'module' && shape.target === 'es2022';
    files[`${shape.format}/probe.js`] ??= compilers.tsc(PROBE, shape);
    files[`${shape.format}/${index}.js`] = compilers[name](canAwait ? source + AWAITING : source, shape);
    return `./${shape.format}/${index}.js`;
  });
  const fresh = 'importFresh(() => import(file), { suppress: true })';
  const { run, observe } = makePackage({
    ...files,
    'idle.js': observer(paths),
    'suppressed.js': observer(paths, fresh, "import { importFresh } from 'powerseam';"),
  });
  const plain = JSON.parse((await run(['idle.js'])).output);
  const [idle, suppressed] = [await observe('idle.js'), await observe('suppressed.js')];

  // A compiler may itself write a program that does not load.
  const sound = [...paths.keys()].filter((index) => plain[index].end === 'loaded');
  expect(sound.length).toBeGreaterThan(numRuns * 0.8);
  expect(sound.flatMap((index) => plain[index].ran).length).toBeGreaterThan(numRuns * 4);
  for (const index of sound) {
    const shown = `${JSON.stringify(shapes[index % shapes.length])}${sources[index]}`;
    expect.soft(idle[index], shown).toEqual(plain[index]);
    expect.soft(suppressed[index], shown).toEqual({ end: 'loaded', ran: [] });
  }
});
