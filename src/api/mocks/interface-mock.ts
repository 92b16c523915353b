// A mock that has a member of any name, for a type that leaves nothing behind at run time.
import { mockNames } from '../../matching/mock-names.js';
import { chainOf, findProperty, isFunction, isObject, ownValue, type AnyFunction, type Key } from '../../reflection.js';
import { isCalledByTooling } from '../../seams/callers.js';
import { targetsOfStandIns } from '../../seams/swapped.js';
import { currentScope } from '../../table/current.js';
import type { Answer, Target } from '../../table/model.js';
import { VIEW_KEYS, viewProperty } from '../../table/runner-view.js';
import { stubsOf } from '../../table/watches.js';
import { mockFunction, mockObjects, type Behaviour } from '../../targets/mock-objects.js';
import { memberName } from '../../targets/owners.js';
import { deepAnswer } from './deep.js';
import { behaviourOf, memberFilter, type Options } from './options.js';

/** What `await`, printers, matchers and frameworks look for on any object. A mock has none of these unless stubbed. */
const PROBED =
  /^(then|toJSON|asymmetricMatch|inspect|nodeType|tagName|hasAttribute|_isMockFunction|\$\$typeof|@@.*|__.*)$/;

export const isProbed = (key: Key): boolean => typeof key === 'symbol' || PROBED.test(key);

export const isStubbed = (target: Target | undefined): boolean =>
  !!target?.seam.users && stubsOf(currentScope(), target.seam).length > 0;

export const deepMocks = (): Answer => deepAnswer((name) => mockInterface({}, { name, unstubbed: 'deep' }));

export function mockInterface(values: object, options: Options): object {
  const data = Object.create(
    Object.getPrototypeOf(values) as object | null,
    Object.getOwnPropertyDescriptors(values),
  ) as object;
  const behaviour = behaviourOf(options, 'default', { self: () => mock, deep: deepMocks });
  const mock: object = withAnyMember(data, options.name ?? 'mock', behaviour, options);
  return mock;
}

function withAnyMember(base: object, name: string, behaviour: Behaviour, options: Options): object {
  const members = new Map<Key, Target>();
  const functions = new Map<Key, AnyFunction>();
  const nested = Object.keys(base)
    .map((key) => ownValue(base, key))
    .filter(isObject)
    .filter((value) => mockNames.has(value));
  const isMocked = memberFilter(options, name);
  const isData = (key: Key): boolean => chainOf(base).some((link) => Object.hasOwn(link, key));

  const member = (key: Key): Target | undefined => {
    if (isData(key) || !isMocked(key)) return undefined;
    if (!members.has(key)) {
      const fullName = memberName(name, key);
      // Such as `toString`. It is real until stubbed, and the mock's own, or a stub on it would reach every object.
      const inherited = findProperty(base, key)?.descriptor.value as unknown;
      const real = isFunction(inherited)
        ? (receiver: unknown, args: unknown[]) => Reflect.apply(inherited, receiver, args)
        : undefined;
      const [fn, target] = mockFunction({ name: fullName, owner: mock, behaviour, real, whileQuiet: real });
      // A member of a deep mock may be read from, as well as called: `api.users.find()`.
      const isDeep = options.unstubbed === 'deep' && !real;
      const shown = isDeep ? (withAnyMember(fn, fullName, behaviour, { unstubbed: 'deep' }) as AnyFunction) : fn;
      if (isDeep) nested.push(shown);
      targetsOfStandIns.set(shown, target);
      members.set(key, target);
      functions.set(key, shown);
    }
    return members.get(key);
  };

  function get(_: object, key: Key, receiver: unknown): unknown {
    const own = targetsOfStandIns.get(base);
    if (own && VIEW_KEYS.includes(key)) return viewProperty(own, key);
    if (isData(key) || key === 'constructor') return Reflect.get(base, key, receiver);
    // Jest takes whatever has `calls.all` for one of Jasmine's spies.
    const isHidden = isProbed(key) || (key === 'calls' && !!own && isCalledByTooling(get));
    if (isHidden) return isStubbed(members.get(key)) ? functions.get(key) : Reflect.get(base, key);
    member(key);
    return functions.get(key) ?? Reflect.get(base, key);
  }

  const mock: object = new Proxy(base, { get, has: (_, key) => key in base || isStubbed(members.get(key)) });
  mockNames.set(mock, name);
  mockObjects.set(mock, { name, members, member, nested, takesAnyName: true });
  return mock;
}
