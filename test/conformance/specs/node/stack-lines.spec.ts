import { runInNewContext } from 'node:vm';
import { spy } from 'powerseam';
import { fail } from '../../legacy/node/failing.js';
import { rate } from '../../legacy/reach/pricing.js';
import { describe, expect, test } from '../../runner.js';
import { thrownBy } from '../../support.js';

const framesOf = (error) => error.stack.split('\n').slice(1);

describe('an idle function', () => {
  test('throws with no frame between itself and its caller', () => {
    const [own, caller] = framesOf(thrownBy(() => fail()));
    expect(own).toContain('failing.');
    expect(caller).toContain('stack-lines.spec.');
  });

  test('throws from the same place when it is spied on', () => {
    const placeOfThrow = () => framesOf(thrownBy(() => fail()))[0].match(/failing\.\w+:\d+:\d+/)[0];
    const idle = placeOfThrow();
    spy(fail);
    expect(placeOfThrow()).toBe(idle);
  });

  test('runs in another realm from its text', () => {
    expect(runInNewContext(`(${rate})()`)).toBe(10);
  });
});
