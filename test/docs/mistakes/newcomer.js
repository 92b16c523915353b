// Every test here but the last holds one mistake. The file runs under node:test, and under Vitest by an alias.
import assert from 'node:assert/strict';
import { test } from 'node:test';
import {
  anyString,
  importFresh,
  mock,
  mockStatic,
  spy,
  suppressStaticInitializationFor,
  timeout,
  verify,
  when,
  whenNew,
  whenPrivate,
} from 'powerseam';
import * as generated from './src/generated.js';
import * as shop from './src/shop.js';

test('a forgotten thenReturn', () => {
  when(shop.lookup).calledWith('EUR');
  shop.charge(10, 'EUR');
});

test('a forgotten thenReturn, with an assertion that fails first', () => {
  when(shop.lookup).calledWith('EUR');
  assert.equal(shop.charge(10, 'EUR').total, 30);
});

test('a missing await on a timed check', () => {
  spy(shop.lookup);
  verify(shop.lookup, timeout(50)).called();
});

test('a missing await on importFresh', () => {
  mockStatic(importFresh(() => import('./src/shop.js')));
});

test('verifying what was never recorded', () => {
  shop.charge(10, 'EUR');
  verify(shop.lookup).calledWith('EUR');
});

test('spying only after the code has run', () => {
  shop.charge(10, 'EUR');
  spy(shop.lookup);
  verify(shop.lookup).calledWith('EUR');
});

test('a verify with no call', () => {
  verify(mock(shop.Mailer));
});

test('a misspelt private name', () => {
  whenPrivate(shop, 'nextInvoiceID').thenReturn('INV-9');
});

test('a misspelt export', () => {
  when(shop.lokup).thenReturn(3);
});

test('a private name without its #', () => {
  whenPrivate(new shop.Mailer(), 'sign').thenReturn('');
});

test('an excluded file', () => {
  mockStatic(generated);
});

test('calling the function inside when', () => {
  when(shop.lookup('EUR')).thenReturn(3);
});

test('calling an async function inside when', () => {
  when(shop.fetchPrice()).thenResolve(3);
});

test('a mistyped argument, whose error the code swallows', () => {
  when(shop.lookup).calledWith('eur').thenReturn(3);
  shop.chargeOrNothing(10, 'EUR');
});

test('a matcher that is not called', () => {
  const mailer = mock(shop.Mailer);
  mailer.send('Thanks');
  verify(mailer).send(anyString);
});

test('verify in place of verifyStatic', () => {
  mockStatic(shop.Mailer);
  shop.Mailer.create();
  verify(shop.Mailer).create();
});

test('an instance method named on its class', () => {
  when(shop.Mailer, 'send').thenReturn('');
});

test('when in place of whenNew', () => {
  when(shop.Mailer).thenReturn(mock(shop.Mailer));
  shop.Mailer.create();
});

test('an instance in place of its class', () => {
  whenNew(new shop.Mailer()).withAnyArguments().thenReturn({});
});

test("Jest's name for an answer", () => {
  when(shop.lookup).mockReturnValue(3);
});

test('suppressing initializers inside a test', () => {
  suppressStaticInitializationFor('./src/shop.js');
});

test('no mistake', () => {
  assert.deepEqual(shop.charge(10, 'EUR'), { id: 'INV-1', total: 10 });
});
