import {
  Whitebox,
  importFresh,
  mockStatic,
  verify,
  verifyPrivate,
  verifyStatic,
  when,
  whenNew,
  whenPrivate,
} from 'powerseam';
import cart from '../../legacy/node/cart.cjs';
import labels from '../../legacy/node/labels.cjs';
import slug from '../../legacy/node/slug.cjs';
import temperature from '../../legacy/node/umd.cjs';
import { describe, expect, test } from '../../runner.js';

describe('a CommonJS module', () => {
  test('has its exports stubbed for a reference that it captured itself', () => {
    when(cart, 'subtotal').thenReturn(50);
    expect(cart.total([1])).toBe(100);
    verify(cart.subtotal).calledWith([1]);
  });

  test('has an export that is a getter stubbed as the function that it gives', () => {
    when(labels, 'currency').thenReturn('EUR');
    expect([labels.currency(), labels.price(5)]).toEqual(['EUR', '5 EUR']);
  });

  test('is mocked whole', () => {
    mockStatic(cart);
    mockStatic(labels);
    expect([cart.total([1]), labels.currency()]).toEqual([undefined, undefined]);
    verifyStatic(cart).total([1]);
  });

  test('has its private functions stubbed', () => {
    whenPrivate(cart, 'tax').thenReturn(0);
    expect(cart.total([1, 2])).toBe(0);
    verifyPrivate(cart).invoke('tax', 3);
  });

  test('has its constants written', () => {
    Whitebox.setInternalState(cart, 'TAX', 10);
    expect(cart.total([1, 2])).toBe(30);
  });

  test('has its prototype methods and constructor functions stubbed', () => {
    const basket = new cart.Basket('you');
    when(cart.Basket.prototype, 'label').thenReturn('stubbed');
    whenNew(cart.Basket).withAnyArguments().thenReturn(basket);

    expect(Reflect.construct(cart.Basket, ['other'])).toBe(basket);
    expect(basket.label()).toBe('stubbed');
  });

  test('that exports one function has it stubbed', () => {
    when(slug).thenReturn('stubbed');
    expect(slug('A B')).toBe('stubbed');
  });

  test('that exports one function has its private functions reached through it', () => {
    whenPrivate(slug, 'clean').thenReturn('x y');
    expect(slug('A B')).toBe('x-y');
  });

  test('keeps its requires, exports and harmless work under suppression', async () => {
    const { default: daemon } = await importFresh(() => import('../../legacy/node/daemon.cjs'), { suppress: true });

    expect([daemon.handle, daemon.pidFile, await daemon.answer()]).toEqual([undefined, 'daemon.pid', 42]);
    expect(process.env.POWERSEAM_CONFORMANCE_PLUGIN).toBe('loaded');
  });
});

describe('a UMD module', () => {
  test('has its functions stubbed for the calls within its wrapper', () => {
    when(temperature.toFahrenheit).thenReturn(0);
    expect(temperature.describe(100)).toBe('0F');
  });

  test('has the private functions within its wrapper stubbed', () => {
    whenPrivate(temperature, 'offset').thenReturn(0);
    expect(temperature.describe(100)).toBe('180F');
  });
});
