import { expect, test } from 'vitest';
import { sharedInstall } from './support.js';

const makePackage = sharedInstall('loading');

const MEMORY_CAP = { args: ['--max-old-space-size=512'] };
const SUBJECT = 'export function f() { return 1; }\n';

const UNTOUCHED = {
  'over 32 MB': [`${SUBJECT}/*${' '.repeat(32 * 1024 * 1024)}*/`, 'too large'],
  'nested too deeply for the parser': [`${SUBJECT}export const sum = ${'1 + '.repeat(50_000)}1;`, 'nested too deeply'],
  // The standard forbids this, but V8 leaves it to fail when it runs.
  'that Node accepts and our parser does not': [
    `${SUBJECT}export const g = () => { f() = 1; };`,
    'could not be parsed',
  ],
};

test.each(Object.entries(UNTOUCHED))(
  'a file %s loads untouched, and stubbing in it says why',
  async (_, [source, reason]) => {
    const { observe } = makePackage({
      'subject.js': source,
      'main.js': `
      import { mockStatic, when, whenPrivate } from 'powerseam';
      import * as subject from './subject.js';
      const attempts = [() => when(subject.f).thenReturn(2), () => mockStatic(subject), () => whenPrivate(subject, 'g')];
      const errors = attempts.map((attempt) => { try { attempt(); } catch (error) { return error.code + ' ' + error.message; } });
      console.log(JSON.stringify([subject.f(), ...errors]));`,
    });
    const refusal = expect.stringMatching(new RegExp(`^NOT_PREPARED .*subject\\.js.*${reason}`));
    expect(await observe('main.js', MEMORY_CAP)).toEqual([1, refusal, refusal, refusal]);
  },
);

test('a million calls are refused, by the name of the busiest target, before memory runs out', async () => {
  const { observe } = makePackage({
    'subject.js': `${SUBJECT}export function quiet() {}`,
    'main.js': `
      import { spyStatic } from 'powerseam';
      import * as subject from './subject.js';
      spyStatic(subject);
      subject.quiet();
      try { for (let count = 0; count < 2e6; count++) subject.f(count); } catch (error) { console.log(JSON.stringify([error.code, error.message])); }`,
  });
  expect(await observe('main.js', MEMORY_CAP)).toEqual([
    'LIMIT_EXCEEDED',
    expect.stringContaining('999999 of them to subject.f'),
  ]);
});
