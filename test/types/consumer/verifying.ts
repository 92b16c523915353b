import {
  after,
  anyArgs,
  anyString,
  atLeast,
  atLeastOnce,
  atMost,
  calls,
  clearInvocations,
  explain,
  inOrder,
  never,
  onCall,
  only,
  reset,
  timeout,
  times,
  verify,
  verifyAll,
  verifyNew,
  verifyNoInteractions,
  verifyNoMoreInteractions,
  verifyPrivate,
  verifyStatic,
  type Mode,
} from 'powerseam';
import { typeOf } from './exactly.js';
import * as shop from './shop.js';
import { lookup, Mailer, mailer, request, untyped } from './shop.js';

// Each form checks its names and arguments.
verify(lookup).calledWith('EUR');
verify(lookup, times(2)).called();
verify(Mailer).calledWith('smtp');
verify(mailer, 'send', atLeast(1)).calledWith('to', anyString());
verify(mailer, 'host').calledWith();
verify(mailer, 'host', atMost(1)).calledWith('smtp');
verify(mailer, only()).send('to', 'body');
verify(mailer).send(anyArgs());
verify(request).abort('why');
verify(Object.assign(() => 0, { lookup })).lookup('EUR');
verifyStatic(shop, atLeastOnce()).parse(1, 2);
verifyStatic(Mailer).connect('smtp');
verifyPrivate(mailer).invoke('sign', 1, anyString());
verifyPrivate(mailer).invoke<Mailer['sign']>('sign', anyString());
verify(untyped).anything(1);
verify(untyped, 'anything').calledWith(1);
verifyStatic(untyped).anything(1);
// @ts-expect-error not a currency
verify(lookup).calledWith('GBP');
// @ts-expect-error a class's statics go through verifyStatic
verify(Mailer).connect('smtp');
// @ts-expect-error misspelt
verify(mailer, 'sned');
// @ts-expect-error misspelt
verify(mailer).sned('to', 'body');
// @ts-expect-error private
verify(mailer).sign('body');
// @ts-expect-error not a body
verify(mailer).send('to', 1);
// @ts-expect-error a write takes a string
verify(mailer, 'host').calledWith(1);
// @ts-expect-error not a function
verifyStatic(shop).VERSION();
// @ts-expect-error not a static
verifyStatic(Mailer).send('to', 'body');
// @ts-expect-error not a string
verifyPrivate(mailer).invoke<Mailer['sign']>('sign', 1);
// @ts-expect-error a builder has no then
verify(Promise.resolve(1)).then();
// @ts-expect-error a number is not a mode
verify(lookup, 2);
// @ts-expect-error a mode is made by a call
verify(lookup, never);

// Only never() lets a method's arguments be left out.
verify(mailer, never()).send();
verify(mailer, never()).send('to', 'body');
verifyStatic(shop, after(10, never())).parse();
verifyPrivate(mailer, never()).invoke<Mailer['sign']>('sign');
// @ts-expect-error arguments are needed
verify(mailer).send();
// @ts-expect-error arguments are needed
verify(mailer, timeout(10, times(1))).send();
// @ts-expect-error arguments that are given are checked
verify(mailer, never()).send('to', 1);

// A timed check returns a promise, and any other nothing.
typeOf(verify(lookup, timeout(10)).called()).is<Promise<void>>();
typeOf(verify(mailer, 'send', after(10, times(2))).calledWith('to', 'body')).is<Promise<void>>();
typeOf(verify(mailer, timeout(10)).send('to', 'body')).is<Promise<void>>();
typeOf(verifyStatic(shop, timeout(10)).parse('1')).is<Promise<void>>();
typeOf(verifyPrivate(mailer, timeout(10)).invoke('sign')).is<Promise<void>>();
typeOf(verifyNew(Mailer, timeout(10)).withAnyArguments()).is<Promise<void>>();
typeOf(verify(lookup).called()).is<void>();
typeOf(verify(mailer, times(1)).send('to', 'body')).is<void>();
typeOf(verifyStatic(shop, never()).flush()).is<void>();
typeOf(verifyPrivate(mailer).invoke('sign')).is<void>();
typeOf(verifyNew(Mailer).withAnyArguments()).is<void>();
// @ts-expect-error timed modes do not nest
timeout(10, after(10));

// A mode is an ordinary value.
const wanted = (sent: boolean): Mode => (sent ? times(1) : never());
verify(mailer, wanted(true)).send('to', 'body');

// inOrder has the same four forms.
const ordered = inOrder(shop, mailer, Mailer);
ordered.verify(mailer, calls(2)).send('to', 'body');
ordered.verifyStatic(shop).lookup('EUR');
ordered.verifyPrivate(mailer).invoke('sign');
ordered.verifyNew(Mailer).withArguments('smtp');
// @ts-expect-error not a currency
ordered.verify(lookup).calledWith('GBP');

// Whole targets are functions or objects.
verifyNoMoreInteractions(mailer, lookup, shop, Mailer);
verifyNoInteractions(mailer, lookup);
clearInvocations(mailer);
reset(mailer, lookup);
verifyAll();
typeOf(explain() + explain(shop) + explain(mailer, 'send')).is<string>();
onCall(({ name, args, receiver }) =>
  typeOf([name, args, receiver] as const).is<readonly [string, unknown[], unknown]>(),
).restore();
// @ts-expect-error misspelt
explain(mailer, 'sned');
// @ts-expect-error a name is not a target
verifyNoInteractions('mailer');
