import { any, anyArgs, anyNumber, anyString, argThat, eq, objectContaining, verify, when } from 'powerseam';
import { typeOf } from './exactly.js';
import { newest, order, parse, type Order } from './shop.js';

// The arguments pick the overload, and so the answer.
when(parse).calledWith('1').thenReturn(1);
when(parse).calledWith(1, 2).thenReturn('1.00');
when(parse).calledWith(order).thenReturn([order]);
when(parse).calledWith(anyString()).thenReturn(1);
when(parse).calledWith(eq(1), anyNumber()).thenReturn('1.00');
when(parse).calledWith(any(), any()).thenReturn('1.00');
when(parse)
  .calledWith(objectContaining<Order>({ id: 1 }))
  .thenReturn([order]);
when(parse)
  .calledWith(argThat((given: Order) => given.id > 0))
  .thenReturn([order]);
verify(parse).calledWith(objectContaining({ id: 1 }));
verify(parse).calledWith(1, 2);
// @ts-expect-error another overload's result
when(parse).calledWith('1').thenReturn('1.00');
// @ts-expect-error another overload's result
when(parse).calledWith(anyNumber(), 2).thenReturn(1);
// @ts-expect-error no overload takes this
when(parse).calledWith(true);
// @ts-expect-error arguments of two overloads
verify(parse).calledWith('1', 2);

// Without a whole list, any overload's result will do.
when(parse).thenReturn(1, '1.00', [order]);
when(parse).calledWith(anyArgs()).thenReturn(1, '1.00', [order]);
when(parse).calledWith(1, anyArgs()).thenReturn('1.00');
when(parse).thenCall((value, digits) => {
  typeOf(value).is<string | number | Order>();
  typeOf(digits).is<number | undefined>();
  return 1;
});
when(parse).thenCall(parse);
// @ts-expect-error no overload gives this
when(parse).thenCall(() => true);
// @ts-expect-error no overload gives this
when(parse).thenReturn(true);
// @ts-expect-error no overload begins so
when(parse).calledWith(true, anyArgs());

// A generic is checked against its constraint.
when(newest)
  .calledWith([{ id: 1 }, order])
  .thenReturn(order);
// @ts-expect-error no id
when(newest).calledWith([{}]);
// @ts-expect-error no id
when(newest).thenReturn('order');

// The first of many overloads is checked, and the first of very many still compiles.
type Overload<Key> = (key: Key) => Key;
type Five<Prefix extends string> = Overload<`${Prefix}1`> &
  Overload<`${Prefix}2`> &
  Overload<`${Prefix}3`> &
  Overload<`${Prefix}4`> &
  Overload<`${Prefix}5`>;
declare const many: Five<'a'> & Five<'b'> & Five<'c'>;
declare const veryMany: typeof many & Five<'d'>;
when(many).calledWith('a1').thenReturn('a1');
when(veryMany).calledWith('a1').thenReturn('a1');
// @ts-expect-error another overload's result
when(many).calledWith('a1').thenReturn('c5');
// @ts-expect-error no overload takes this
when(many).calledWith('d1');

// A set-up function may be generic in its values.
export function stubLoad<T>(load: (id: number) => Promise<T>, keep: (value: T) => T, value: T): void {
  when(load).calledWith(1).thenResolve(value);
  when(keep).calledWith(value).thenReturn(value);
  // @ts-expect-error not a T
  when(load).thenResolve('value');
}
