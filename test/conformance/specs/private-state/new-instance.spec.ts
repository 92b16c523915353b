import { Whitebox, mock, verify, when } from 'powerseam';
import { Ledger } from '../../legacy/billing/ledger.js';
import { Mailer } from '../../legacy/billing/mailer.js';
import { Signup, TrialSignup } from '../../legacy/private/signup.js';
import { describe, expect, test } from '../../runner.js';
import { effectsOf, usageError } from '../../support.js';

describe('Whitebox.newInstance', () => {
  test('runs no constructor or initializer, of the class or its parent', () => {
    expect(effectsOf(() => Whitebox.newInstance(TrialSignup))).toEqual([]);
  });

  test('gives an instance whose methods, #methods and function-valued fields work', () => {
    const signup = Whitebox.newInstance(Signup);
    expect(signup instanceof Signup).toBe(true);
    expect([signup.preview('you'), signup.greet('you')]).toEqual(['Hello you', 'Welcome, you']);
  });

  test('takes mocks for the fields that the constructor would have assigned', () => {
    const signup = Whitebox.newInstance(Signup);
    const [mailer, audit] = [mock(Mailer), mock()];
    when(mailer.send).thenReturn('stubbed');

    Whitebox.setInternalState(signup, { '#mailer': mailer, audit });

    expect(signup.register('you')).toBe('stubbed');
    verify(mailer).send('you@example.test', 'Hello you');
    verify(audit).note('registered you');
  });

  test('gives a subclass the #members of both classes', () => {
    const signup = Whitebox.newInstance(TrialSignup);
    Whitebox.setInternalState(signup, '#days', 30);
    expect(signup.offer('you')).toBe('Hello you: 30 days');
  });

  test('still refuses a field that the constructor would not have assigned', () => {
    expect(() => Whitebox.setInternalState(Whitebox.newInstance(Signup), 'audti', {})).toThrow(
      usageError('NO_SUCH_MEMBER', 'audit'),
    );
  });

  test('takes a constructor function', () => {
    let ledger;
    expect(effectsOf(() => (ledger = Whitebox.newInstance(Ledger)))).toEqual([]);
    Whitebox.setInternalState(ledger, 'year', 1999);
    expect(ledger.label()).toBe('ledger 1999');
  });

  test('leaves later constructions real', () => {
    Whitebox.newInstance(Signup);
    expect(effectsOf(() => new Signup())).toEqual(['open outbox', 'connect signup', 'build signup']);
  });
});
