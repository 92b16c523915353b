// Runs fixtures/hosts/jest-cases, where each test's title says whether it passes or fails.
import { cpSync, readFileSync, symlinkSync } from 'node:fs';
import { join } from 'node:path';
import { describe, expect, test } from 'vitest';
import { fixtureFolder } from './support/installs.js';
import { writeFiles } from './support/project.js';
import { runIn, withHost, type Run } from './support/run.js';
import { jestAt, VM_MODULES } from './variants/jest.js';

function arrange(folder: string): void {
  cpSync(fixtureFolder('jest-cases'), folder, { recursive: true });
  const read = (path: string) => readFileSync(join(folder, path), 'utf8');
  const dependency = read('options/dependency.js');
  const inStore = 'node_modules/.pnpm/linked@1.0.0/node_modules/linked';
  writeFiles(folder, {
    'node_modules/flat/index.js': dependency,
    'node_modules/unlisted/index.js': dependency,
    [`${inStore}/index.js`]: dependency,
    // Jest runs the largest file first, so one copy comes before the file that crashes, and one after.
    'scopes/built-ins-again.spec.js': read('scopes/built-ins.spec.js').padEnd(2000),
    'scopes/crashing.spec.js': read('scopes/crashing.spec.js').padEnd(1000),
  });
  symlinkSync(join(folder, inStore), join(folder, 'node_modules/linked'), 'junction');
}

const failuresOf = ({ tests }: Run) =>
  Object.fromEntries(
    tests.filter(({ state }) => state !== 'passed').map(({ title, errors }) => [title.replace(/.*[\\/]/, ''), errors]),
  );
const saying = (text: string | RegExp) => [expect.stringMatching(text)];
const passesOf = ({ tests }: Run) => tests.filter(({ state }) => state === 'passed').map(({ title }) => title);

describe.each([27, 28, 29, 30])('Jest %i', (major) => {
  const jest = jestAt(major);

  test("scopes, set-up files, options and Jest's own mocks work in one run of several projects", async () => {
    const run = await withHost(jest, { arrange }, (folder) => runIn(folder, jest));
    expect(failuresOf(run), run.output).toEqual({
      'fails: throws after stubbing': saying('on purpose'),
      'fails: times out after stubbing': saying('Exceeded timeout'),
      'fails: its beforeEach throws after stubbing': saying('on purpose'),
      'fails: leaves a stub unfinished': saying(/^UsageError[^]*tests\.spec\.js:31:/),
      'fails: swallows a near miss': saying(/^VerificationError/),
      'fails: lets a near miss through': saying(/^VerificationError/),
      'fails: a concurrent test leaves a stub unfinished': saying(/^UsageError/),
      'fails: strictStubs finds an unused stub': saying(/^VerificationError.*never used/),
      'mocked-late.spec.js': saying(/comes too late: src.rates\.js has already loaded/),
      'crashing.spec.js': saying('crashes as it loads'),
      'outside-tests.spec.js': saying(/UsageError[^]*outside-tests\.spec\.js:5:/),
    });
    expect(passesOf(run).filter((title) => title.startsWith('passes: '))).toHaveLength(major === 27 ? 38 : 39);
  });

  test('native ES modules work with no transformer, and with one that is an ES module', async () => {
    const options = { args: ['--config=modules/jest.config.mjs'], env: { ...VM_MODULES, JEST_MAJOR: `${major}` } };
    const run = await withHost(jest, { arrange }, (folder) => runIn(folder, jest, options));
    expect(failuresOf(run), run.output).toEqual({});
    expect(passesOf(run)).toHaveLength(8);
  });

  test.each(major === 30 ? ['babel-jest', 'ts-jest', 'swc'] : ['babel-jest'])(
    'under %s, a stack has its true lines and columns, and an inline snapshot is written in its place',
    (compiler) =>
      withHost(jest, { arrange }, async (folder) => {
        const run = await runIn(folder, jest, { args: [`--config=${compiler}.config.cjs`, '--ci=false', 'positions'] });
        expect(failuresOf(run), run.output).toEqual({
          'fails: throws in TypeScript': saying(/7 by post\n.*failing\.ts:5:78\)\n.*positions\.spec\.ts:6:5\d\)/),
        });
        const written = readFileSync(join(folder, 'positions/positions.spec.ts'), 'utf8');
        expect(written).toContain('expect(`order ${id}`).toMatchInlineSnapshot(`"order 7"`);');
      }),
  );
});

test('a second run sees an edit, and a change of settings, through the caches', () => {
  const jest = jestAt(30);
  const files = {
    'jest.config.js': `module.exports = require('powerseam/jest').withPowerseam({});`,
    'word.js': `const word = () => 'one'; exports.say = () => word();`,
    'word.spec.js': `test('reads', () => { throw require('powerseam').Whitebox.invokeMethod(require('./word'), 'word'); });`,
  };
  return withHost(jest, { files }, async (folder) => {
    const outcomeAfter = async (edits: Record<string, string>) => {
      writeFiles(folder, edits);
      return failuresOf(await runIn(folder, jest)).reads;
    };
    expect(await outcomeAfter({})).toEqual(saying('thrown: "one"'));
    expect(await outcomeAfter({ 'word.js': files['word.js'].replace('one', 'two') })).toEqual(saying('thrown: "two"'));
    const settings = JSON.stringify({ powerseam: { exclude: ['word.js'] } });
    expect(await outcomeAfter({ 'package.json': settings })).toEqual(saying("'exclude' setting"));
  });
});
