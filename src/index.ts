import * as explaining from './api/explain.js';
import { heldTo } from './api/held.js';
import * as inPlace from './api/mocks/in-place.js';
import * as mocks from './api/mocks/mock.js';
import * as modules from './api/modules/mock-module.js';
import * as spies from './api/mocks/spy-on.js';
import * as scopes from './api/scopes.js';
import * as stubbing from './api/stubbing/when.js';
import * as initializers from './api/suppressing/initializers.js';
import * as suppressing from './api/suppressing/suppress.js';
import * as ordering from './api/verifying/in-order.js';
import * as interactions from './api/verifying/interactions.js';
import * as modes from './api/verifying/modes.js';
import * as verifying from './api/verifying/verify.js';
import * as whitebox from './api/whitebox.js';
import * as matchers from './api/matchers.js';
import type * as types from './types/public.js';

export { UsageError, VerificationError, type UsageErrorCode } from './report/errors.js';
export type * from './types/public.js';

/**
 * Stubs a function, or a member of an owner, for every caller.
 * @example when(rates.lookup).calledWith('EUR').thenReturn(2);
 */
export const when = heldTo<types.When>(stubbing.when);

/**
 * Stubs a private method or a function that is not exported. Give its type to have the stub checked.
 * @example whenPrivate<() => string>(billing, 'nextInvoiceId').thenReturn('INV-1');
 */
export const whenPrivate = heldTo<types.WhenPrivate>(stubbing.whenPrivate);

/**
 * Stubs `new` for exactly this class.
 * @example whenNew(Mailer).withAnyArguments().thenReturn(mailer);
 */
export const whenNew = heldTo<types.WhenNew>(stubbing.whenNew);

/**
 * Makes a mock of a class without running its constructor, or of an interface: `mock<Request>({ url })`.
 * @example const mailer = mock(Mailer);
 */
export const mock = heldTo<types.Mock>(mocks.mock);

/**
 * Makes a mock function.
 * @example const onDone = fn<(total: number) => void>('onDone');
 */
export const fn = heldTo<types.Fn>(mocks.fn);

/**
 * Makes each `new` of a class give a fresh mock.
 * @example const mailers = mockConstruction(Mailer, (mailer) => when(mailer.send).thenReturn(true));
 */
export const mockConstruction = heldTo<types.MockConstruction>(mocks.mockConstruction);

/**
 * Mocks and records every function of a module, class or object, in place.
 * @example mockStatic(rates, { except: ['round'] });
 */
export const mockStatic = heldTo<types.MockStatic>(inPlace.mockStatic);

/**
 * Keeps a module from loading, and makes each export a deep mock. Write it at a file's top level, with literals.
 * @example mockModule('vscode', { values: { version: '1.90.0' } });
 */
export const mockModule: (specifier: string, options?: types.ModuleMockOptions) => void = modules.mockModule;

/**
 * Records every function of a module, class or object. They stay real.
 * @example spyStatic(rates);
 */
export const spyStatic = heldTo<types.MockStatic>(inPlace.spyStatic);

/**
 * Records the methods of an object, which it returns, or one target. They stay real.
 * @example const cart = spy(new Cart());
 */
export const spy = heldTo<types.Spy>(inPlace.spy);

/**
 * Puts a `jest-mock` function behind a function or a member, a private one too. It runs the real code until told otherwise.
 * @example spyOn(billing, 'nextInvoiceId').mockReturnValue('INV-1');
 */
export const spyOn = heldTo<types.SpyOn>(spies.spyOn);

/**
 * Checks the calls of a function or a member: one call, unless a mode says otherwise.
 * @example verify(mailer, times(2)).send(anyString());
 */
export const verify = heldTo<types.Verify>(verifying.verify);

/**
 * Checks the calls of a module's function or a class's static.
 * @example verifyStatic(rates).lookup('EUR');
 */
export const verifyStatic = heldTo<types.VerifyStatic>(verifying.verifyStatic);

/**
 * Checks the calls of a private method or a function that is not exported.
 * @example verifyPrivate(billing).invoke('nextInvoiceId', 2024);
 */
export const verifyPrivate = heldTo<types.VerifyPrivate>(verifying.verifyPrivate);

/**
 * Checks the uses of `new` on a class.
 * @example verifyNew(Mailer).withArguments('smtp.example.com');
 */
export const verifyNew = heldTo<types.VerifyNew>(verifying.verifyNew);

/**
 * Checks that calls came in an order. Gaps are allowed, going back is not.
 * @example const order = inOrder(db, mailer);
 */
