// The four forms of verification. `inOrder` has the same four, with a judge of its own.
import type { Wanted } from '../../matching/arguments.js';
import { peek } from '../../modules/getters.js';
import {
  isClass,
  isEsClass,
  isFunction,
  isKey,
  isObject,
  keyText,
  nameOf,
  type AnyFunction,
  type Key,
} from '../../reflection.js';
import { capturePlace, type Place } from '../../report/places.js';
import { invalid, wrongArgument } from '../../report/usage.js';
import { constructionTarget, isConstructionWatched } from '../../seams/construction.js';
import { currentScope } from '../../table/current.js';
import type { Target } from '../../table/model.js';
import { covers, watchesOf } from '../../table/watches.js';
import { renderSlotOf } from '../../targets/components.js';
import { memberTarget } from '../../targets/keyed/target.js';
import { mockObjects } from '../../targets/mock-objects.js';
import { ownerName } from '../../targets/owners.js';
import { privateTarget } from '../../targets/privates.js';
import { isRecorded } from '../../targets/recorded.js';
import { asClass, asName, asOwner, asTarget, begin } from '../arguments.js';
import { forgetChainWrittenInCheck } from '../mocks/deep.js';
import { asWanted } from '../wanted.js';
import { requireCovered, withOwner } from './coverage.js';
import { judgeCount, type Judge } from './judge.js';
import { asMode, type Mode } from './modes.js';
import { checkInTime } from './timed.js';

/** One `verify…(…)` that is waiting for the call which finishes it. */
class Verification {
  readonly mode: Mode;
  private readonly scope = currentScope();
  private readonly finish: () => void;

  constructor(
    private readonly judge: Judge,
    verb: string,
    subject: () => string,
    mode: unknown,
    private readonly place: Place,
    example: string,
  ) {
    this.mode = asMode(verb, mode);
    if (this.mode.kind === 'calls' && judge === judgeCount)
      throw invalid(
        'calls(n) takes the next n calls in order, so it works only with inOrder. Use times(n) or atLeast(n).',
      );
    this.finish = begin(this.scope, place, () => [
      `${verb}(${subject()})`,
      `checked nothing. Finish it with the call that is wanted, such as ${example}.`,
    ]);
  }

  /** A step that throws has said what is wrong, and need not be reported as unfinished too. */
  attempt<Result>(step: () => Result): Result {
    try {
      return step();
    } catch (error) {
      this.finish();
      throw error;
    }
  }

  check(given: Target, wanted: unknown[] | undefined): Promise<void> | undefined {
    const { scope, mode, judge } = this;
    this.finish();
    const target = mode.kind === 'only' && isRecorded(scope, given) ? withOwner(scope, given) : given;
    requireCovered(scope, target, mode);
    const name =
      watchesOf(scope, target.seam).find((watch) => watch.label && covers(watch.target, target))?.label ?? target.name;
    const check = { scope, target: { ...target, name }, mode, wanted: wanted && asWanted(wanted) };
    if (mode.timing) return checkInTime(check, mode.timing, judge, this.place);
    const verdict = judge(check);
    if (!verdict.holds) throw verdict.failure();
    verdict.accept();
    return undefined;
  }

  checkAny(target: Target, verb: string, args: unknown[]): Promise<void> | undefined {
    if (args.length === 0) return this.check(target, undefined);
    this.finish();
    throw invalid(
      `${verb}() takes nothing. Give arguments to calledWith or withArguments, and a count as times(n) after the target.`,
    );
  }

  /** With `never()`, an empty list means any arguments, so that the check cannot pass by accident. */
  checkMember(target: Target, args: unknown[]): Promise<void> | undefined {
    const wanted: Wanted = this.mode.isNever && args.length === 0 ? undefined : args;
    return this.check(target, wanted as unknown[] | undefined);
  }
}

/** What `await` and printers look for. */
const isProbe = (key: Key): boolean =>
  key === 'then' ||
  key === 'toJSON' ||
  key === 'constructor' ||
  (typeof key === 'symbol' && /^(Symbol\.to|nodejs\.util)/.test(key.description ?? ''));

/** For a class, `verify` is about `new`, and its statics are left to `verifyStatic`. */
const meansNew = (fn: AnyFunction): boolean => isEsClass(fn) || (isConstructionWatched(fn) && isClass(fn));

/** A model, `axios` or a member of a deep mock is both a function and an owner: `verify(User).create(…)`. */
function memberOfFunction(subject: AnyFunction | undefined, key: Key): Target | undefined {
  if (!subject) return undefined;
  const isOwnMethod = (): boolean =>
    !meansNew(subject) && !(key in Function.prototype) && isFunction(peek(subject, key));
  return mockObjects.get(subject)?.member(key) ?? (isOwnMethod() ? memberTarget(subject, key) : undefined);
}

