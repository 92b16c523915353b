// A mock that is an instance of a class, made without running any of the class's code.
import { mockNames } from '../../matching/mock-names.js';
import { identify } from '../../modules/identify.js';
import type { ClassShape, Flavour } from '../../protocol.js';
import {
  classesOf,
  findProperty,
  flavourOf,
  getOrAdd,
  isEsClass,
  isFunction,
  memberKeys,
  nameOf,
  ownValue,
  textOf,
  type AnyFunction,
  type Key,
} from '../../reflection.js';
import { currentScope } from '../../table/current.js';
import type { Target } from '../../table/model.js';
import { addWatch } from '../../table/watches.js';
import { hollowInstance, isWhollyPrepared } from '../../targets/constructors.js';
import { mockFunction, mockObjects, type MemberOptions } from '../../targets/mock-objects.js';
import { memberName } from '../../targets/owners.js';
import { privateTargetsOf } from '../../targets/privates.js';
import { deepMocks, isStubbed, mockInterface } from './interface-mock.js';
import { behaviourOf, memberFilter, type Options } from './options.js';

/** Printers call these. */
const DESCRIBES = new Set<Key>(['toString', 'valueOf', 'toLocaleString', 'toJSON', Symbol.toPrimitive]);
const ITERATES = new Set<Key>([Symbol.iterator, Symbol.asyncIterator]);
/** Their mere presence changes how `await`, matchers and printers treat an object, so they appear only when stubbed. */
const HIDDEN = new Set<Key>([
  'then',
  'asymmetricMatch',
  '$$typeof',
  Symbol.toStringTag,
  Symbol.for('nodejs.util.inspect.custom'),
]);

const shapesOf = (type: AnyFunction): ClassShape[] =>
  classesOf(type.prototype).flatMap((ancestor) => (isEsClass(ancestor) && identify(ancestor)?.site.class) || []);

const unlisted = new WeakMap<object, [Key, Flavour][]>();

/**
 * Functions that an instance has and no prototype shows: abstract methods, which leave only the calls that their class
 * makes of them, and those that the constructor of an unprepared or an ES5 class assigns.
 */
function unlistedFunctionsOf(type: AnyFunction): [Key, Flavour][] {
  return getOrAdd(unlisted, type, () => {
    const text = [type, ...classesOf(type.prototype)].map(textOf).join();
    const called = text.matchAll(/\bthis\.([\w$]+)\(/g);
    const assigned = text.matchAll(
      /\b(?:_?this|self|that)\.([\w$]+)\s*=\s*(async\s+)?(?:function\b|\([^()]*\)\s*=>|[\w$]+\s*=>)/g,
    );
    const found = [...called, ...assigned].map(([, key = '', isAsync]): [Key, Flavour] => [
      key,
      isAsync ? 'async' : 'plain',
    ]);
    return [...new Map(found)].filter(([key]) => !(key in type.prototype));
  });
}

export function mockInstance(type: AnyFunction, options: Options): object {
  const name = options.name ?? nameOf(type);
  const shapes = shapesOf(type);
  const functionFields = new Map(
    shapes
      .toReversed()
      .flatMap(({ fields }) =>
        fields.flatMap((field): [Key, Flavour][] =>
          field.flavour && field.name[0] !== '#' ? [[field.name, field.flavour]] : [],
        ),
      ),
  );
  for (const [key, flavour] of unlistedFunctionsOf(type))
    if (!functionFields.has(key)) functionFields.set(key, flavour);
  const keys = [...new Set([...functionFields.keys(), ...memberKeys(type.prototype)])];
  const isEmpty =
    keys.length === 0 &&
    shapes.length > 0 &&
    shapes.every(({ fields, privates }) => fields.length + privates.length === 0);
  // A class whose every member is abstract is an interface in all but name.
  if (isEmpty) return mockInterface(Object.create(type.prototype) as object, { ...options, name });
  const isMocked = memberFilter(options, name, keys);

  // Real methods need the private members and arrow fields that only construction gives.
  const hasPrivates = shapes.some(({ privates, preamble }) => privates.length > 0 || preamble);
  // That runs the constructor of an unprepared parent, so it is done for one only where real members were asked for.
  const hasRealMembers = !!(options.only ?? options.except) || options.unstubbed === 'real';
  const isBuilt =
    (hasPrivates || functionFields.size > 0) && (isWhollyPrepared(type) || (hasRealMembers && shapes.length > 0));
  const mock = isBuilt ? hollowInstance(type) : (Object.create(type.prototype) as object);
  const behaviour = behaviourOf(options, 'default', { self: () => mock, deep: deepMocks });
  const members = new Map<Key, Target>();

  for (const key of keys) {
    const descriptor: PropertyDescriptor = functionFields.has(key)
      ? { value: ownValue(mock, key) }
      : (findProperty(type.prototype, key)?.descriptor ?? {});
    const { value, get, set } = descriptor as { value?: unknown; get?: AnyFunction; set?: AnyFunction };
    if (!isFunction(value) && !functionFields.has(key) && !get && !set) continue;
    const member: MemberOptions = {
      name: memberName(name, key),
      owner: mock,
      behaviour: isMocked(key) ? behaviour : { unstubbed: undefined },
    };
    if (isFunction(value)) member.real = (receiver, args) => Reflect.apply(value, receiver, args);
    if (get || set) member.real = (receiver, args) => (args.length > 0 ? set : get)?.apply(receiver, args);
    member.isProbed = !!get || key === 'inspect' || key === 'hasAttribute';
    member.flavour = functionFields.get(key) ?? (isFunction(value) ? flavourOf(value) : 'plain');
    const isHidden = isMocked(key) && HIDDEN.has(key);
    if (isMocked(key) && DESCRIBES.has(key))
      member.whileQuiet = () => (key === 'toJSON' ? undefined : `[mock ${name}]`);
    if (isMocked(key) && ITERATES.has(key))
      member.whileQuiet = () => (key === Symbol.iterator ? [].values() : (async function* () {})());
    if (isHidden) member.whileQuiet = () => undefined;

    const [fn, target] = mockFunction(member);
    members.set(key, target);
    if (get || set)
      Object.defineProperty(mock, key, { get: get && fn, set: set && fn, configurable: true, enumerable: false });
    else if (isHidden)
      Object.defineProperty(mock, key, {
        get: () => (isStubbed(target) ? fn : undefined),
        configurable: true,
        enumerable: false,
      });
    else Object.defineProperty(mock, key, { value: fn, writable: true, configurable: true, enumerable: false });
  }
  mockNames.set(mock, name);
  mockObjects.set(mock, { name, members, member: (key) => members.get(key) });
  if (isBuilt && hasPrivates) for (const target of privateTargetsOf(mock)) addWatch(currentScope(), { target });
  return mock;
}
