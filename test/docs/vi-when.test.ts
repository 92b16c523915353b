// Runs what docs/guides/choosing.md says of `vi.when`. It needs Vitest 5, and so a newer Node than the other claims do.
import { expect, test } from 'vitest';
import { runHost } from '../hosts/support/run.js';
import { vitestAt } from '../hosts/variants/vitest.js';
import { PEERS, readFiles } from './harness/projects.js';

const CONFIG = `import { powerseam } from 'powerseam/vitest';
export default { test: { projects: [
  { test: { name: 'alone', include: ['vitest-5/vi-when.spec.js'] } },
  { plugins: [powerseam()], test: { name: 'beside', include: ['vitest-5/beside-vi-when.spec.js'] } },
] } };`;

test('vi.when does what the comparison says, alone and beside powerseam', async () => {
  const claims = [...readFiles(PEERS)].filter(([file]) => /^(vitest-5|claims\/legacy)\//.test(file));
  const files = { ...Object.fromEntries(claims), 'vitest.config.js': CONFIG };

  const { code, output, tests } = await runHost(vitestAt(5), { files, node: 26 });

  const passed = tests.filter(({ state }) => state === 'passed').length;
  expect({ code, passed }, output).toEqual({ code: 0, passed: 10 });
});
