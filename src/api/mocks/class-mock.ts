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
import {
  mockFunction,
  mockObjects,
  type Behaviour,
  type MemberOptions,
  type MockObject,
} from '../../targets/mock-objects.js';
import { memberName } from '../../targets/owners.js';
import { privateTargetsOf } from '../../targets/privates.js';
import { isStubbed } from './any-member.js';
import { deepObject } from './deep-mock.js';
import { stepsOfMocks } from './deep-steps.js';
import { tagForRunner } from './identity.js';
import { mockInterface } from './interface-mock.js';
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

/** `this.retries = 3`, `closed = false` or its lowered form, also behind a guard that has lost its comments. */
const PLAIN_FIELD = new RegExp(
  String.raw`(?:\bthis\.|(?:^|[{;}])\s*|\(this,\s*["'])([\w$]+)(?:\s*=|["'],)\s*(?:[^;\n]*\$ps[^;\n]*?:[\s(]*)?(?:true\b|false\b|-?\d|['"\x60])`,
  'gm',
);

const shapesOf = (type: AnyFunction): ClassShape[] =>
  classesOf(type.prototype).flatMap((ancestor) => (isEsClass(ancestor) && identify(ancestor)?.site.class) || []);

const sourceOf = (type: AnyFunction): string => [type, ...classesOf(type.prototype)].map(textOf).join();

const unlisted = new WeakMap<object, [Key, Flavour][]>();

/**
 * Functions that an instance has and no prototype shows: abstract methods, which leave only the calls that their class
 * makes of them, and those that the constructor of an unprepared or an ES5 class assigns.
 */
function unlistedFunctionsOf(type: AnyFunction): [Key, Flavour][] {
  return getOrAdd(unlisted, type, () => {
    const text = sourceOf(type);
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

function addTag(mock: object): void {
  const declared = Object.getOwnPropertyDescriptor(mock, Symbol.toStringTag)?.get;
  const get = (): unknown =>
    tagForRunner(mock, get) ??
    (declared ? declared.call(mock) : Reflect.get(Object.getPrototypeOf(mock) as object, Symbol.toStringTag, mock));
  Object.defineProperty(mock, Symbol.toStringTag, { get, configurable: true });
}

/**
 * A constructor may make resources under any name, as in `stripe.customers`, so the mock inherits a deep member of every
 * name that it lacks. A flag, a count or a text is left `undefined`, where a mock would read as true.
 */
function addDeepFields(
  mock: object,
  type: AnyFunction,
  { name, isMocked }: { name: string; isMocked: (key: Key) => boolean },
  behaviour: Behaviour,
): MockObject | undefined {
  const plain = new Set<Key | undefined>(Array.from(sourceOf(type).matchAll(PLAIN_FIELD), (match) => match[1]));
  const isResource = (key: Key): boolean => isMocked(key) && !plain.has(key);
  for (const key of Object.keys(mock))
    if (ownValue(mock, key) === undefined && isResource(key)) Reflect.deleteProperty(mock, key);
  const fields = deepObject(
    Object.create(type.prototype) as object,
    { name, nested: [], isMocked: isResource },
    behaviour,
  );
  Object.setPrototypeOf(mock, fields);
  return mockObjects.get(fields);
}

export function mockInstance(type: AnyFunction, options: Options): object {
  const name = options.name ?? nameOf(type);
  if (stepsOfMocks.has(type))
    return mockInterface(Object.create(type.prototype) as object, { unstubbed: 'deep', ...options, name });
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
  const behaviour = behaviourOf(options, 'default', { self: () => mock });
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
      member.whileQuiet = () =>
        // The runner compares two iterables by their items alone.
        key === Symbol.iterator ? [tagForRunner(mock, fn) ?? []].flat().values() : (async function* () {})();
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
  addTag(mock);
  const fields = options.unstubbed === 'deep' ? addDeepFields(mock, type, { name, isMocked }, behaviour) : undefined;
  const member = (key: Key): Target | undefined =>
    members.get(key) ?? (Object.hasOwn(mock, key) ? undefined : fields?.member(key));
  mockNames.set(mock, name);
  mockObjects.set(mock, { name, members, member, nested: fields?.nested, takesAnyName: !!fields });
  if (isBuilt && hasPrivates) for (const target of privateTargetsOf(mock)) addWatch(currentScope(), { target });
  return mock;
}
