// The variables and properties in which a function can be replaced.
import type { Binding } from '../modules/registry.js';
import { findProperty, isNamespace, tryRead, type Key } from '../reflection.js';
import { undoLater } from '../table/late-undos.js';
import type { Undo } from '../table/model.js';
import { originalOf } from './stand-ins.js';

export interface Holder {
  read(): unknown;
  /** Gives `undefined` if it cannot be written. */
  write(value: unknown): Undo | undefined;
}

/** Defines a property, and gives the function that puts back exactly what was there. */
export function redefine(owner: object, key: Key, next: PropertyDescriptor): Undo | undefined {
  const own = tryRead(() => Object.getOwnPropertyDescriptor(owner, key)) as PropertyDescriptor | undefined;
  const inherited = !own && findProperty(owner, key);
  const attributes = { enumerable: own?.enumerable ?? !inherited, configurable: own?.configurable ?? true };
  const writable = 'value' in next ? { writable: own?.writable ?? true } : {};
  // A bundler's exports may have a namespace's tag, and take a write all the same.
  if (isNamespace(owner) && own?.get) return undefined;
  if (!tryRead(() => Reflect.defineProperty(owner, key, { ...next, ...attributes, ...writable }))) return undefined;
  return () => void (own ? Reflect.defineProperty(owner, key, own) : Reflect.deleteProperty(owner, key));
}

/** A proxy may keep its members elsewhere, so that only an assignment reaches them, or describe them without values. */
function writeProperty(owner: object, key: Key, value: unknown): Undo | undefined {
  const read = (): unknown => tryRead(() => Reflect.get(owner, key));
  const descriptor = tryRead(() => findProperty(owner, key)?.descriptor) as PropertyDescriptor | undefined;
  const previous = descriptor?.get ? undefined : read();
  const undo = redefine(owner, key, { value });
  if (!undo) return undefined;
  if (descriptor?.get || (descriptor?.value === previous && read() !== previous)) return undo;
  const isDefined = read() !== previous;
  Reflect.deleteProperty(owner, key);
  if (isDefined) Reflect.defineProperty(owner, key, { value, writable: true, enumerable: true, configurable: true });
  else if (descriptor?.value !== undefined) undo();
  if (!isDefined && (!tryRead(() => Reflect.set(owner, key, value)) || read() === previous)) return undefined;
  return () => {
    if (isDefined) Reflect.deleteProperty(owner, key);
    if (originalOf(read()) !== previous || read() === value) Reflect.set(owner, key, previous);
  };
}

export const propertyHolder = (owner: object, key: Key): Holder => ({
  // A proxy that binds its methods gives a new function for every read.
  read: () => tryRead(() => Object.getOwnPropertyDescriptor(owner, key)?.value ?? Reflect.get(owner, key)),
  write: (value) => writeProperty(owner, key, value),
});

export const bindingHolder = ({ read, write }: Pick<Binding, 'read' | 'write'>): Holder => ({
  read: () => tryRead(read),
  write(value) {
    const previous = read();
    write?.(value);
    return write && (() => write(previous));
  },
});

/** Writes a stand-in. If something has covered it by the time of the undo, that waits for it to come back. */
export function place(holder: Holder, standIn: unknown, isInUse: () => boolean): Undo | undefined {
  const undo = holder.write(standIn);
  if (!undo) return undefined;
  const attempt = (): boolean => holder.read() === standIn && (undo(), true);
  return () => void (attempt() || undoLater(() => !isInUse() && attempt()));
}

/** For something that several watches need at once: it is begun for the first, and undone after the last. */
export function shared(begin: () => Undo | undefined): () => Undo | undefined {
  let users = 0;
  let undo: Undo | undefined;
  return () => {
    if (users === 0) undo = begin();
    if (!undo) return undefined;
    users++;
    return () => void (--users === 0 && undo?.());
  };
}

/** Runs the steps, and gives one undo for them all. If one throws, those before it are undone. */
export function allOrNothing(run: (add: (undo: Undo | undefined) => void) => void): Undo {
  const undos: Undo[] = [];
  const undoAll = (): void =>
    undos
      .splice(0)
      .reverse()
      .forEach((undo) => undo());
  try {
    run((undo) => void (undo && undos.push(undo)));
  } catch (error) {
    undoAll();
    throw error;
  }
  return undoAll;
}
