import { Whitebox, anyString, isolate, mock, never, spyStatic, times, verifyNew, whenNew } from 'powerseam';
import { charge, remind } from '../../legacy/billing/invoices.js';
import { Ledger } from '../../legacy/billing/ledger.js';
import { BulkMailer, Mailer } from '../../legacy/billing/mailer.js';
import { issuedAt, portalLink } from '../../legacy/billing/statements.js';
import { Queue } from '../../legacy/private/daos.js';
import * as settings from '../../legacy/private/settings.js';
import { describe, expect, test } from '../../runner.js';
import { effectsOf, verificationError } from '../../support.js';

describe('whenNew', () => {
  test('gives the instance, and runs no constructor code or field initializer', () => {
    const mailer = mock(Mailer);
    whenNew(Mailer).withAnyArguments().thenReturn(mailer);
    expect(effectsOf(() => expect(new Mailer('smtp')).toBe(mailer))).toEqual([]);
  });

  test('chooses by arguments', () => {
    const [plain, smtp, other] = [mock(Mailer), mock(Mailer), mock(Mailer)];
    whenNew(Mailer).withNoArguments().thenReturn(plain);
    whenNew(Mailer).withArguments(anyString()).thenReturn(other);
    whenNew(Mailer).withArguments('smtp').thenReturn(smtp);

    expect(new Mailer()).toBe(plain);
    expect(new Mailer('smtp')).toBe(smtp);
    expect(new Mailer('imap')).toBe(other);
  });

  test('can throw', () => {
    whenNew(Mailer).withAnyArguments().thenThrow(new Error('no route'));
    expect(() => charge(1, 'EUR')).toThrow('no route');
  });

  test('can build the real thing, once, with other arguments', () => {
    whenNew(Mailer)
      .withAnyArguments()
      .thenAnswer((call) => call.callRealMethod('sandbox'));

    expect(effectsOf(() => expect(new Mailer('smtp').host).toBe('sandbox'))).toEqual([
      'open outbox',
      'connect sandbox',
    ]);
    verifyNew(Mailer, times(1)).withAnyArguments();
  });

  test('throws on other arguments, even if the code catches it, and builds nothing', () => {
    const scenario = () => {
      whenNew(Mailer).withArguments('smpt').thenReturn(mock(Mailer));
      remind('a');
    };
    expect(effectsOf(() => expect(() => isolate(scenario)).toThrow(verificationError("'smtp'")))).toEqual([]);
  });

  test('builds the real thing for other arguments under spyStatic', () => {
    spyStatic(Mailer);
    whenNew(Mailer).withArguments('smtp').thenReturn(mock(Mailer));
    expect(new Mailer('imap').host).toBe('imap');
  });

  test('matches neither a subclass nor its super()', () => {
    whenNew(Mailer).withAnyArguments().thenReturn(mock(Mailer));
    expect(new BulkMailer().host).toBe('bulk');
    verifyNew(Mailer, never()).withAnyArguments();
  });

  test('does not match the parent of the class', () => {
    whenNew(BulkMailer).withAnyArguments().thenReturn(mock(BulkMailer));
    expect(new Mailer().host).toBe('localhost');
  });

  test('replaces new Date() in prepared code', () => {
    const fixed = new Date(0);
    whenNew(Date).withNoArguments().thenReturn(fixed);

    expect(issuedAt()).toBe(fixed);
    verifyNew(Date).withNoArguments();
  });

  test('replaces another built-in class by its arguments', () => {
    const link = new URL('https://stubbed.example.test');
    whenNew(URL).withArguments('/a', anyString()).thenReturn(link);
    expect(portalLink('/a')).toBe(link);
  });

  test('reaches a prepared class through Reflect.construct, as a DI container would', () => {
    const mailer = mock(Mailer);
    whenNew(Mailer).withArguments('smtp').thenReturn(mailer);

    expect(effectsOf(() => expect(Reflect.construct(Mailer, ['smtp'])).toBe(mailer))).toEqual([]);
    verifyNew(Mailer, times(1)).withArguments('smtp');
  });

  test('reaches a subclass with an implicit constructor through Reflect.construct', () => {
    const queue = mock(Queue);
    whenNew(Queue).withAnyArguments().thenReturn(queue);
    expect(effectsOf(() => expect(Reflect.construct(Queue, [])).toBe(queue))).toEqual([]);
  });

  test('reaches a constructor function, however it is built', () => {
    const ledger = { year: 1999 };
    whenNew(Ledger).withArguments(2020).thenReturn(ledger);

    const effects = effectsOf(() => {
      expect(new Ledger(2020)).toBe(ledger);
      expect(Reflect.construct(Ledger, [2020])).toBe(ledger);
    });
    expect(effects).toEqual([]);
  });

  test('reaches a class that is not exported', () => {
    whenNew(Whitebox.getInternalState(settings, 'Backoff'))
      .withNoArguments()
      .thenReturn({ delay: () => 0 });
    expect(settings.plan().firstDelay).toBe(0);
  });
});
