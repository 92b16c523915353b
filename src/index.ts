import * as explaining from './api/explain.js';
import * as inPlace from './api/mocks/in-place.js';
import * as mocks from './api/mocks/mock.js';
import * as modules from './api/modules/mock-module.js';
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
export const when = stubbing.when as unknown as types.When;

/**
 * Stubs a private method or a function that is not exported. Give its type to have the stub checked.
 * @example whenPrivate<() => string>(billing, 'nextInvoiceId').thenReturn('INV-1');
 */
export const whenPrivate = stubbing.whenPrivate as unknown as types.WhenPrivate;

/**
 * Stubs `new` for exactly this class.
 * @example whenNew(Mailer).withAnyArguments().thenReturn(mailer);
 */
export const whenNew = stubbing.whenNew as unknown as types.WhenNew;

/**
 * Makes a mock of a class without running its constructor, or of an interface: `mock<Request>({ url })`.
 * @example const mailer = mock(Mailer);
 */
export const mock = mocks.mock as unknown as types.Mock;

/**
 * Makes a mock function.
 * @example const onDone = fn<(total: number) => void>('onDone');
 */
export const fn = mocks.fn as unknown as types.Fn;

/**
 * Makes each `new` of a class give a fresh mock.
 * @example const mailers = mockConstruction(Mailer, (mailer) => when(mailer.send).thenReturn(true));
 */
export const mockConstruction = mocks.mockConstruction as unknown as types.MockConstruction;

/**
 * Mocks and records every function of a module, class or object, in place.
 * @example mockStatic(rates, { except: ['round'] });
 */
export const mockStatic = inPlace.mockStatic as unknown as types.MockStatic;

/**
 * Keeps a module from loading, and makes each export a deep mock. Write it at a file's top level, with literals.
 * @example mockModule('vscode', { values: { version: '1.90.0' } });
 */
export const mockModule: (specifier: string, options?: types.ModuleMockOptions) => void = modules.mockModule;

/**
 * Records every function of a module, class or object. They stay real.
 * @example spyStatic(rates);
 */
export const spyStatic = inPlace.spyStatic as unknown as types.MockStatic;

/**
 * Records the methods of an object, which it returns, or one target. They stay real.
 * @example const cart = spy(new Cart());
 */
export const spy = inPlace.spy as unknown as types.Spy;

/**
 * Checks the calls of a function or a member: one call, unless a mode says otherwise.
 * @example verify(mailer, times(2)).send(anyString());
 */
export const verify = verifying.verify as unknown as types.Verify;

/**
 * Checks the calls of a module's function or a class's static.
 * @example verifyStatic(rates).lookup('EUR');
 */
export const verifyStatic = verifying.verifyStatic as unknown as types.VerifyStatic;

/**
 * Checks the calls of a private method or a function that is not exported.
 * @example verifyPrivate(billing).invoke('nextInvoiceId', 2024);
 */
export const verifyPrivate = verifying.verifyPrivate as unknown as types.VerifyPrivate;

/**
 * Checks the uses of `new` on a class.
 * @example verifyNew(Mailer).withArguments('smtp.example.com');
 */
export const verifyNew = verifying.verifyNew as unknown as types.VerifyNew;

/**
 * Checks that calls came in an order. Gaps are allowed, going back is not.
 * @example const order = inOrder(db, mailer);
 */
export const inOrder = ordering.inOrder as unknown as (...targets: object[]) => types.InOrder;

/** Wants exactly this many calls: `verify(save, times(2)).called()`. */
export const times = modes.times as unknown as (count: number) => types.Mode;

/** Wants no call. An empty list after a method name then means any arguments: `verify(mailer, never()).send()`. */
export const never = modes.never as unknown as () => types.NeverMode;

/** Wants this many calls or more: `verify(save, atLeast(2)).called()`. */
export const atLeast = modes.atLeast as unknown as (count: number) => types.Mode;

/** Wants one call or more: `verify(save, atLeastOnce()).called()`. */
export const atLeastOnce = modes.atLeastOnce as unknown as () => types.Mode;

