import {
  Whitebox,
  constructorOf,
  fn,
  isolate,
  mock,
  mockConstruction,
  mockStatic,
  onCall,
  restoreAll,
  spy,
  spyStatic,
  suppress,
  verify,
  when,
  whenNew,
  whenPrivate,
} from 'powerseam';
import { Mailer } from '../../legacy/billing/mailer.js';
import * as rates from '../../legacy/billing/rates.js';
import * as settings from '../../legacy/private/settings.js';
import { describe, expect, test } from '../../runner.js';

const lookupIsChanged = () => rates.lookup('EUR') !== 2;
const mailerIsChanged = () => new Mailer().host !== 'localhost';
const heard = [];

function lookupIsRecorded() {
  rates.lookup('USD');
  try {
    verify(rates.lookup).calledWith('USD');
    return true;
  } catch (error) {
    if (error.code !== 'NOT_RECORDED') throw error;
    return false;
  }
}

function listenerHears() {
  heard.length = 0;
  fn()();
  return heard.length > 0;
}

const setUps = {
  mockStatic: [() => mockStatic(rates), lookupIsChanged],
  spyStatic: [() => spyStatic(rates), lookupIsRecorded],
  'spy(fn)': [() => spy(rates.lookup), lookupIsRecorded],
  'spy(owner, key)': [() => spy(rates, 'lookup'), lookupIsRecorded],
  mockConstruction: [() => mockConstruction(Mailer), mailerIsChanged],
  'suppress(fn)': [() => suppress(rates.lookup), lookupIsChanged],
  'suppress(constructorOf(...))': [() => suppress(constructorOf(Mailer)), mailerIsChanged],
  setInternalState: [() => Whitebox.setInternalState(settings, 'RETRIES', 0), () => settings.plan().retries === 0],
  onCall: [() => onCall((call) => heard.push(call)), listenerHears],
  when: [() => when(rates.lookup).thenReturn(7).thenReturn(8), lookupIsChanged],
  whenPrivate: [() => whenPrivate(rates, 'normalize').thenReturn('JPY'), lookupIsChanged],
  whenNew: [() => whenNew(Mailer).withAnyArguments().thenReturn(mock(Mailer)), mailerIsChanged],
};

const undoings = {
  'restore()': (handle) => handle.restore(),
  'Symbol.dispose': (handle) => handle[Symbol.dispose](),
  'restoreAll()': () => restoreAll(),
};

describe('undoing early', () => {
  for (const [setUpName, [setUp, isInForce]] of Object.entries(setUps)) {
    for (const [undoName, undo] of Object.entries(undoings)) {
      test(`${undoName} undoes ${setUpName}`, () => {
        const handle = setUp();
        expect(isInForce()).toBe(true);
        undo(handle);
        expect(isInForce()).toBe(false);
      });
    }
  }

  test('restoring a stub uncovers the older one', () => {
    when(rates.lookup).thenReturn(7);
    when(rates.lookup).thenReturn(8).restore();
    expect(rates.lookup('EUR')).toBe(7);
  });

  test('handles can be restored oldest first', () => {
    const real = Math.hypot;
    const [older, newer] = [when(Math, 'hypot').thenReturn(1), when(Math, 'hypot').thenReturn(2)];

    older.restore();
    expect(Math.hypot(3, 4)).toBe(2);
    newer.restore();
    expect(Math.hypot).toBe(real);
  });

  test('two writes of one value can be restored oldest first', () => {
    const handles = [1, 2].map((retries) => Whitebox.setInternalState(settings, 'RETRIES', retries));

    handles[0].restore();
    expect(settings.plan().retries).toBe(2);
    handles[1].restore();
    expect(settings.plan().retries).toBe(3);
  });

  test('restoring twice, or after the scope has ended, changes nothing', () => {
    const ended = isolate(() => Whitebox.setInternalState(settings, 'RETRIES', 1));
    const restored = when(rates.lookup).thenReturn(7);
    restored.restore();
    Whitebox.setInternalState(settings, 'RETRIES', 2);
    when(rates.lookup).thenReturn(8);

    ended.restore();
    restored.restore();

    expect([settings.plan().retries, rates.lookup('EUR')]).toEqual([2, 8]);
  });

  test('a test can stub again after restoreAll', () => {
    mockStatic(rates);
    restoreAll();
    when(rates.lookup).thenReturn(7);
    expect(rates.convert(1, 'EUR')).toBe(7);
  });
});
