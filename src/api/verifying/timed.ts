// Checks that wait. They use real time, whatever the test has done to the clock.
import { clearTimeout, setTimeout } from '../../built-ins.js';
import { remove } from '../../reflection.js';
import type { Place } from '../../report/places.js';
import { signature } from '../../report/calls.js';
import { usageError } from '../../report/raise.js';
import { watchesOf } from '../../table/watches.js';
import { begin } from '../arguments.js';
import type { Check, Judge } from './judge.js';
import type { Timing } from './modes.js';

const notWaitedOut = ({ target }: Check, place: Place): Error =>
  usageError(
    'NOT_RECORDED',
    `${target.name} stopped being recorded before the time of its check was up. Await the check before you restore anything.`,
    place,
  );

export function checkInTime(check: Check, { kind, milliseconds }: Timing, judge: Judge, place: Place): Promise<void> {
  const { scope, target, mode } = check;
  const waitsOut = kind === 'after' || mode.isUpperBound;
  const finish = begin(scope, place, () => [
    `The timed check of ${signature(check.target.name, check.wanted)}`,
    'was not awaited, so its test ended without its verdict. Put await before it.',
  ]);
  let [isAwaited, isSettled] = [false, false];

  const verdict = new Promise<void>((resolve, reject) => {
    const decide = (moment: 'early' | 'onTime' | 'cutShort'): void => {
      if (isSettled || scope.ended) return;
      try {
        const outcome = judge(check);
        // Before the time is up, only what no further call could change is final.
        if (moment === 'early' && outcome.holds === waitsOut) return;
        if (!outcome.holds) throw outcome.failure(place);
        if (waitsOut && (moment === 'cutShort' || watchesOf(scope, target.seam).length === 0))
          throw notWaitedOut(check, place);
        outcome.accept();
        resolve();
      } catch (error) {
        reject(error as Error);
      }
      isSettled = true;
      if (isAwaited) finish();
      stop();
    };
    // A listener hears of a call before it is answered, so the verdict waits for that.
    const listener = (): void => void Promise.resolve().then(() => decide('early'));
    const timer = setTimeout(() => decide('onTime'), milliseconds);
    const stop = scope.own(() => {
      clearTimeout(timer);
      remove((scope.listeners = [...scope.listeners]), listener);
      // `restoreAll` has cut the wait short, and whoever awaits must not hang.
      if (!isSettled) decide('cutShort');
    });
    if (kind === 'after') return;
    scope.listeners = [...scope.listeners, listener];
    decide('early');
  });
  verdict.catch(() => {});

  // `await` skips the `then` of a plain promise, and it is by `then` that we learn of being awaited.
  const then: Promise<void>['then'] = (...handlers) => {
    isAwaited = true;
    if (isSettled) finish();
    return Promise.prototype.then.apply(verdict, handlers) as Promise<never>;
  };
  return Object.defineProperties(verdict, { constructor: { value: undefined }, then: { value: then } });
}
