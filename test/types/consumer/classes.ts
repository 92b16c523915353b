import {
  anyArgs,
  anyString,
  constructorOf,
  mock,
  mockConstruction,
  suppress,
  verifyNew,
  when,
  whenNew,
  Whitebox,
} from 'powerseam';
import { typeOf } from './exactly.js';
import { Base, Mailer, mailer, Money, order, Registry, Repository, Shape, type Order } from './shop.js';

// A public constructor's arguments are checked, overloads too.
whenNew(Mailer).withArguments(anyString(), 25).thenReturn(mailer).thenThrow(Error).restore();
whenNew(Mailer).withAnyArguments().thenReturn(mailer);
whenNew(Money).withNoArguments().thenReturn(new Money());
whenNew(Money).withArguments(1, 'EUR').thenCallRealMethod();
whenNew(Date).withArguments(0).thenReturn(new Date());
verifyNew(Mailer).withArguments('smtp');
verifyNew(Money).withArguments(1, anyArgs());
verifyNew(Date).withNoArguments();
// @ts-expect-error not a host
whenNew(Mailer).withArguments(25);
// @ts-expect-error a host is needed
whenNew(Mailer).withNoArguments();
// @ts-expect-error a host is needed
verifyNew(Mailer).withNoArguments();
// @ts-expect-error no overload takes this
verifyNew(Money).withArguments(1, 'GBP');
// @ts-expect-error not a Mailer
whenNew(Mailer).withAnyArguments().thenReturn(order);
// @ts-expect-error arguments come before answers
whenNew(Mailer).thenReturn(mailer);
// @ts-expect-error an instance is not a class
whenNew(mailer);

// Private, protected and abstract constructors have unchecked arguments, and checked instances.
typeOf(mock(Registry)).is<Registry>();
typeOf(mock(Base)).is<Base>();
typeOf(mock(Shape)).is<Shape>();
typeOf(Whitebox.newInstance(Registry)).is<Registry>();
typeOf(Whitebox.newInstance(Shape)).is<Shape>();
typeOf(mockConstruction(Base).constructed).is<Base[]>();
whenNew(Registry).withArguments('anything', 2).thenReturn(mock(Registry));
whenNew(Base).withNoArguments().thenReturn(mock(Base));
whenNew(Shape).withAnyArguments().thenReturn(mock(Shape));
verifyNew(Registry).withArguments('anything');
suppress(constructorOf(Registry));
suppress(constructorOf(Shape));
// @ts-expect-error not a Registry
whenNew(Registry).withAnyArguments().thenReturn(mailer);
// @ts-expect-error misspelt
mock(Registry, { only: ['fnid'] });

// A generic class takes its constraint, unless it is told more.
typeOf(mock(Repository<Order>)).is<Repository<Order>>();
typeOf(mock<Repository<Order>>(Repository)).is<Repository<Order>>();
export const orders: Repository<Order> = mock(Repository);
whenNew(Repository).withArguments(order).thenReturn(orders);
when(mock(Repository).find).thenReturn({ id: 1 });
// @ts-expect-error no id
when(mock(Repository).find).thenReturn('order');
// @ts-expect-error no id
whenNew(Repository).withArguments('order');

// A class that is known only by its construct signature still gives its instance.
declare const injected: new (host: string) => Mailer;
typeOf(mock(injected)).is<Mailer>();
typeOf(Whitebox.newInstance(injected)).is<Mailer>();
// @ts-expect-error the place where a mock is wanted does not change its class
export const notMoney: Money = mock(injected);
// @ts-expect-error nor does it make a subclass
export const notASubclass: Mailer & { queue(): void } = mock(Mailer);