/** Wants this many calls or fewer: `verify(save, atMost(3)).called()`. */
export const atMost = modes.atMost as unknown as (count: number) => types.Mode;

/** Wants one call, and no other on the same owner: `verify(db, only()).close()`. */
export const only = modes.only as unknown as () => types.Mode;

/** Under `inOrder`, takes just the next matching calls: `inOrder(save).verify(save, calls(2)).called()`. */
export const calls = modes.calls as unknown as (count: number) => types.Mode;

/**
 * Passes as soon as the mode holds, within `ms` of real time. The check returns a promise.
 * @example await verify(save, timeout(100, times(2))).called();
 */
export const timeout = modes.timeout as unknown as types.Timing;

/**
 * Judges the mode after `ms` of real time. The check returns a promise.
 * @example await verify(save, after(100, never())).called();
 */
export const after = modes.after as unknown as types.Timing;

/** Fails on a call that no verification matched: `verifyNoMoreInteractions(mailer, rates)`. */
export const verifyNoMoreInteractions = interactions.verifyNoMoreInteractions as unknown as (
  ...targets: object[]
) => void;

/** Fails on any call: `verifyNoInteractions(mailer)`. */
export const verifyNoInteractions = interactions.verifyNoInteractions as unknown as (...targets: object[]) => void;

/** Fails on a stub of this test that was never used: `afterEach(() => verifyAll())`. */
export const verifyAll = interactions.verifyAll as unknown as () => void;

/** Forgets calls, and keeps stubs: `clearInvocations(mailer)`. */
export const clearInvocations = interactions.clearInvocations as unknown as (...targets: object[]) => void;

/** Forgets calls and stubs: `reset(mailer)`. */
export const reset = interactions.reset as unknown as (...targets: object[]) => void;

/** Reports each recorded call, until the scope ends: `onCall(({ name, args }) => console.log(name, args))`. */
export const onCall = interactions.onCall as unknown as types.OnCall;

/** Describes the stubs and calls of a target, or of the whole test: `console.log(explain(rates))`. */
export const explain = explaining.explain as unknown as types.Explain;

/**
 * Runs a sync or async callback in a scope of its own, and returns its result.
 * @example await isolate(async () => { mockStatic(rates); await billing.run(); });
 */
export const isolate = scopes.isolate as unknown as <Result>(callback: () => Result) => Result;

/** Undoes everything in the current scope: `afterEach(() => restoreAll())`. */
export const restoreAll = scopes.restoreAll as unknown as () => void;

/**
 * Reads and writes private state.
 * @example Whitebox.setInternalState(billing, 'MAX_RETRIES', 0);
 */
export const Whitebox = whitebox.Whitebox as unknown as types.WhiteboxMethods;

/** Makes a function, a member (a private one too) or a part of a class do nothing: `suppress(audit, 'flush')`. */
export const suppress = suppressing.suppress as unknown as types.Suppress;

/**
 * Selects the constructor and field initializers of a class and its prepared ancestors.
 * @example suppress(constructorOf(Connection));
 */
export const constructorOf = suppressing.constructorOf as unknown as (type: types.AnyClass) => types.Selector;

/** Selects one instance field's initializer: `suppress(field(Report, '#pool'))`. */
export const field = suppressing.field as unknown as types.Field;

/** Selects a class's own methods: `suppress(methodsDeclaredIn(Audit))`. */
export const methodsDeclaredIn = suppressing.methodsDeclaredIn as unknown as (type: types.AnyClass) => types.Selector;

/**
 * Skips the load-time work of a module, or of all that a glob matches. Write it at the top level, with literal arguments.
 * @example suppressStaticInitializationFor('../src/server.js', { except: ['logger'] });
 */
export const suppressStaticInitializationFor = initializers.suppressStaticInitializationFor as unknown as (
  specifier: string,
  selection?: types.InitializerSelection,
) => void;

/**
 * Evaluates one module anew, sharing its dependencies, and returns what the callback returns.
 * @example const server = await importFresh(() => import('../src/server.js'), { suppress: true });
 */