export const inOrder = heldTo<(...targets: object[]) => types.InOrder>(ordering.inOrder);

/** Wants exactly this many calls: `verify(save, times(2)).called()`. */
export const times = heldTo<(count: number) => types.Mode>(modes.times);

/** Wants no call. An empty list after a method name then means any arguments: `verify(mailer, never()).send()`. */
export const never = heldTo<() => types.NeverMode>(modes.never);

/** Wants this many calls or more: `verify(save, atLeast(2)).called()`. */
export const atLeast = heldTo<(count: number) => types.Mode>(modes.atLeast);

/** Wants one call or more: `verify(save, atLeastOnce()).called()`. */
export const atLeastOnce = heldTo<() => types.Mode>(modes.atLeastOnce);

/** Wants this many calls or fewer: `verify(save, atMost(3)).called()`. */
export const atMost = heldTo<(count: number) => types.Mode>(modes.atMost);

/** Wants one call, and no other on the same owner: `verify(db, only()).close()`. */
export const only = heldTo<() => types.Mode>(modes.only);

/** Under `inOrder`, takes just the next matching calls: `inOrder(save).verify(save, calls(2)).called()`. */
export const calls = heldTo<(count: number) => types.Mode>(modes.calls);

/**
 * Passes as soon as the mode holds, within `ms` of real time. The check returns a promise.
 * @example await verify(save, timeout(100, times(2))).called();
 */
export const timeout = heldTo<types.Timing>(modes.timeout);

/**
 * Judges the mode after `ms` of real time. The check returns a promise.
 * @example await verify(save, after(100, never())).called();
 */
export const after = heldTo<types.Timing>(modes.after);

/** Fails on a call that no verification matched: `verifyNoMoreInteractions(mailer, rates)`. */
export const verifyNoMoreInteractions = heldTo<(...targets: object[]) => void>(interactions.verifyNoMoreInteractions);

/** Fails on any call: `verifyNoInteractions(mailer)`. */
export const verifyNoInteractions = heldTo<(...targets: object[]) => void>(interactions.verifyNoInteractions);

/** Fails on a stub of this test that was never used: `afterEach(() => verifyAll())`. */
export const verifyAll = heldTo<() => void>(interactions.verifyAll);

/** Forgets calls, and keeps stubs: `clearInvocations(mailer)`. */
export const clearInvocations = heldTo<(...targets: object[]) => void>(interactions.clearInvocations);

/** Forgets calls and stubs: `reset(mailer)`. */
export const reset = heldTo<(...targets: object[]) => void>(interactions.reset);

/** Reports each recorded call, until the scope ends: `onCall(({ name, args }) => console.log(name, args))`. */
export const onCall = heldTo<types.OnCall>(interactions.onCall);

/** Describes the stubs and calls of a target, or of the whole test: `console.log(explain(rates))`. */
export const explain = heldTo<types.Explain>(explaining.explain);

/**
 * Runs a sync or async callback in a scope of its own, and returns its result.
 * @example await isolate(async () => { mockStatic(rates); await billing.run(); });
 */
export const isolate = heldTo<<Result>(callback: () => Result) => Result>(scopes.isolate);

/** Undoes everything in the current scope: `afterEach(() => restoreAll())`. */
export const restoreAll = heldTo<() => void>(scopes.restoreAll);

/**
 * Reads and writes private state.
 * @example Whitebox.setInternalState(billing, 'MAX_RETRIES', 0);
 */
export const Whitebox = heldTo<types.WhiteboxMethods>(whitebox.Whitebox);

/** Makes a function, a member (a private one too) or a part of a class do nothing: `suppress(audit, 'flush')`. */
export const suppress = heldTo<types.Suppress>(suppressing.suppress);

/**
 * Selects the constructor and field initializers of a class and its prepared ancestors.
 * @example suppress(constructorOf(Connection));
 */
export const constructorOf = heldTo<(type: types.AnyClass) => types.Selector>(suppressing.constructorOf);

/** Selects one instance field's initializer: `suppress(field(Report, '#pool'))`. */
export const field = heldTo<types.Field>(suppressing.field);

/** Selects a class's own methods: `suppress(methodsDeclaredIn(Audit))`. */
export const methodsDeclaredIn = heldTo<(type: types.AnyClass) => types.Selector>(suppressing.methodsDeclaredIn);

/**
 * Skips the load-time work of a module, or of all that a glob matches. Write it at the top level, with literal arguments.
 * @example suppressStaticInitializationFor('../src/server.js', { except: ['logger'] });
 */
