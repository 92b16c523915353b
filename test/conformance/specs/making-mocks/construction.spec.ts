import { mockConstruction, never, times, verify, verifyNew, when } from 'powerseam';
import { remind } from '../../legacy/billing/invoices.js';
import { BulkMailer, Mailer } from '../../legacy/billing/mailer.js';
import { portalLink } from '../../legacy/billing/statements.js';
import { describe, expect, test } from '../../runner.js';
import { effectsOf } from '../../support.js';

describe('mockConstruction', () => {
  test('each new gives a fresh mock, and runs no real code', () => {
    const { constructed } = mockConstruction(Mailer);

    expect(effectsOf(() => ['a', 'b'].map((address) => remind(address)))).toEqual([]);

    expect(constructed.length).toBe(2);
    expect(constructed[0] instanceof Mailer).toBe(true);
    verify(constructed[0]).send('a');
    verify(constructed[0], never()).send('b');
    verify(constructed[1]).send('b');
  });

  test('the handle lists the very objects that new gave', () => {
    const handle = mockConstruction(Mailer);
    const mailer = new Mailer();
    expect(handle.constructed[0]).toBe(mailer);
  });

  test('init gets the mock, the arguments and a count from 1', () => {
    mockConstruction(Mailer, (mailer, { args, count }) => {
      when(mailer.send).thenReturn(`mock ${count} for ${args[0]}`);
    });
    expect([remind('a'), new Mailer('other').send('a')]).toEqual(['mock 1 for smtp', 'mock 2 for other']);
  });

  test('constructions are recorded', () => {
    mockConstruction(Mailer);
    remind('a');
    remind('b');
    verifyNew(Mailer, times(2)).withArguments('smtp');
  });

  test('a subclass is still built for real', () => {
    const { constructed } = mockConstruction(Mailer);
    expect(new BulkMailer().host).toBe('bulk');
    expect(constructed.length).toBe(0);
  });

  test('a built-in class can be mocked', () => {
    mockConstruction(URL, (url) => {
      when(url, 'href').thenReturn('stubbed');
    });
    expect(portalLink('/a').href).toBe('stubbed');
  });
});
