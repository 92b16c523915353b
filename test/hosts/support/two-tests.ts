// The smallest suite that shows a leak, in plain CommonJS, for any runner.
import type { Files } from './project.js';

/** Each defines `check(title, body)`. */
export const DECLARING = {
  node: "const check = (title, body) => require('node:test').test(title, body);",
  globals: 'const check = (title, body) => it(title, body);',
  ava: "const check = (title, body) => require('ava').serial(title, async (t) => (await body(), t.pass()));",
  tape: "const check = (title, body) => require('tape')(title, async (t) => (await body(), t.pass()));",
  qunit: 'const check = (title, body) => QUnit.test(title, async (assert) => (await body(), assert.ok(true)));',
};

export const STUBS = "() => { when(colour).thenReturn('a stub'); console.log('the first test has', colour()); }";

export const twoTests = (declaring: string, first = STUBS): Files => ({
  'colour.cjs': "exports.colour = function colour() { return 'the real code'; };",
  'two.spec.cjs': `const { isolate, when } = require('powerseam');
const { colour } = require('./colour.cjs');
${declaring}
check('first', ${first});
check('second', () => console.log('the second test has', colour()));`,
});

export const KEPT_APART = /the first test has a stub[^]*the second test has the real code/;
