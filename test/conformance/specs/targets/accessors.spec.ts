import { anyString, mock, spy, times, verify, when } from 'powerseam';
import { Mailer } from '../../legacy/billing/mailer.js';
import { Store } from '../../legacy/reach/stores.js';
import { describe, expect, test } from '../../runner.js';
import { verificationError } from '../../support.js';

describe('an accessor as a target', () => {
  test('a read is a call with no arguments', () => {
    const mailer = new Mailer();
    when(mailer, 'sender').calledWith().thenReturn('stubbed');

    expect([mailer.sender, new Mailer().sender]).toEqual(['stubbed', 'billing@example.test']);
    verify(mailer, 'sender').calledWith();
  });

  test('a write is a call with one argument, and a stubbed one changes nothing', () => {
    const mailer = new Mailer();
    const stub = when(mailer, 'sender').calledWith(anyString()).thenDoNothing();

    mailer.sender = 'other';

    verify(mailer, 'sender').calledWith('other');
    stub.restore();
    expect(mailer.sender).toBe('billing@example.test');
  });

  test('a write can throw', () => {
    const mailer = new Mailer();
    when(mailer, 'sender').calledWith('bad').thenThrow(new Error('refused'));
    expect(() => (mailer.sender = 'bad')).toThrow('refused');
  });

  test('a spy counts reads and writes apart, and both stay real', () => {
    const mailer = new Mailer();
    spy(mailer, 'sender');

    mailer.sender = 'other';
    expect([mailer.sender, mailer.sender]).toEqual(['other', 'other']);

    verify(mailer, 'sender', times(2)).calledWith();
    verify(mailer, 'sender', times(1)).calledWith('other');
    expect(() => verify(mailer, 'sender').calledWith('never written')).toThrow(verificationError());
  });

  test('on a prototype it applies to every instance', () => {
    when(Mailer.prototype, 'sender').thenReturn('stubbed');
    expect(new Mailer().sender).toBe('stubbed');
  });

  test('a static accessor is stubbed on its class', () => {
    when(Store, 'region').thenReturn('south');
    expect(Store.region).toBe('south');
  });

  test('on a mock it gives undefined until it is stubbed', () => {
    const mailer = mock(Mailer);
    expect(mailer.sender).toBeUndefined();
    when(mailer, 'sender').thenReturn('stubbed');
    expect(mailer.sender).toBe('stubbed');
  });

  test('a built-in accessor is stubbed on one object', () => {
    const stubbed = new Map();
    when(stubbed, 'size').thenReturn(99);
    expect([stubbed.size, new Map().size]).toEqual([99, 0]);
  });
});
