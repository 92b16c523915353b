// Rewrites the sources of a real project, with their maps.
import assert from 'node:assert/strict';
import { readdirSync, readFileSync } from 'node:fs';
import { join } from 'node:path';
import { parse } from 'acorn';
import { createInstrumenter } from 'istanbul-lib-instrument';
import { instrument } from 'powerseam/transform';
import { report } from '../support/report.js';
import { bestOf, interleave, once } from '../support/statistics.js';

const [folder] = process.argv.slice(2);
const files = readdirSync(folder, { recursive: true })
  .filter((name) => name.endsWith('.js'))
  .map((name) => [join(folder, name), readFileSync(join(folder, name), 'utf8')]);
const istanbul = createInstrumenter({ produceSourceMap: true, esModules: false, autoWrap: true });
const overAll = (work) => once(() => files.forEach(([filename, source]) => assert.ok(work(source, filename))));

const powerseam = overAll((source, filename) => {
  const { code, map } = instrument(source, { filename, format: 'commonjs' });
  return code.length > source.length && map.mappings.length > 0;
});
const acorn = overAll(
  (source) => parse(source, { ecmaVersion: 'latest', sourceType: 'commonjs' }).end === source.length,
);
const withParse = await interleave({ powerseam, acorn }, 7, 3);
const withIstanbul = await interleave(
  { powerseam, istanbul: overAll((source, filename) => istanbul.instrumentSync(source, filename).includes('cov_')) },
  1,
);
report({
  parse: bestOf(withParse.powerseam, withParse.acorn),
  istanbul: bestOf(withIstanbul.istanbul, withIstanbul.powerseam),
});
