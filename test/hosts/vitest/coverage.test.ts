import { readdirSync, readFileSync } from 'node:fs';
import { basename, join } from 'node:path';
import { expect, test } from 'vitest';
import { ROOT } from '../support/installs.js';
import { runIn, withHost, type Host } from '../support/run.js';
import { runnerAt } from './support.js';

const CONSTRUCTS = join(ROOT, 'fixtures/constructs');

const SOURCES = {
  ...Object.fromEntries(
    readdirSync(CONSTRUCTS).map((name) => [`src/${name}`, readFileSync(join(CONSTRUCTS, name), 'utf8')]),
  ),
  'src/untested.ts': 'export const never = (n: number) => (n ? 1 : 2);\n',
  'src/required.cjs': 'exports.pick = function (n) {\n  if (n) return 1;\n  return 2;\n};\nexports.unused = () => 3;\n',
  'src/loading.js':
    'export const half = (n) => n / 2;\nglobalThis.hasStarted(half(2));\nawait new Promise(() => {});\n',
  'src/store.ts': `type Make = <State>(
  state: State,
) => () => State;

const offer = (_: () => void) => 0;
export const offers = (last = 0) => {
  for (const turn of [1]) last = offer(() => (last = turn));
};
offers();

const make: Make = (state) =>
  () => state;

export const create = (<State>(
  state?: State,
) =>
  state ? make(state) : make) as unknown as (
  state?: number,
) => () => number;
`,
};

const COMPONENT = `<script setup lang="ts">
const props = defineProps<{ count: number }>();
function label(): string {
  return props.count > 1 ? 'many' : 'one';
}
</script>

<template>
  <p v-if="count">{{ label() }}</p>
  <button v-else @click="label()">none</button>
</template>

<style scoped>
p { color: red; }
</style>
`;

const PROJECT = {
  ...SOURCES,
  'src/Count.vue': COMPONENT,
  'all.spec.js': `import { createRequire } from 'node:module';
    import { expect, test } from 'vitest';
    import { createSSRApp } from 'vue';
    import { renderToString } from 'vue/server-renderer';
    import Count from './src/Count.vue';
    import { exercise } from './src/exercise.js';
    import * as store from './src/store.ts';
    import { create } from './src/typed.ts';
    test('runs most of it', async () => {
      await exercise();
      expect([create('a').read({ value: 1 }), store.create(1)()]).toEqual(['a 1', 1]);
      expect(createRequire(import.meta.url)('./src/required.cjs').pick(0)).toBe(2);
      expect(await renderToString(createSSRApp(Count, { count: 1 }))).toContain('one');
      // It is still loading when this file ends, as a router's lazy page can be.
      await new Promise((resolve) => { globalThis.hasStarted = resolve; import('./src/loading.js'); });
      if (process.env.PREPARED) (await import('powerseam')).whenPrivate(store, 'make').thenReturn(0);
    });`,
  'vitest.config.js': `import vue from '@vitejs/plugin-vue';
    import { powerseam } from 'powerseam/vitest';
    export default { plugins: [vue(), process.env.PREPARED && powerseam()] };`,
};

async function reportOf(folder: string, host: Host, args: string[], node: number, PREPARED = '') {
  const flags = ['enabled', 'reporter=json', 'include=src/**'].map((flag) => `--coverage.${flag}`);
  const { code, output } = await runIn(folder, host, { args: [...flags, ...args], node, env: { PREPARED } });
  expect(code, output).toBe(0);
  const report = JSON.parse(readFileSync(join(folder, 'coverage/coverage-final.json'), 'utf8'));
  // `meta` is the converter's own notes on whichever of a file's modules it took first, such as a component's style.
  return Object.fromEntries(
    Object.entries<any>(report).map(([file, { meta: _, ...counts }]) => [basename(file), counts]),
  );
}

test.each([
  [2, 'provider=v8'],
  [2, 'provider=istanbul'],
  [3, 'provider=v8'],
  [3, 'experimentalAstAwareRemapping'],
  [4, 'provider=v8'],
  [4, 'provider=istanbul'],
  [5, 'provider=v8'],
])('under Vitest %i with %s, every place and count in the report is the same with powerseam', (version, flag) => {
  const { host, node } = runnerAt(version);
  return withHost({ ...host, fixture: `vitest-coverage-${version}` }, { files: PROJECT }, async (folder) => {
    const plain = await reportOf(folder, host, [`--coverage.${flag}`], node);

    expect(Object.keys(plain)).toEqual(
      expect.arrayContaining(['Count.vue', 'store.ts', 'untested.ts', 'required.cjs']),
    );
    expect(Object.values(plain['modern.js'].s)).toEqual(expect.arrayContaining([0, 1]));
    expect(await reportOf(folder, host, [`--coverage.${flag}`], node, '1')).toEqual(plain);
  });
});
