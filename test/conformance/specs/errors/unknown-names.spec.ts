import {
  Whitebox,
  field,
  mock,
  mockStatic,
  spy,
  spyStatic,
  suppress,
  verify,
  verifyPrivate,
  verifyStatic,
  when,
  whenPrivate,
} from 'powerseam';
import * as invoices from '../../legacy/billing/invoices.js';
import { Mailer } from '../../legacy/billing/mailer.js';
import * as rates from '../../legacy/billing/rates.js';
import { Account } from '../../legacy/private/accounts.js';
import { describe, expect, test } from '../../runner.js';
import { usageError } from '../../support.js';

const mistakes = {
  'when on a module': ['lookup', () => when(rates, 'lokup')],
  'when on an instance': ['close', () => when(new Mailer(), 'clsoe')],
  'when on a mock of a class': ['close', () => when(mock(Mailer), 'clsoe')],
  'whenPrivate on a module': ['nextInvoiceId', () => whenPrivate(invoices, 'nextInvoiceID')],
  'whenPrivate with the # left out': ['#fee', () => whenPrivate(new Account(), 'fee')],
  spy: ['lookup', () => spy(rates, 'lokup')],
  'the only option': ['lookup', () => mockStatic(rates, { only: ['lokup'] })],
  'the except option': ['close', () => mock(Mailer, { except: ['clsoe'] })],
  'verify by key': ['close', () => verify(mock(Mailer), 'clsoe').called()],
  'verify by method': ['close', () => verify(mock(Mailer)).clsoe()],
  verifyStatic: ['lookup', () => spyStatic(rates) && verifyStatic(rates).lokup()],
  verifyPrivate: ['normalize', () => spyStatic(rates) && verifyPrivate(rates).invoke('normalise')],
  'getInternalState on a module': ['PREFIX', () => Whitebox.getInternalState(invoices, 'PREFX')],
  'getInternalState on an instance': ['#balance', () => Whitebox.getInternalState(new Account(), '#balanse')],
  setInternalState: ['owner', () => Whitebox.setInternalState(new Account(), 'ownr', 'a')],
  invokeMethod: ['#format', () => Whitebox.invokeMethod(Account, '#formt')],
  suppress: ['lookup', () => suppress(rates, 'lokup')],
  field: ['outbox', () => suppress(field(Mailer, 'outbx'))],
};

describe('an unknown name is NO_SUCH_MEMBER, with the nearest', () => {
  for (const [name, [nearest, mistake]] of Object.entries(mistakes)) {
    test(`in ${name}`, () => {
      expect(mistake).toThrow(usageError('NO_SUCH_MEMBER', nearest));
    });
  }

  test('and nothing is left half mocked', () => {
    expect(() => mockStatic(rates, { only: ['lookup', 'rond'] })).toThrow(usageError('NO_SUCH_MEMBER', 'round'));
    expect(rates.lookup('EUR')).toBe(2);
  });
});
