// An object that has a member of any name, made when it is first asked for.
import { mockNames } from '../../matching/mock-names.js';
import { chainOf, findProperty, isFunction, ownValue, type AnyFunction, type Key } from '../../reflection.js';
import { isCalledByTooling } from '../../seams/callers.js';
import { targetsOfStandIns } from '../../seams/stand-ins.js';
import { currentScope } from '../../table/current.js';
import type { Target } from '../../table/model.js';
import { VIEW_KEYS, viewProperty } from '../../table/runner-view.js';
import { reaches, stubsOf } from '../../table/watches.js';
import { mockObjects, type MemberOptions } from '../../targets/mock-objects.js';
import { tagForRunner } from './identity.js';

/** What `await`, printers, matchers and frameworks look for on any object. A mock has none of these unless stubbed. */
const PROBED =
  /^(then|toJSON|asymmetricMatch|inspect|nodeType|tagName|hasAttribute|_isMockFunction|\$\$typeof|@@.*|__.*)$/;

const isProbed = (key: Key): boolean => typeof key === 'symbol' || PROBED.test(key);

export const isStubbed = (target: Target | undefined): boolean =>
  !!target?.seam.users &&
  stubsOf(currentScope(), target.seam).some((stub) => reaches(stub.target, { receiver: target.owner }));

export interface AnyMember {
  name: string;
  /** The mocks whose calls count as this one's. */
  nested: object[];
  /** `real` is for a member such as `toString`, which is real until it is stubbed. */
  make(key: Key, real: MemberOptions['real']): [AnyFunction, Target];
  isMocked?(key: Key): boolean;
  /** Whether a member that this mock has not made may have been stubbed through another. */
  isShared?(key: Key): boolean;
  /** For a function: gives its `prototype`, when that is first read. */
  makePrototype?(): object;
  traps?: ProxyHandler<object>;
}

/** The properties of `base` are the mock's data. */
export function withAnyMember(base: object, options: AnyMember): object {
  const { name, nested, make, isMocked, isShared, makePrototype, traps } = options;
  const members = new Map<Key, Target>();
  const functions = new Map<Key, AnyFunction>();
  const isData = (key: Key): boolean => chainOf(base).some((link) => Object.hasOwn(link, key));

  function member(key: Key): Target | undefined {
    if (isData(key) || isMocked?.(key) === false) return undefined;
    if (!members.has(key)) {
      // The mock has a `toString` of its own, or a stub on it would reach every object.
      const inherited = findProperty(base, key)?.descriptor.value as unknown;
      const [fn, target] = make(key, isFunction(inherited) ? (self, args) => inherited.apply(self, args) : undefined);
      members.set(key, target);
      functions.set(key, fn);
    }
    return members.get(key);
  }

  const hasStub = (key: Key): boolean => isStubbed(isShared?.(key) ? member(key) : members.get(key));
  // One that holds data is compared by that, as a test that gave it the data would expect.
  const isBare = (): boolean => !isFunction(base) && Object.keys(base).length === 0;

  function get(_: object, key: Key, receiver: unknown): unknown {
    const own = targetsOfStandIns.get(mock);
    if (own && VIEW_KEYS.includes(key)) return viewProperty(own, key);
    if (key === 'prototype' && makePrototype && !mockNames.has(ownValue(base, key) as object))
      Reflect.set(base, key, makePrototype());
    if (key === Symbol.toStringTag && isBare() && !hasStub(key))
      return tagForRunner(mock, get) ?? Reflect.get(base, key);
    if (isData(key) || key === 'constructor') return Reflect.get(base, key, receiver);
    // Jest takes whatever has `calls.all` for one of Jasmine's spies.
    const isHidden = isProbed(key) || (key === 'calls' && !!own && isCalledByTooling(get));
    if (isHidden) return hasStub(key) ? functions.get(key) : Reflect.get(base, key);
    member(key);
    return functions.get(key) ?? Reflect.get(base, key);
  }

  const mock: object = new Proxy(base, {
    ...traps,
    get,
    has: (_, key) => key in base || (targetsOfStandIns.has(mock) && VIEW_KEYS.includes(key)) || hasStub(key),
  });
  mockNames.set(mock, name);
  mockObjects.set(mock, { name, members, member, nested, takesAnyName: true });
  return mock;
}
