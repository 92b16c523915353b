// Deep copies of arguments that still equal the originals. `structuredClone` would lose prototypes and private state.
import { Doubt, type Reason } from '../../matching/doubt.js';
import { isRevoked } from '../../matching/equality.js';
import { answersToEveryName, isMatcher } from '../../matching/matcher.js';
import { mockNames } from '../../matching/mock-names.js';
import { snapshotSources, uncopied } from '../../matching/snapshots.js';
import { stateKeysOf } from '../../matching/state/entries.js';
import { hiddenStateOf, isTiedToInstance, type HiddenState } from '../../matching/state/hidden.js';
import { builtInParts, kindOf, type Kind } from '../../matching/state/kinds.js';
import { storesOfProject } from '../../matching/state/stores.js';
import { identify } from '../../modules/identify.js';
import { privatesDeclaredIn } from '../../modules/privates.js';
import { isFunction, keyText, ownValue, tryRead, type AnyFunction, type Key } from '../../reflection.js';
import { cannotTell } from '../../report/doubts.js';
import { hollowInstance } from '../../targets/constructors.js';
import { SHELLS, VIEWED } from './snapshot-shells.js';

export function snapshot(args: unknown[]): unknown[] {
  const copier = new Copier();
  return args.map(copier.copyOf);
}

class Copier {
  private readonly copies = new Map<object, object>();
  private readonly stores = storesOfProject();

  readonly copyOf = (value: unknown): unknown => {
    if (typeof value !== 'object' || value === null) return value;
    if (mockNames.has(value) || isRevoked(value) || isMatcher(value) || uncopied.has(value)) return value;
    return this.copies.get(value) ?? this.make(value, kindOf(value));
  };

  private remember(value: object, copy: object): object {
    this.copies.set(value, copy);
    snapshotSources.set(copy, value);
    return copy;
  }

  private make(value: object, kind: Kind): object {
    const { builtIn, family = '', classes } = kind;
    const shell = SHELLS.get(family);
    // What is alive, as a promise or a DOM node is, or cannot change, as a Blob cannot.
    if (builtIn && !shell && !VIEWED.has(family)) return value;
    if (Reflect.ownKeys(value).length === 0 && answersToEveryName(value)) return value;
    const hidden = hiddenStateOf(value, kind, () => this.stores);
    const hasPrivates = classes.some((type) => privatesDeclaredIn(type).some((member) => !member.static));
    const canBuild = !hasPrivates || (classes.every((type) => identify(type)) && (!builtIn || shell?.canBeBuiltEmpty));
    if (hidden.unread || !canBuild || hidden.ownStores.some(({ isWeak }) => !isWeak))
      return this.remember(value, standInFor(value, kind));
    if (builtIn && !shell) return this.view(value, kind, hidden);

    const copy = tryRead(() =>
      hasPrivates ? hollowInstance(classes[0] as AnyFunction) : (shell?.make(value, kind) ?? {}),
    );
    if (!copy) return this.remember(value, standInFor(value, kind));
    this.remember(value, Object.setPrototypeOf(copy, Object.getPrototypeOf(value) as object | null) as object);
    shell?.fill?.(copy as never, value as never, this.copyOf);
    this.copyProperties(value, copy, kind);
    this.copyHidden(value, copy, kind, hidden);
    return copy;
  }

  /** A bound method or an arrow field would go on reading the original. */
  private copyField(part: unknown, copy: object, kind: Kind, key: Key): unknown {
    if (!isFunction(part) || mockNames.has(part)) return this.copyOf(part);
    const method: unknown =
      ownValue(part, 'name') === `bound ${keyText(key)}` && Reflect.get(Object.getPrototypeOf(copy) ?? {}, key);
    if (isFunction(method)) return this.remember(part, method.bind(copy));
    return isTiedToInstance(part, kind)
      ? this.remember(part, () => refuse(notCopied('function of its instance'), part))
      : part;
  }

  private copyProperties(value: object, copy: object, kind: Kind): void {
    for (const key of stateKeysOf(value, kind)) {
      const { get, set, ...descriptor } = Object.getOwnPropertyDescriptor(value, key) as PropertyDescriptor;
      // An enumerable getter is compared by what it gives, so that is what is kept.
      const read =
        get && descriptor.enumerable
          ? tryRead(() => [Reflect.get(value, key)])
          : 'value' in descriptor && [descriptor.value];
      const part = Array.isArray(read) ? { value: this.copyField(read[0], copy, kind, key) } : { get, set };
      Reflect.defineProperty(copy, key, { ...descriptor, ...part });
    }
  }

  private copyHidden(value: object, copy: object, kind: Kind, { fields, stores }: HiddenState): void {
    // A private arrow field that the copy was built with is bound to the copy, as it should be.
    for (const { read, write, sites } of fields) if (sites.length === 0) write(copy, this.copyOf(read(value)));
    for (const collection of new Set([...this.stores, ...stores].map((store) => store.collection))) {
      if (!collection.has(value)) continue;
      if (collection.add) collection.add(copy);
      else collection.set?.(copy, this.copyField(collection.get?.(value), copy, kind, ''));
    }
  }

  /** A request cannot be copied without touching its body, nor an event at all. So what can be read is, and the rest is the original's. */
  private view(value: object, kind: Kind, hidden: HiddenState): object {
    const kept = Object.create(Object.getPrototypeOf(value) as object) as Record<PropertyKey, unknown>;
    const parts = new Map<PropertyKey, unknown>();
    const view = new Proxy(kept, {
      get(_, key) {
        if (Object.hasOwn(kept, key) && typeof key === 'string') return kept[key];
        const part: unknown = parts.has(key)
          ? parts.get(key)
          : Reflect.get(Object.hasOwn(kept, key) ? kept : value, key);
        return isFunction(part) && key !== 'constructor' && !parts.has(key) ? part.bind(value) : part;
      },
    });
    this.remember(value, view);
    for (const [key, part] of Object.entries(builtInParts(value, kind))) parts.set(key, this.copyOf(part));
    this.copyProperties(value, kept, kind);
    this.copyHidden(value, view, kind, hidden);
    return view;
  }
}

const notCopied = (name: string): Reason => ({
  problem: `is a ${name}, which snapshotArguments cannot copy, so it may have changed since the call`,
  remedy: 'Write same(…) or any(…) for it, or read what matters at the time of the call, in thenAnswer or onCall.',
});

function refuse(reason: Reason, part: object): never {
  throw cannotTell('the argument was so at the time of the call', new Doubt(reason, part));
}

/** It keeps the type, for `any(Type)`, and the identity, for `same`. To look into it is to ask what cannot be told. */
function standInFor(value: object, { name }: Kind): object {
  const reason = notCopied(name);
  const lookInto = (): never => refuse(reason, standIn);
  const standIn: object = new Proxy(Object.create(Object.getPrototypeOf(value) as object | null) as object, {
    get: (_, key) => ((typeof key === 'symbol' && key !== Symbol.iterator) || key === 'then' ? undefined : lookInto()),
    has: lookInto,
    ownKeys: lookInto,
  });
  uncopied.set(standIn, reason);
  return standIn;
}
