import { mock, never, restoreAll, times, verify, when } from 'powerseam';
import { Mailer } from '../../legacy/billing/mailer.js';
import * as pricing from '../../legacy/reach/pricing.js';
import { afterAll, afterEach, beforeAll, beforeEach, describe, expect, test } from '../../runner.js';
import { sleep } from '../../support.js';

describe('what beforeEach sets up', () => {
  describe('within its suite', () => {
    beforeEach(() => {
      when(pricing.rate).thenReturn(1, 2, 3);
      pricing.rate();
    });

    afterEach(() => {
      expect(pricing.rate()).toBe(3);
      verify(pricing.rate, times(3)).called();
    });

    test('is seen by the test and by afterEach, with its calls', () => {
      expect(pricing.rate()).toBe(2);
    });

    test('starts afresh for the next test, and outlasts an await', async () => {
      await sleep(0);
      expect(pricing.rate()).toBe(2);
    });
  });

  describe('after its suite', () => {
    test('is gone', () => {
      expect(pricing.rate()).toBe(10);
    });
  });
});

describe('what a test sets up', () => {
  const seenByAfterEach = [];

  afterEach(() => {
    seenByAfterEach.push(pricing.shipping());
  });

  test('lasts through the test', () => {
    when(pricing.shipping).thenReturn(0);
    expect(pricing.shipping()).toBe(0);
  });

  test('is undone after afterEach, not before', () => {
    expect([seenByAfterEach, pricing.shipping()]).toEqual([[0], 5]);
  });
});

describe('what is set up outside a test', () => {
  const mailer = mock(Mailer);
  let stub;

  beforeAll(() => {
    stub = when(pricing.discount).thenReturn(7);
    when(mailer.close).thenReturn('for the suite');
    pricing.discount();
  });

  afterAll(() => {
    stub.restore();
  });

  test('is seen by a test, which starts with no calls', () => {
    verify(pricing.discount, never()).called();
    expect([pricing.discount(), mailer.close()]).toEqual([7, 'for the suite']);
  });

  test('can be overridden by a test', () => {
    when(pricing.discount).thenReturn(8);
    when(mailer.close).thenReturn('for the test');
    expect([pricing.discount(), mailer.close()]).toEqual([8, 'for the test']);
  });

  test("is back for the next test, without the last one's calls", () => {
    verify(mailer, never()).close();
    expect([pricing.discount(), mailer.close()]).toEqual([7, 'for the suite']);
  });

  test("outlasts a test's restoreAll", () => {
    restoreAll();
    expect(pricing.discount()).toBe(7);
  });
});
