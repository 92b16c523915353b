// What a mocked module is made of: a deep mock that can be read from, called, constructed and extended.
import { mockNames } from '../../matching/mock-names.js';
import { isObject, type AnyFunction, type Key } from '../../reflection.js';
import { signature } from '../../report/calls.js';
import { isCalledByTooling } from '../../seams/callers.js';
import { constructionTarget } from '../../seams/construction.js';
import { targetsOfStandIns } from '../../seams/swapped.js';
import { dispatch, type Entrance } from '../../table/dispatch.js';
import type { Answer, Target } from '../../table/model.js';
import { mockFunction, mockObjects } from '../../targets/mock-objects.js';
import { memberName } from '../../targets/owners.js';
import { deepAnswer } from '../mocks/deep.js';
import { isProbed, isStubbed } from '../mocks/interface-mock.js';

/** Throws if the running code has no business with the mock. */
export type Guard = () => void;

/** The members of any name that one object has. Each is made when it is first named. */
export class Members {
  private readonly targets = new Map<Key, Target>();
  private readonly mocks = new Map<Key, AnyFunction>();
  private readonly nested: object[] = [];

  constructor(
    private readonly name: string,
    private readonly guard: Guard,
    /** Whose members they are. */
    private readonly owner: () => object,
  ) {}

  make(key: Key): AnyFunction {
    let mock = this.mocks.get(key);
    if (!mock) {
      mock = anything(memberName(this.name, key), this.guard, this.owner());
      this.mocks.set(key, mock);
      this.targets.set(key, targetsOfStandIns.get(mock) as Target);
      this.nested.push(mock);
    }
    return mock;
  }

  /** What `await` and printers look for is missing until it is stubbed. */
  find(key: Key): AnyFunction | undefined {
    return isProbed(key) && !isStubbed(this.targets.get(key)) ? undefined : this.make(key);
  }

  /** Lets the verbs take `view` as a mock that has these members, apart from the keys that hold plain values. */
  showAs(view: object, isValue: (key: Key) => boolean): void {
    const { name, targets: members, nested } = this;
    const member = (key: Key): Target | undefined => (isValue(key) ? undefined : targetsOfStandIns.get(this.make(key)));
    mockNames.set(view, name);
    mockObjects.set(view, { name, members, member, nested, takesAnyName: true });
  }
}

/** Instances share their methods, so one stub reaches those that were made as the code under test loaded. */
function prototypeFor(name: string, guard: Guard, type: () => object): object {
  const members = new Members(name, guard, () => prototype);
  const base = Object.defineProperty({}, 'constructor', { get: type, configurable: true });
  const prototype: object = new Proxy(base, {
    get: (_, key, receiver) => (key in base ? Reflect.get(base, key, receiver) : members.find(key)),
    // This is how the verbs find a method that an instance inherits.
    getOwnPropertyDescriptor(_, key) {
      const value = key in base ? undefined : members.find(key);
      return value ? { value, writable: true, configurable: true } : Reflect.getOwnPropertyDescriptor(base, key);
    },
  });
  members.showAs(prototype, (key) => key in base);
  return prototype;
}

/** `new` comes to the mock itself, so it needs no rewritten caller, and is always recorded. */
function constructorFor(type: AnyFunction, name: string, guard: Guard): (args: unknown[], heir: AnyFunction) => object {
  const target = constructionTarget(type);
  const { seam } = target;
  let building = type;
  const build = (args: unknown[] = []): object => {
    const instance = Object.create(building.prototype as object) as object;
    if (building === type) mockNames.set(instance, signature(`new ${name}`, args));
    return instance;
  };
  const unstubbed: Answer = ({ args }) => (guard(), build(args));
  Object.assign(seam, { open() {}, close() {}, realInsideAnswers: false, makeDefault: build });
  seam.permanent = { target, unstubbed };

  const entrance: Entrance = { entry: construct, ownFrames: 1, callReal: (_, args) => build(args) };
  function construct(args: unknown[], heir: AnyFunction): object {
    building = heir;
    const result = dispatch(seam, entrance, undefined, args);
    // What `whenNew` gives for the parent would take the place of a subclass's `this`, and its methods would be lost.
    return isObject(result) && (heir === type || result instanceof heir) ? result : ((building = heir), build(args));
  }
  return construct;
}

export function anything(name: string, guard: Guard, owner?: object, given?: Members): AnyFunction {
  const results = deepAnswer((call) => anything(call, guard));
  const unstubbed: Answer = (invocation) => (guard(), results(invocation));
  const [base, target] = mockFunction({ name, owner, behaviour: { unstubbed } });
  const members = given ?? new Members(name, guard, () => mock);

  function get(_: object, key: Key, receiver: unknown): unknown {
    if (key === Symbol.toPrimitive) return () => name;
    if (key in base) return Reflect.get(base, key, receiver === mock ? base : receiver);
    // Jest takes whatever has `calls.all` for one of Jasmine's spies.
    return key === 'calls' && isCalledByTooling(get) ? undefined : members.find(key);
  }

  const mock: AnyFunction = new Proxy<AnyFunction>(base, {
    get,
    construct: (_, args: unknown[], heir) => construct(args, heir as AnyFunction),
    // esbuild's interop copies a module's own keys onto an heir of its prototype, so any name must be found there too.
    getPrototypeOf: () => parent,
  });
  const parent = new Proxy(Object.create(Function.prototype) as object, { get: (_, key) => get(base, key, mock) });
  base.prototype = prototypeFor(name, guard, () => mock);
  const construct = constructorFor(mock, name, guard);
  targetsOfStandIns.set(mock, target);
  members.showAs(mock, (key) => Object.hasOwn(base, key) && !targetsOfStandIns.has(Reflect.get(base, key) as object));
  return mock;
}