export const importFresh = initializers.importFresh as unknown as types.ImportFresh;

/** Matches anything, `null` and `undefined` too, or any value of a type: `verify(log).calledWith(any(), any(Date))`. */
export const any = matchers.any as unknown as types.Any;

/** Matches any string: `verify(send).calledWith(anyString())`. */
export const anyString = matchers.anyString as unknown as () => types.Matcher<string>;

/** Matches any number: `verify(charge).calledWith(anyNumber())`. */
export const anyNumber = matchers.anyNumber as unknown as () => types.Matcher<number>;

/** Matches `true` and `false`: `verify(toggle).calledWith(anyBoolean())`. */
export const anyBoolean = matchers.anyBoolean as unknown as () => types.Matcher<boolean>;

/** Matches any function: `verify(subscribe).calledWith(anyFunction())`. */
export const anyFunction = matchers.anyFunction as unknown as () => types.Matcher<types.AnyClass>;

/** Matches the rest of an argument list: `verify(log).calledWith('warn', anyArgs())`. */
export const anyArgs = matchers.anyArgs as unknown as () => types.AnyArgs;

/** Matches by structure, as a plain value does: `verify(save).calledWith(eq({ id: 1 }))`. */
export const eq = matchers.eq as unknown as types.Eq;

/** Matches by identity: `verify(save).calledWith(same(order))`. */
export const same = matchers.same as unknown as types.Same;

/** Matches what a predicate accepts: `verify(save).calledWith(argThat((order) => order.total > 0))`. */
export const argThat = matchers.argThat as unknown as types.ArgThat;

/** Matches an object that has at least these properties: `verify(save).calledWith(objectContaining({ id: 1 }))`. */
export const objectContaining = matchers.objectContaining as unknown as types.ObjectContaining;

/** Matches a string with this text, or an array or set with this item: `verify(send).calledWith(contains('@'))`. */
export const contains = matchers.contains as unknown as types.Contains;

/** Matches a string by its start: `verify(get).calledWith(startsWith('/api/'))`. */
export const startsWith = matchers.startsWith as unknown as (prefix: string) => types.Matcher<string>;

/** Matches a string by its end: `verify(read).calledWith(endsWith('.json'))`. */
export const endsWith = matchers.endsWith as unknown as (suffix: string) => types.Matcher<string>;

/** Matches a string by a pattern: `verify(find).calledWith(matches(/^INV-\d+$/))`. */
export const matches = matchers.matches as unknown as (pattern: RegExp | string) => types.Matcher<string>;

/** Matches what is greater than the bound: `verify(charge).calledWith(gt(0))`. */
export const gt = matchers.gt as unknown as types.Comparison;

/** Matches what is greater than or equal to the bound: `verify(charge).calledWith(geq(1))`. */
export const geq = matchers.geq as unknown as types.Comparison;

/** Matches what is less than the bound: `verify(charge).calledWith(lt(100))`. */
export const lt = matchers.lt as unknown as types.Comparison;

/** Matches what is less than or equal to the bound: `verify(charge).calledWith(leq(99))`. */
export const leq = matchers.leq as unknown as types.Comparison;

/** Matches `null` and `undefined` as well: `verify(greet).calledWith(nullable(anyString()))`. */
export const nullable = matchers.nullable as unknown as types.Modifier;

/** Matches what a value or matcher does not: `verify(lookup).calledWith(not('EUR'))`. */
export const not = matchers.not as unknown as types.Modifier;

/** Matches what all of these do: `verify(charge).calledWith(and(gt(0), lt(100)))`. */
export const and = matchers.and as unknown as types.Combinator;

/** Matches what any of these does: `verify(lookup).calledWith(or('EUR', 'USD'))`. */
export const or = matchers.or as unknown as types.Combinator;

/**
 * Makes a captor: pass its `capture()` as an argument, then read its `value`.
 * @example const body = captor<string>();
 */
export const captor = matchers.captor as unknown as types.MakeCaptor;
