import { any, anyArgs, anyString, when, whenPrivate, type Handle } from 'powerseam';
import { typeOf } from './exactly.js';
import * as shop from './shop.js';
import { cached, charge, flush, lookup, Mailer, mailer, order, request, save, untyped, type Order } from './shop.js';

// Arguments are checked.
when(lookup).calledWith('EUR').thenReturn(1, 2);
when(charge).calledWith(1, 'EUR').thenReturn(true);
when(charge).calledWith(1, 'EUR', 'note').thenReturn(true);
when(shop.log).calledWith('warn', 1, 2, 3).thenDoNothing();
// @ts-expect-error not a currency
when(lookup).calledWith('GBP');
// @ts-expect-error too few
when(charge).calledWith(1);
// @ts-expect-error none
when(charge).calledWith();
// @ts-expect-error too many
when(lookup).calledWith('EUR', 1);
// @ts-expect-error a rest argument of the wrong type
when(shop.log).calledWith('warn', 1, 'two');
// @ts-expect-error a call where its function belongs
when(lookup('EUR'));
// @ts-expect-error a class is stubbed with whenNew
when(Mailer);

// thenReturn takes the declared return type, and thenResolve the awaited one.
when(save).thenResolve(1, 2).thenReturn(Promise.resolve(3));
when(flush).thenResolve();
when(shop.ping).thenReturn();
when(cached).thenReturn(1).thenResolve(2);
when(shop.ids).thenReturn(shop.ids());
// @ts-expect-error not a number
when(lookup).thenReturn('1');
// @ts-expect-error a later value is checked too
when(lookup).thenReturn(1, '2');
// @ts-expect-error and so is a later answer
when(lookup).thenReturn(1).thenReturn('2');
// @ts-expect-error a value is needed
when(lookup).thenReturn();
// @ts-expect-error a matcher is no answer
when(shop.parse).thenReturn(anyString());
// @ts-expect-error a promise is declared
when(save).thenReturn(1);
// @ts-expect-error not a number
when(save).thenResolve('1');
// @ts-expect-error no promise is declared
when(lookup).thenResolve(1);

// Errors are given as objects or as classes.
when(lookup).thenThrow(new RangeError('no'), shop.TimeoutError, { code: 'ENOENT' }).thenCallRealMethod();
when(save).thenReject(shop.TimeoutError).thenThrow(new Error('no'));
// @ts-expect-error a message is not an error
when(lookup).thenThrow('no');
// @ts-expect-error an error is needed
when(save).thenReject();
// @ts-expect-error no promise is declared
when(lookup).thenReject(new Error('no'));

// A computed answer knows the call.
when(mailer, 'send').thenAnswer((call) => {
  typeOf(call.args).is<[string, string]>();
  typeOf(call.receiver).is<Mailer>();
  // @ts-expect-error new arguments are checked
  call.callRealMethod(1, 'body');
  return call.callRealMethod() && call.callRealMethod('to', 'body');
});
when(shop.total).thenCall(function (tax) {
  typeOf(this).is<Order>();
  typeOf(tax).is<number>();
  return tax;
});
when(save).thenCall(async ({ id }) => id);
// @ts-expect-error not a number
when(lookup).thenAnswer(() => '1');
// @ts-expect-error the replacement takes something else
when(lookup).thenCall((amount: number) => amount);

// Only a finished stub is a handle.
export const handle: Handle = when(lookup).thenReturn(1);
// @ts-expect-error nothing to restore yet
when(lookup).restore();
// @ts-expect-error arguments come before answers
when(lookup).thenReturn(1).calledWith('EUR');

// Members are named on their owner.
when(shop, 'lookup').calledWith('EUR').thenReturn(1);
when(Mailer, 'connect').thenReturn(mailer);
when(Mailer.prototype, 'send').calledWith('to', 'body').thenReturn(true);
when(mailer, 'onSent').calledWith('to').thenDoNothing();
when(mailer, 'withSender').thenReturn(mailer);
when(request, 'abort').calledWith('why').thenDoNothing();
when([order], Symbol.iterator).thenReturn([order].values());
// @ts-expect-error misspelt
when(mailer, 'sned');
// @ts-expect-error private
when(mailer, 'sign');
// @ts-expect-error protected
when(mailer, 'retry');
// @ts-expect-error an optional method is still checked
when(request, 'abort').calledWith(1);

// An accessor's read has no arguments, and its write has one.
when(mailer, 'host').thenReturn('smtp');
when(mailer, 'host').calledWith().thenReturn('smtp');
when(mailer, 'host').calledWith('smtp').thenDoNothing();
when(mailer, 'host').calledWith(anyString()).thenThrow(TypeError);
// @ts-expect-error a read gives a string
when(mailer, 'host').thenReturn(undefined);
// @ts-expect-error a read gives a string
when(mailer, 'host').calledWith().thenReturn(1);
// @ts-expect-error a write takes a string
when(mailer, 'host').calledWith(1);

// A private name is a string, checked only against a type argument.
whenPrivate(shop, 'nextId').calledWith(1, any()).thenReturn('a', 2).thenResolve(3).thenReject(Error);
whenPrivate(mailer, '#load', { declaredIn: Mailer }).thenCall((text: string) => text.length);
whenPrivate(mailer, 'sign').thenAnswer(({ args, receiver }) => args[0].trim() + receiver.secret);
whenPrivate<(body: string) => string>(mailer, 'sign').calledWith('body').thenReturn('signed');
whenPrivate<Mailer['sign']>(mailer, 'sign').calledWith(anyArgs()).thenReturn('signed');
// @ts-expect-error not a string
whenPrivate<Mailer['sign']>(mailer, 'sign').thenReturn(1);
// @ts-expect-error not a class
whenPrivate(mailer, '#load', { declaredIn: mailer });

// Untyped code takes anything.
when(untyped).calledWith(1, 'a').thenReturn(1).thenResolve('a');
when(untyped, 'anything').calledWith(1, 'a').thenReturn(1);
// eslint-disable-next-line @typescript-eslint/no-unsafe-function-type -- as older code declares its callbacks
declare const hooks: { onSave: Function };
when(hooks, 'onSave').calledWith(1, 'a').thenReturn(1);
