// How each built-in type that can change is copied.
import type { Kind } from '../../matching/state/kinds.js';
import { classWithPrototype, type AnyFunction } from '../../reflection.js';

interface Shell {
  /** An object of the type, which is given the original's prototype afterwards. */
  make(value: object, kind: Kind): object;
  fill?(copy: never, value: never, copyOf: (part: unknown) => unknown): void;
  /** `fill` does all the work, so that a subclass with private fields can be built by its own constructor. */
  canBeBuiltEmpty?: true;
}

/** The platform's own class, of the original's realm. */
const construct = ({ platform }: Kind, ...args: unknown[]): object =>
  Reflect.construct(classWithPrototype(platform[0] as object) as AnyFunction, args) as object;

const empty = (fill?: Shell['fill']): Shell => ({ make: (_, kind) => construct(kind), fill, canBeBuiltEmpty: true });

const fromOriginal: Shell = { make: (value, kind) => construct(kind, value) };

const error: Shell = {
  // Only a DOMException is tagged, and it has its message and its name from its constructor alone.
  make: (value, kind) =>
    Symbol.toStringTag in (kind.platform[0] as object)
      ? construct(kind, (value as Error).message, (value as Error).name)
      : new Error(),
  canBeBuiltEmpty: true,
  fill(copy: Error, value: Error, copyOf) {
    for (const key of ['stack', 'name', 'message', 'cause', 'errors']) {
      const own = Object.getOwnPropertyDescriptor(value, key);
      if (!own) continue;
      const part = copyOf(Reflect.get(value, key));
      Object.defineProperty(copy, key, { value: part, enumerable: own.enumerable, writable: true, configurable: true });
    }
  },
};

export const SHELLS = new Map<string, Shell>(
  Object.entries({
    Array: empty(),
    Error: error,
    Date: empty((copy: Date, value: Date) => Date.prototype.setTime.call(copy, Date.prototype.getTime.call(value))),
    Map: empty((copy: Map<unknown, unknown>, value: Map<unknown, unknown>, copyOf) =>
      Map.prototype.forEach.call(value, (item, key) => Map.prototype.set.call(copy, copyOf(key), copyOf(item))),
    ),
    Set: empty((copy: Set<unknown>, value: Set<unknown>, copyOf) =>
      Set.prototype.forEach.call(value, (item) => Set.prototype.add.call(copy, copyOf(item))),
    ),
    FormData: empty((copy: FormData, value: FormData) => value.forEach((item, name) => copy.append(name, item))),
    EventTarget: empty(),
    URL: fromOriginal,
    URLSearchParams: fromOriginal,
    Headers: fromOriginal,
    RegExp: fromOriginal,
    TypedArray: fromOriginal,
    ArrayBuffer: { make: (buffer) => (buffer as ArrayBuffer).slice(0) },
    SharedArrayBuffer: { make: (buffer) => (buffer as SharedArrayBuffer).slice(0) },
    DataView: {
      make(view, kind) {
        const { buffer, byteOffset, byteLength } = view as DataView;
        return construct(kind, buffer.slice(byteOffset, byteOffset + byteLength));
      },
    },
  } satisfies Record<string, Shell>),
);

/** These can change but cannot be copied. */
export const VIEWED = new Set(['Request', 'Response', 'Event']);
