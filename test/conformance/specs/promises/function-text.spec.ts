import { spy, when } from 'powerseam';
import { Base, makeRepo, render, Users } from '../../legacy/idle/texts.js';
import { expect, test } from '../../runner.js';

// tsx adds calls of its own helper, with or without powerseam.
const compact = (fn: object) => String(fn).replace(/\s+|static\{__name\(.*?\)\}/g, '');

test("a function's text shows no gate, no added parameter and no added constructor", () => {
  for (const fn of [Base, Users, makeRepo, makeRepo('a').find, render])
    expect(String(fn)).not.toMatch(/\$ps|typeof|\/\*\$/);
  expect(compact(Users)).toMatch(/extendsBase\{\}$/);
  expect(compact(makeRepo)).toMatch(/^\(?db\)?=>/);
  expect(compact(render)).toMatch(/^functionrender\(\{title\},size=title\.length\)\{constpad=/);
});

test('that text runs by itself', () => {
  expect(new Function('__name', `return ${render}`)((fn) => fn)({ title: 'a' }, 3)).toBe('a  ');
});

test('it is the same while the function is recorded, and a built-in still prints as one', () => {
  const before = [String(render), String(Math.random)];
  spy(render);
  when(Math.random).thenReturn(0);
  expect([String(render), String(Math.random)]).toEqual(before);
  expect(String(Function.prototype.toString)).toMatch(/^function toString\(\) \{\s*\[native code\]/);
});
