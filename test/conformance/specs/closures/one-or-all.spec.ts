import {
  explain,
  never,
  spy,
  spyStatic,
  suppress,
  times,
  verify,
  verifyPrivate,
  when,
  whenPrivate,
  Whitebox,
} from 'powerseam';
import * as carts from '../../legacy/closures/carts.js';
import { describe, expect, test } from '../../runner.js';
import { usageError, verificationError } from '../../support.js';

const { createCart } = carts;

describe('a closure that is named by its value', () => {
  test('is stubbed for its siblings, and its twins stay real', () => {
    const [cart, twin] = [createCart(), createCart()];
    when(cart.tax).thenReturn(1);
    expect([cart.total(100), twin.total(100), createCart().total(100)]).toEqual([101, 120, 120]);
    verify(cart.tax).calledWith(100);
  });

  test('is the same by its owner and key, on a frozen owner too', () => {
    const [cart, twin] = [Object.freeze(createCart()), createCart()];
    when(cart, 'tax').thenReturn(1);
    expect([cart.total(100), twin.total(100)]).toEqual([101, 120]);
  });

  test('is recorded when a sibling calls it', () => {
    const cart = spy(createCart());
    cart.total(5);
    expect(() => verify(cart, never()).tax()).toThrow(verificationError('never wanted'));
  });

  test('says nothing about a twin that is not recorded', () => {
    const [cart, twin] = [createCart(), createCart()];
    spy(cart.tax);
    twin.tax(1);
    expect(() => verify(twin.tax, never()).called()).toThrow(usageError('NOT_RECORDED'));
  });

  test('is one of those that a loop has made', () => {
    const greeters = carts.makeGreeters(['a', 'b', 'c']);
    when(greeters[1].greet).thenReturn('stubbed');
    expect(greeters.map(({ greet }) => greet())).toEqual(['hello a', 'stubbed', 'hello c']);
  });

  test('may be returned, a default value, an accessor, or in the object of a field', () => {
    const [invoice, job, cart, api] = [carts.createInvoice(), carts.retry(), createCart(), new carts.Api('a')];
    when(invoice).thenReturn(7);
    when(job.report).thenReturn('stubbed');
    when(cart, 'rate').thenReturn(9);
    when(api.users.login).thenReturn('stubbed');
    when(api.users.logout).thenReturn('stubbed');
    const other = new carts.Api('b').users;
    expect([invoice(1), job.run(), cart.rate, api.users.login(), api.users.logout()]).toEqual([
      7,
      'stubbed',
      9,
      'stubbed',
      'stubbed',
    ]);
    expect([carts.createInvoice()(1), carts.retry().run(), createCart().rate, other.login(), other.logout()]).toEqual([
      1,
      'reported',
      0.2,
      'login at b',
      'logout',
    ]);
    expect(job.report.name).toBe('report');
  });

  test('may be a member of one class from a factory', () => {
    const [Users, Orders] = [carts.makeModel('users'), carts.makeModel('orders')];
    when(Users.find).thenReturn('stubbed');
    whenPrivate(Users, '#write').thenAnswer((call) => `${call.callRealMethod()}!`);
    expect([Users.find(), new Users().save()]).toEqual(['stubbed', 'wrote users!']);
    expect([Orders.find(), new Orders().save()]).toEqual(['orders', 'wrote orders']);
  });
});

describe('a nested function that is named by its name', () => {
  test('is stubbed in the closures made before the stub and after it', () => {
    const before = createCart();
    whenPrivate(createCart, 'tax').thenReturn(1);
    expect([before.total(100), createCart().total(100)]).toEqual([101, 101]);
    verifyPrivate(createCart, times(2)).invoke('tax', 100);
    verify(before.tax).calledWith(100);
  });

  test('has the real code of the very closure that was called', () => {
    for (const name of ['tax', 'total', 'describe'])
      whenPrivate(createCart, name).thenAnswer((call) => call.callRealMethod());
    const [{ total, describe: low }, high] = [createCart(0.1), createCart(0.5)];
    expect([total(100), high.total(100), low(), high.describe()]).toEqual([110, 150, 'at 0.1', 'at 0.5']);
  });

  test('is intercepted as it recurs', () => {
    spy(createCart, 'countDown' as never);
    expect(createCart().countDown(2)).toBe(2);
    verifyPrivate(createCart).invoke('countDown', 0);
  });

  test('stays async or a generator, and runs no default', async () => {
    whenPrivate(createCart, 'quote').thenReturn(4);
    whenPrivate(createCart, 'lines').thenReturn([8]);
    expect([await createCart().quote(), [...createCart().lines()], carts.ran]).toEqual([4, [8], []]);
  });

  test('that is a generator can be iterated when it is answered with a bare iterator', () => {
    const left = [1, 2];
    whenPrivate(createCart, 'lines').thenReturn({ next: () => ({ done: left.length === 0, value: left.shift() }) });
    expect([...createCart().lines()]).toEqual([1, 2]);
  });

  test('can be named through its module, and is recorded along with it', () => {
    spyStatic(carts);
    createCart().total(3);
    verifyPrivate(carts).invoke('tax', 3);
    suppress(carts, 'tax');
    expect(createCart().tax(1)).toBeUndefined();
    expect(explain(carts, 'tax' as never)).toContain('is suppressed');
  });

  test('must be the only one of that name, and the remedy names one', () => {
    expect(() => whenPrivate(carts, 'round')).toThrow(
      usageError('INVALID_ARGUMENT', /in createInvoice\n.*in createReceipt\n.*'createInvoice\.round'/),
    );
    whenPrivate(carts, 'createInvoice.round').thenReturn(0);
    expect([carts.createInvoice()(1.5), carts.createReceipt()(1.5)]).toEqual([0, 1]);
  });

  test('is no variable for Whitebox, which says so', () => {
    expect(() => Whitebox.invokeMethod(carts, 'tax')).toThrow(usageError('NO_SUCH_MEMBER', 'whenPrivate'));
  });

  test('is suggested for a name that is misspelt', () => {
    expect(() => whenPrivate(createCart, 'tux')).toThrow(usageError('NO_SUCH_MEMBER', "Did you mean 'tax'?"));
  });
});
