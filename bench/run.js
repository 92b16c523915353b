// npm run bench -- [--node 20] [--only idle] [--chart docs/performance.svg] [--mocha FOLDER -- MOCHA_ARGUMENTS]
import { execFileSync } from 'node:child_process';
import { writeFileSync } from 'node:fs';
import { parseArgs } from 'node:util';
import { transformSync } from 'esbuild';
import { nodeBinary } from '../test/hosts/support/installs.ts';
import { calls, cycles, idle, memory, neighbours, rewriting, scaling } from './measures/in-process.js';
import { mochaSuite, nodeSuite, vitestSuite } from './measures/suites.js';
import { chart, table } from './support/present.js';
import { modules, moduleSource, times } from './support/projects.js';
import { createWorkspace } from './support/workspace.js';

const MEASURES = { idle, neighbours, rewriting, cycles, calls, vitestSuite, mochaSuite, nodeSuite, scaling, memory };

const { values: options, positionals } = parseArgs({
  allowPositionals: true,
  options: {
    node: { type: 'string', multiple: true, default: ['20', '26'] },
    only: { type: 'string', multiple: true, default: Object.keys(MEASURES) },
    chart: { type: 'string' },
    mocha: { type: 'string' },
  },
});
const unknown = options.only.find((name) => !MEASURES[name]);
if (unknown) throw new Error(`There is no measure '${unknown}'. The measures are ${Object.keys(MEASURES).join(', ')}.`);

/** 200 modules, each of which imports the leaf, under one that imports them all. */
const GRAPH = {
  ...modules(198, { depth: 1 }),
  'src/top.js': `${times(198, (index) => `export * as m${index} from './m${index}.js';`).join('\n')}\nexport { value } from './m0.js';\n`,
  'src/m0.cjs': transformSync(moduleSource(0, './leaf.js', false), { format: 'cjs' }).code,
};

const rows = new Map();
const versions = [];
for (const major of options.node) {
  const binary = nodeBinary(Number(major));
  versions.push(execFileSync(binary, ['-p', 'process.versions.node'], { encoding: 'utf8' }).trim());
  const workspace = createWorkspace(binary);
  try {
    for (const folder of ['graph', 'plain']) workspace.write(GRAPH, folder);
    for (const [index, name] of options.only.entries()) {
      console.error(`Node ${major}: ${name} (${index + 1} of ${options.only.length})`);
      for (const { value, ...row } of await MEASURES[name](workspace, {
        project: options.mocha,
        command: positionals,
      })) {
        const key = row.name + row.against;
        rows.set(key, { ...row, values: [...(rows.get(key)?.values ?? []), value] });
      }
    }
  } finally {
    workspace.remove();
  }
}

console.log(table([...rows.values()], versions));
const isWhole = options.only.length === Object.keys(MEASURES).length && options.node.length > 1;
const chartFile = options.chart ?? (isWhole ? 'docs/performance.svg' : undefined);
if (chartFile) writeFileSync(chartFile, chart([...rows.values()], versions));
