import {
  and,
  any,
  anyArgs,
  anyBoolean,
  anyFunction,
  anyNumber,
  anyString,
  argThat,
  captor,
  contains,
  endsWith,
  eq,
  geq,
  gt,
  leq,
  lt,
  matches,
  not,
  nullable,
  objectContaining,
  or,
  same,
  startsWith,
  verify,
  type Matcher,
} from 'powerseam';
import { typeOf } from './exactly.js';
import * as shop from './shop.js';
import { order, untyped, type Currency, type Order } from './shop.js';

const charge = verify(shop.charge).calledWith;
const save = verify(shop.save).calledWith;
const tag = verify(shop.tag).calledWith;

// A matcher fits a parameter of its own type, a narrower one, or a union with either.
charge(anyNumber(), anyString(), anyString());
charge(any(), any(), any());
charge(any(Number), any(String));
charge(gt(0), startsWith('E'), matches(/a/));
charge(leq(9), endsWith('R'), contains('a'));
charge(eq(1), same('EUR'));
charge(1, gt('A'), matches('^a'));
verify(shop.convert).calledWith(anyString());
verify(shop.cancel).calledWith(anyString(), anyBoolean());
verify(shop.subscribe).calledWith(anyFunction());
verify(shop.subscribe).calledWith(any(Function));
verify(shop.report).calledWith(any(shop.TimeoutError));
save(any(Object));
save(same(order));
tag(any(Array), any(Set));
// @ts-expect-error a string matcher for a number
charge(anyString(), 'EUR');
// @ts-expect-error a number matcher for a string
charge(1, gt(0));
// @ts-expect-error a number matcher for an optional string
charge(1, 'EUR', any(Number));
// @ts-expect-error not a currency
charge(1, eq('GBP'));
// @ts-expect-error a function matcher for an object
save(anyFunction());
// @ts-expect-error another class
save(any(shop.Mailer));
// @ts-expect-error another object
save(same(shop.mailer));

// Matchers combine, and each part is checked.
charge(and(geq(1), lt(9), not(5)), or('EUR', 'USD'), nullable(not(contains('a'))));
// @ts-expect-error not a currency
charge(1, or('EUR', 'GBP'));
// @ts-expect-error a string matcher for a number
charge(not(anyString()), 'EUR');
// @ts-expect-error a number matcher for a string
charge(1, 'EUR', nullable(anyNumber()));

// Matchers nest in objects, arrays, tuples and recursive types.
save({ ...order, id: anyNumber(), customer: { name: anyString() }, placed: any(Date) });
save(eq({ ...order, lines: [{ sku: anyString(), quantity: gt(0) }, any()] }));
save(objectContaining({ currency: 'EUR', customer: objectContaining({ name: anyString() }) }));
save(objectContaining({ lines: contains(objectContaining({ sku: 'a' })), placed: gt(new Date()) }));
tag(['a', anyString()]);
tag(contains('a'), contains(1));
verify(shop.move).calledWith([anyNumber(), 2]);
verify(shop.store).calledWith({ list: [anyNumber(), { deep: anyString() }] }, [1, [anyNumber(), null]]);
// @ts-expect-error a nested matcher of the wrong type
save({ ...order, customer: { name: anyNumber() } });
// @ts-expect-error a plain object is compared whole
save({ id: anyNumber() });
// @ts-expect-error misspelt
save(objectContaining({ currancy: 'EUR' }));
// @ts-expect-error not a number
save(objectContaining({ id: '1' }));
// @ts-expect-error a number is not an object
charge(objectContaining({ id: 1 }), 'EUR');
// @ts-expect-error an item of the wrong type
tag([anyNumber()]);
// @ts-expect-error an item of the wrong type
tag(contains(1));
// @ts-expect-error an item of the wrong type
tag([], contains('a'));
// @ts-expect-error contains does not look into a map
verify((prices: Map<string, string>) => prices.size).calledWith(contains('a'));
// @ts-expect-error a tuple keeps its length
verify(shop.move).calledWith([anyNumber()]);

// A predicate learns its parameter from where it stands.
save(argThat((given) => typeOf(given).is<Order>()));
charge(1, not(argThat((given) => typeOf(given).is<Currency>())));
save(objectContaining({ id: argThat((given) => typeOf(given).is<number>()) }));
verify(shop.report).calledWith(objectContaining({ code: argThat((code) => code.length > 0) }));
// @ts-expect-error a predicate for something else
save(argThat((given: string) => given.length > 0));

// anyArgs() stands for the rest of a list, an empty rest too.
charge(anyArgs());
charge(1, anyArgs());
charge(1, 'EUR', anyArgs());
verify(shop.ping).calledWith(anyArgs());
verify(shop.log).calledWith('warn', 1, anyArgs());
// @ts-expect-error what comes before it is checked
charge('1', anyArgs());
// @ts-expect-error any() stands for one argument
charge(any());

// A captor has the type that it is given.
const orders = captor<Order>();
save(orders.capture());
typeOf(orders.value).is<Order>();
typeOf(orders.values).is<Order[]>();
save(captor().capture());
// @ts-expect-error a captor of something else
save(captor<string>().capture());

// Matchers are ordinary values, and anything with asymmetricMatch is one.
const anyEmail = (): Matcher<string> => and(contains('@'), endsWith('.com'));
const firstOrder = objectContaining({ id: 1 });
charge(1, 'EUR', anyEmail());
save(firstOrder);
charge({ asymmetricMatch: (amount: number) => amount > 0 }, untyped);
save({ ...order, id: untyped, currency: { asymmetricMatch: () => true } });
// @ts-expect-error a stored matcher keeps its type
charge(anyEmail(), 'EUR');

// Misuse that would match everything, or nothing.
save(argThat((given) => given.id));
save(argThat((given) => given as unknown));
save(argThat<Order>((given) => /a/.exec(given.currency)));
save(argThat(() => untyped));
save(objectContaining(untyped));
// @ts-expect-error a promise is truthy
save(argThat(async (given) => given.id > 0));
// @ts-expect-error whether or not the type is given
save(argThat<Order>((given) => Promise.resolve(given.id > 0)));
// @ts-expect-error a map's entries are not properties
objectContaining(new Map([['a', 1]]));
// @ts-expect-error nor is the time of a date
objectContaining(new Date());
// @ts-expect-error anyArgs() stands for arguments, not for items
tag(['a', anyArgs()]);
// @ts-expect-error nor for what a matcher is given
charge(not(anyArgs()), 'EUR');