function refuseCheck(target: Target, key: Key, subject?: object): never {
  const forStatic = subject ? ` For a static member, use verifyStatic(${nameOf(subject)}).${keyText(key)}(…).` : '';
  throw invalid(
    `verify(${target.name.replace(/^new /, '')}) offers calledWith(…) and called(), not '${keyText(key)}'.${forStatic}`,
  );
}

function ofTarget(verification: Verification, target: Target, subject?: AnyFunction): object {
  const checks = {
    calledWith: (...args: unknown[]) => verification.check(target, args),
    called: (...args: unknown[]) => verification.checkAny(target, 'called', args),
  };
  return new Proxy(checks, {
    get(_, key) {
      if (key === 'calledWith' || key === 'called') return checks[key];
      if (isProbe(key)) return undefined;
      const member = verification.attempt(() => memberOfFunction(subject, key) ?? refuseCheck(target, key, subject));
      return (...args: unknown[]) => verification.checkMember(member, args);
    },
  });
}

function ofMembers(verification: Verification, owner: object): object {
  verification.attempt(() => forgetChainWrittenInCheck(owner));
  return new Proxy(
    {},
    {
      get(_, key) {
        if (isProbe(key) && (key !== 'toJSON' || !(key in owner))) return undefined;
        const target = verification.attempt(() => {
          if ((key === 'calledWith' || key === 'called') && !Object.hasOwn(owner, key)) {
            throw invalid(
              `verify was given an object, so it needs a member: verify(object).method(…), or verify(object, 'method').${key}(…).`,
            );
          }
          return memberTarget(owner, key);
        });
        return (...args: unknown[]) => verification.checkMember(target, args);
      },
    },
  );
}

type Checks<Name extends string> = Record<Name, (...args: unknown[]) => Promise<void> | undefined>;

export interface Verifiers {
  verify(subject: unknown, keyOrMode?: unknown, modeAfterKey?: unknown): object;
  verifyStatic(owner: unknown, mode?: unknown): object;
  verifyPrivate(owner: unknown, mode?: unknown): Checks<'invoke'>;
  verifyNew(type: unknown, mode?: unknown): Checks<'withArguments' | 'withNoArguments' | 'withAnyArguments'>;
}

export function verifiers(judge: Judge): Verifiers {
  function verify(subject: unknown, keyOrMode?: unknown, modeAfterKey?: unknown): object {
    const place = capturePlace(verify, 1);
    const hasKey = isKey(keyOrMode);
    if (!isObject(subject))
      throw wrongArgument('verify', 'a function, a mock or a spied object, without calling it', subject);
    if (!hasKey && !isFunction(subject) && !renderSlotOf(subject)) {
      const owner = asOwner('verify', subject);
      return ofMembers(
        new Verification(judge, 'verify', () => ownerName(owner), keyOrMode, place, '.method(…)'),
        owner,
      );
    }
    const fn = hasKey || !isFunction(subject) ? undefined : subject;
    const target =
      fn && meansNew(fn) ? constructionTarget(fn) : asTarget('verify', subject, hasKey ? keyOrMode : undefined);
    forgetChainWrittenInCheck(target.owner);
    const mode = hasKey ? modeAfterKey : keyOrMode;
    return ofTarget(
      new Verification(judge, 'verify', () => target.name, mode, place, '.calledWith(…) or .called()'),
      target,
      fn,
    );
  }

  function verifyStatic(given: unknown, mode?: unknown): object {
    const owner = asOwner('verifyStatic', given);
    return ofMembers(
      new Verification(
        judge,
        'verifyStatic',
        () => ownerName(owner),
        mode,
        capturePlace(verifyStatic, 1),
        '.member(…)',
      ),
      owner,
    );
  }

  function verifyPrivate(given: unknown, mode?: unknown): ReturnType<Verifiers['verifyPrivate']> {
    const owner = asOwner('verifyPrivate', given);
    const verification = new Verification(
      judge,
      'verifyPrivate',
      () => ownerName(owner),
      mode,
      capturePlace(verifyPrivate, 1),
      ".invoke('name', …)",
    );
    return {
      invoke: (name: unknown, ...args: unknown[]) =>
        verification.checkMember(
          verification.attempt(() => privateTarget(owner, asName('invoke', name))),
          args,
        ),
    };
  }

  function verifyNew(given: unknown, mode?: unknown): ReturnType<Verifiers['verifyNew']> {
    const type = asClass('verifyNew', given);
    const target = constructionTarget(type);
    forgetChainWrittenInCheck(target.owner);
    const verification = new Verification(
      judge,
      'verifyNew',
      () => nameOf(type),
      mode,
      capturePlace(verifyNew, 1),
      '.withArguments(…) or .withAnyArguments()',
    );
    return {
      withArguments: (...args: unknown[]) => verification.check(target, args),
      withNoArguments: () => verification.check(target, []),
      withAnyArguments: (...args: unknown[]) => verification.checkAny(target, 'withAnyArguments', args),
    };
  }

  return { verify, verifyStatic, verifyPrivate, verifyNew };
}

export const { verify, verifyStatic, verifyPrivate, verifyNew } = verifiers(judgeCount);
