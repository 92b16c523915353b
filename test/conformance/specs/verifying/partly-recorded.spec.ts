import {
  mockStatic,
  never,
  only,
  spy,
  spyStatic,
  verify,
  verifyNoInteractions,
  verifyNoMoreInteractions,
  when,
} from 'powerseam';
import * as rates from '../../legacy/billing/rates.js';
import { Job } from '../../legacy/reach/shared.js';
import { Store } from '../../legacy/reach/stores.js';
import { describe, expect, test } from '../../runner.js';
import { usageError, verificationError } from '../../support.js';

describe('an owner that is partly recorded', () => {
  test('passes no check of all its calls, and the error names the rest', () => {
    when(rates.lookup).thenReturn(1);
    const refusal = usageError('NOT_RECORDED', /Not recorded: .*convert/);
    expect(() => verifyNoInteractions(rates)).toThrow(refusal);
    expect(() => verifyNoMoreInteractions(rates)).toThrow(refusal);
    rates.lookup('EUR');
    expect(() => verify(rates.lookup, only()).called()).toThrow(refusal);
  });

  test('lacks what a partial mock has left real', () => {
    mockStatic(rates, { except: ['convert'] });
    expect(() => verifyNoInteractions(rates)).toThrow(usageError('NOT_RECORDED', 'Not recorded: convert.'));
  });

  test('lacks new, if it is a class', () => {
    when(Store.table).thenReturn('stubbed');
    when(Store.isStore).thenReturn(true);
    expect(() => verifyNoInteractions(Store)).toThrow(usageError('NOT_RECORDED', 'Not recorded: new.'));
  });
});

describe('an owner that is wholly recorded', () => {
  test('counts new, if it is a class', () => {
    mockStatic(Store);
    verifyNoInteractions(Store);
    new Store();
    expect(() => verifyNoInteractions(Store)).toThrow(verificationError('new Store()'));
  });

  test('has all its calls counted by only() on a bare function', () => {
    const { lookup } = rates;
    spyStatic(rates);
    rates.convert(1, 'EUR');
    expect(() => verify(lookup, only()).called()).toThrow(verificationError('the only call'));
  });
});

describe('an instance that is not recorded, beside one that is', () => {
  test('passes no check, of ours or of the runner', () => {
    const [job, other, { tick }] = [spy(new Job()), new Job(), Job.prototype];
    other.tick();
    expect(() => verify(other.tick, never()).called()).toThrow(usageError('NOT_RECORDED'));
    expect(() => verify(tick, never()).called()).toThrow(usageError('NOT_RECORDED', 'other owners'));
    expect(() => expect(other.tick).not.toHaveBeenCalled()).toThrow();
    job.tick();
    expect(() => verify(other.tick).called()).toThrow(usageError('NOT_RECORDED'));
    expect(() => expect(other.tick).toHaveBeenCalled()).toThrow();
    expect(job.tick).toHaveBeenCalledTimes(1);
  });
});
