// What powerseam shares with the runner: built-ins, packages, and the functions that both of them mock.
import { expect, test } from 'vitest';
import { runHost } from '../hosts/support/run.js';
import { sharedInstall } from '../loading/support.js';
import { failuresOf, jest, nodeTest, vitest } from './runners.js';

const makePackage = sharedInstall('loading');

const mocking = (imports: string) => `
  ${imports}
  import { when } from 'powerseam';
  import { afterEach, expect, test } from './runner.js';
  const api = { get() { return 'real'; } };
  const originals = [api.get, Math.random];
  afterEach(() => { mocker.restoreAllMocks(); });

  for (const [owner, key] of [[api, 'get'], [Math, 'random']]) {
    test('ours, then theirs on ' + key, () => {
      when(owner[key]).thenReturn('ours');
      mocker.spyOn(owner, key).mockReturnValue('theirs');
      mocker.resetModules();
      expect(owner[key]()).toBe('theirs');
    });
    test('theirs, then ours on ' + key, () => {
      mocker.spyOn(owner, key).mockReturnValue('theirs');
      when(owner, key).thenReturn('ours');
      expect(owner[key]()).toBe('ours');
      expect(owner[key]).toHaveBeenCalledTimes(1);
    });
    test('both are undone on ' + key, () => expect([api.get, Math.random]).toEqual(originals));
  }`;

test.each([
  [vitest, `import { vi as mocker } from 'vitest';`],
  [jest, `import { jest as mocker } from '@jest/globals';`],
])("beside the runner's own spies, the newest answers and both are undone (%#)", async (host, imports) => {
  const run = await runHost(host, { files: { 'a.spec.ts': mocking(imports) } });
  expect([failuresOf(run), run.tests.length], run.output).toEqual([[], 6]);
});

test("with stdout and nextTick stubbed, none of node:test's reports is lost", async () => {
  const spec = `
    import { test } from 'node:test';
    import { setTimeout as sleep } from 'node:timers/promises';
    import { verify, when } from 'powerseam';
    test('first', () => {});
    test('stubs', async () => {
      when(process.stdout, 'write').thenReturn(true);
      when(process.nextTick).thenDoNothing();
      await sleep(30);
      process.stdout.write('hidden');
      process.nextTick(() => {});
      verify(process.stdout, 'write').calledWith('hidden');
      verify(process.nextTick).called();
    });
    test('fails', () => { throw new Error('on purpose'); });`;
  const { tests } = await runHost(nodeTest, { files: { 'a.spec.ts': spec } });
  expect(tests.map(({ title, state }) => `${title} ${state}`)).toEqual([
    'first passed',
    'stubs passed',
    'fails failed',
  ]);
});

test('a built-in stays stubbed in a package that is spied on or is loading, and we keep a package that we share', async () => {
  const seen = await makePackage({
    'node_modules/settings/index.js': `const read = () => require('fs').readFileSync('none.env'); exports.read = read; exports.atLoad = read;`,
    'node_modules/eager/index.js': `module.exports = require('settings').atLoad();`,
    'main.cjs': `
      const fs = require('fs');
      const { fn, mockStatic, spy, verify, when } = require('powerseam');
      const settings = require('settings');
      mockStatic(require('module').createRequire(require.resolve('powerseam'))('pretty-format'));
      when(fs.readFileSync).thenReturn('stub');
      spy(settings, 'read');
      let message;
      try { verify(fn('save')).calledWith([1]); } catch (error) { message = error.message; }
      console.log(JSON.stringify([settings.read(), require('eager'), message]));`,
  }).observe('main.cjs');
  expect(seen).toEqual(['stub', 'stub', expect.stringContaining('save([1])')]);
});

test('a rejection that the code leaves floating is still unhandled, stubbed or real', async () => {
  const seen = await makePackage({
    'main.js': `
      import { fn, spy, when } from 'powerseam';
      const seen = [];
      process.on('unhandledRejection', ({ message }) => seen.push(message));
      const [track, flush] = [fn(), () => Promise.reject(new Error('real'))];
      when(track).thenReject(new Error('stubbed'), new Error('handled'));
      spy(flush);
      track(), track().catch(() => {}), flush();
      setTimeout(() => console.log(JSON.stringify([seen, track.mock.settledResults.map(({ type, value }) => type + ' ' + value.message)])));`,
  }).observe('main.js');
  expect(seen).toEqual([
    ['stubbed', 'real'],
    ['rejected stubbed', 'rejected handled'],
  ]);
});
