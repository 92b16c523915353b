// Runs the mistakes of mistakes/newcomer.js. Each must fail its own test, and say enough to mend it.
import { readFileSync } from 'node:fs';
import { join } from 'node:path';
import { beforeAll, describe, expect, test } from 'vitest';
import { node, removeFolder, root } from '../package/commands.js';
import { makeProject, readFiles } from './harness/projects.js';
import { writeWorkspace } from './harness/workspace.js';

const ADVICE = {
  'a forgotten thenReturn': ['when(shop.lookup)', 'no answer', '.thenReturn('],
  'a forgotten thenReturn, with an assertion that fails first': ['10 !== 30', 'no answer', '.thenReturn('],
  'a missing await on a timed check': ['shop.lookup', 'Put await before it'],
  'a missing await on importFresh': ['mockStatic', 'await'],
  'verifying what was never recorded': ['shop.lookup was not being recorded', 'Before the code under test runs'],
  'spying only after the code has run': ["shop.lookup('EUR')", 'recorded'],
  'a verify with no call': ['verify(Mailer)', 'checked nothing', '.method('],
  'a misspelt private name': ["Did you mean 'nextInvoiceId'?"],
  'a misspelt export': ['undefined', 'spelling'],
  'a private name without its #': ["Did you mean '#sign'?"],
  'an excluded file': ['src/generated.js', "the 'exclude' setting"],
  'calling the function inside when': ['without calling it'],
  'calling an async function inside when': ['without calling it'],
  'a mistyped argument, whose error the code swallows': ["- 'eur'", "+ 'EUR'", 'src/shop.js:', 'caught it'],
  'a matcher that is not called': ['anyString()'],
  'verify in place of verifyStatic': ['verifyStatic(Mailer).create('],
  'an instance method named on its class': ['Mailer.prototype'],
  'when in place of whenNew': ['whenNew(Mailer)'],
  'an instance in place of its class': ['whenNew needs a class', 'Mailer {}'],
  "Jest's name for an answer": ['mockReturnValue', '.thenReturn('],
  'suppressing initializers inside a test': ['src/shop.js has already run', 'importFresh('],
};

interface Result {
  title: string;
  status: string;
  failureMessages: string[];
}

const RUNNERS = {
  'node:test': [
    '--import',
    'powerseam/register',
    '--test-reporter=./reporter.js',
    '--test-reporter-destination=report.json',
    'newcomer.js',
  ],
  Vitest: [join(root, 'node_modules/vitest/vitest.mjs'), 'run', '--reporter=json', '--outputFile=report.json'],
};

describe.for(Object.entries(RUNNERS))('under %s', ([, args]) => {
  let results: Result[];
  const resultOf = (title: string) => results.find((result) => result.title === title)!;

  beforeAll(async () => {
    const project = makeProject('mistakes', readFiles(join(import.meta.dirname, 'mistakes')));
    const workspace = writeWorkspace([project]);
    const home = join(workspace, project.folder);
    try {
      await node(args, home);
      results = JSON.parse(readFileSync(join(home, 'report.json'), 'utf8')).testResults[0].assertionResults;
    } finally {
      removeFolder(workspace);
    }
  });

  test.for(Object.entries(ADVICE))('%s fails, with its line and its remedy', ([title, advice]) => {
    const { status, failureMessages } = resultOf(title);
    const message = failureMessages.join('\n');

    expect(status).toBe('failed');
    expect(message).toMatch(/newcomer\.js:\d+/);
    for (const words of advice) expect(message, message).toContain(words);
  });

  test('the test after them all is unharmed', () => {
    expect(results.map(({ title }) => title)).toEqual([...Object.keys(ADVICE), 'no mistake']);
    expect(resultOf('no mistake').status).toBe('passed');
  });
});
