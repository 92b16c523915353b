import {
  Whitebox,
  after,
  anyArgs,
  argThat,
  atLeast,
  atMost,
  calls,
  constructorOf,
  field,
  fn,
  inOrder,
  isolate,
  methodsDeclaredIn,
  mock,
  mockConstruction,
  mockStatic,
  onCall,
  spy,
  spyStatic,
  suppress,
  timeout,
  times,
  verify,
  verifyNew,
  verifyNoInteractions,
  verifyNoMoreInteractions,
  when,
  whenNew,
} from 'powerseam';
import { Mailer } from '../../legacy/billing/mailer.js';
import * as rates from '../../legacy/billing/rates.js';
import { Account } from '../../legacy/private/accounts.js';
import { describe, expect, test } from '../../runner.js';
import { usageError } from '../../support.js';

const mistakes = {
  'when given the result of a call, as in Mockito': () => when(rates.lookup('EUR')),
  'when given undefined': () => when(undefined),
  'when given an object and no key': () => when(new Mailer()),
  'when given a key that holds data': () => when(new Mailer(), 'host').thenReturn('a'),
  'whenNew given an arrow': () => whenNew(rates.round),
  'whenNew given an instance': () => whenNew(new Mailer()),
  'thenCall given no function': () => when(fn()).thenCall('a'),
  'thenAnswer given no function': () => when(fn()).thenAnswer(7),
  'anyArgs before the end of the list': () => when(fn()).calledWith(anyArgs(), 1).thenReturn(1),
  'argThat given no function': () => argThat(true),
  'mock given a primitive': () => mock(7),
  'mockStatic given a specifier': () => mockStatic('../../legacy/billing/rates.js'),
  'spyStatic given null': () => spyStatic(null),
  'spy given a primitive': () => spy('text'),
  'mockConstruction given an object': () => mockConstruction({}),
  'an unknown option': () => mock(Mailer, { unstubed: 'throw' }),
  'an unknown value for unstubbed': () => mock(Mailer, { unstubbed: 'null' }),
  'only given a string': () => mockStatic(rates, { only: 'lookup' }),
  'verify given undefined': () => verify(undefined),
  'verify given a number as its mode': () => verify(fn(), 2).called(),
  'verify given a mode that was not called': () => verify(fn(), times).called(),
  'verifyNew given an instance': () => verifyNew(mock(Mailer)),
  'a negative count': () => times(-1),
  'a fractional count': () => atLeast(1.5),
  'a count that is no number': () => atMost('2'),
  'a negative timeout': () => timeout(-1),
  'a delay that is no number': () => after(NaN),
  'calls(n) outside inOrder': () => verify(fn(), calls(1)).called(),
  'inOrder with no targets': () => inOrder(),
  'an ordered verify of a target that was not listed': () => inOrder(fn()).verify(fn()).called(),
  'verifyNoInteractions with no targets': () => verifyNoInteractions(),
  'verifyNoMoreInteractions with no targets': () => verifyNoMoreInteractions(),
  'onCall given no function': () => onCall({}),
  'isolate given no function': () => isolate(7),
  'suppress given a primitive': () => suppress('lookup'),
  'constructorOf given an instance': () => suppress(constructorOf(new Mailer())),
  'field given no class': () => suppress(field({}, 'host')),
  'methodsDeclaredIn given no class': () => suppress(methodsDeclaredIn(undefined)),
  'getInternalState given null': () => Whitebox.getInternalState(null, 'host'),
  'invokeMethod given a field': () => Whitebox.invokeMethod(new Account(), '#balance'),
  'newInstance given an object': () => Whitebox.newInstance({}),
  'declaredIn naming an unrelated class': () =>
    Whitebox.getInternalState(new Account(), '#kind', { declaredIn: Mailer }),
};

describe('bad input is INVALID_ARGUMENT, once', () => {
  for (const [name, mistake] of Object.entries(mistakes)) {
    test(name, () => {
      expect(mistake).toThrow(usageError('INVALID_ARGUMENT'));
    });
  }
});
