import { readFileSync, writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { expect, test } from 'vitest';
import { specsAmong, startNode, withHost } from '../support/run.js';
import { scenarioFiles, type Runner } from './scenario.js';

const WATCHERS = {
  vitest: {
    args: ['--watch', '--isolate=false', '--maxWorkers=1'],
    type: 'module',
    idle: /(Waiting|Watching) for file/,
  },
  // Mocha loads an ES module only once.
  mocha: { args: ['--watch', '--watch-files=*.ts'], type: 'commonjs', idle: /waiting for changes/ },
};

export function watching(runner: Runner): void {
  const watcher = WATCHERS[runner.dialect];
  if (!watcher) return;

  test('watch mode prepares an edited file again', () => {
    const files = { ...scenarioFiles(runner, 'files'), ...scenarioFiles(runner, 'plain') };
    return withHost(runner.host, { files, packageJson: { type: watcher.type } }, async (folder) => {
      const args = [runner.host.args[0], ...watcher.args, ...specsAmong(Object.keys(files))];
      const started = startNode(folder, { args, node: runner.node });
      const nextRun = async () => {
        await expect.poll(() => started.output, { timeout: 200_000 }).toMatch(watcher.idle);
        const { output } = started;
        started.output = '';
        return output;
      };
      try {
        expect(await nextRun()).toMatch(/\b9 pass(ed|ing)/);
        // Now lookupOrZero goes round the stub, which only stubs.spec.ts can tell.
        const edited = readFileSync(join(folder, 'rates.ts'), 'utf8').replace('return lookup(currency)', 'return 10');
        writeFileSync(join(folder, 'rates.ts'), edited);
        const output = await nextRun();
        expect(output).toMatch(/\b1 fail(ed|ing)/);
        expect(output).toMatch(/\b[78] pass(ed|ing)/);
      } finally {
        started.child.kill();
        await started.closed;
      }
    });
  });
}