export const suppressStaticInitializationFor = heldTo<
  (specifier: string, selection?: types.InitializerSelection) => void
>(initializers.suppressStaticInitializationFor);

/**
 * Evaluates one module anew, sharing its dependencies, and returns what the callback returns.
 * @example const server = await importFresh(() => import('../src/server.js'), { suppress: true });
 */
export const importFresh = heldTo<types.ImportFresh>(initializers.importFresh);

/** Matches anything, `null` and `undefined` too, or any value of a type: `verify(log).calledWith(any(), any(Date))`. */
export const any = heldTo<types.Any>(matchers.any);

/** Matches any string: `verify(send).calledWith(anyString())`. */
export const anyString = heldTo<() => types.Matcher<string>>(matchers.anyString);

/** Matches any number: `verify(charge).calledWith(anyNumber())`. */
export const anyNumber = heldTo<() => types.Matcher<number>>(matchers.anyNumber);

/** Matches `true` and `false`: `verify(toggle).calledWith(anyBoolean())`. */
export const anyBoolean = heldTo<() => types.Matcher<boolean>>(matchers.anyBoolean);

/** Matches any function: `verify(subscribe).calledWith(anyFunction())`. */
export const anyFunction = heldTo<() => types.Matcher<types.AnyClass>>(matchers.anyFunction);

/** Matches the rest of an argument list: `verify(log).calledWith('warn', anyArgs())`. */
export const anyArgs = heldTo<() => types.AnyArgs>(matchers.anyArgs);

/** Matches by structure, as a plain value does: `verify(save).calledWith(eq({ id: 1 }))`. */
export const eq = heldTo<types.Eq>(matchers.eq);

/** Matches by identity: `verify(save).calledWith(same(order))`. */
export const same = heldTo<types.Same>(matchers.same);

/** Matches what a predicate accepts: `verify(save).calledWith(argThat((order) => order.total > 0))`. */
export const argThat = heldTo<types.ArgThat>(matchers.argThat);

/** Matches an object that has at least these properties: `verify(save).calledWith(objectContaining({ id: 1 }))`. */
export const objectContaining = heldTo<types.ObjectContaining>(matchers.objectContaining);

/** Matches a string with this text, or an array or set with this item: `verify(send).calledWith(contains('@'))`. */
export const contains = heldTo<types.Contains>(matchers.contains);

/** Matches a string by its start: `verify(get).calledWith(startsWith('/api/'))`. */
export const startsWith = heldTo<(prefix: string) => types.Matcher<string>>(matchers.startsWith);

/** Matches a string by its end: `verify(read).calledWith(endsWith('.json'))`. */
export const endsWith = heldTo<(suffix: string) => types.Matcher<string>>(matchers.endsWith);

/** Matches a string by a pattern: `verify(find).calledWith(matches(/^INV-\d+$/))`. */
export const matches = heldTo<(pattern: RegExp | string) => types.Matcher<string>>(matchers.matches);

/** Matches what is greater than the bound: `verify(charge).calledWith(gt(0))`. */
export const gt = heldTo<types.Comparison>(matchers.gt);

/** Matches what is greater than or equal to the bound: `verify(charge).calledWith(geq(1))`. */
export const geq = heldTo<types.Comparison>(matchers.geq);

/** Matches what is less than the bound: `verify(charge).calledWith(lt(100))`. */
export const lt = heldTo<types.Comparison>(matchers.lt);

/** Matches what is less than or equal to the bound: `verify(charge).calledWith(leq(99))`. */
export const leq = heldTo<types.Comparison>(matchers.leq);

/** Matches `null` and `undefined` as well: `verify(greet).calledWith(nullable(anyString()))`. */
export const nullable = heldTo<types.Modifier>(matchers.nullable);

/** Matches what a value or matcher does not: `verify(lookup).calledWith(not('EUR'))`. */
export const not = heldTo<types.Modifier>(matchers.not);

/** Matches what all of these do: `verify(charge).calledWith(and(gt(0), lt(100)))`. */
export const and = heldTo<types.Combinator>(matchers.and);

/** Matches what any of these does: `verify(lookup).calledWith(or('EUR', 'USD'))`. */
export const or = heldTo<types.Combinator>(matchers.or);

/**
 * Makes a captor: pass its `capture()` as an argument, then read its `value`.
 * @example const body = captor<string>();
 */
export const captor = heldTo<types.MakeCaptor>(matchers.captor);
