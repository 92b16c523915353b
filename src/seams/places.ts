// The variables and properties in which a function can be replaced.
import type { Binding } from '../modules/registry.js';
import { findProperty, isNamespace, ownDescriptor, ownValue, tryRead, type Key } from '../reflection.js';
import { undoLater } from '../table/late-undos.js';
import type { Undo } from '../table/model.js';

export interface Holder {
  read(): unknown;
  /** Gives `undefined` if it cannot be written. */
  write(value: unknown): Undo | undefined;
}

/** Defines a property, and gives the function that puts back exactly what was there. */
export function redefine(owner: object, key: Key, next: PropertyDescriptor): Undo | undefined {
  const own = ownDescriptor(owner, key);
  const inherited = !own && findProperty(owner, key);
  const attributes = { enumerable: own?.enumerable ?? !inherited, configurable: own?.configurable ?? true };
  const writable = 'value' in next ? { writable: own?.writable ?? true } : {};
  // A bundler's exports may have a namespace's tag, and take a write all the same.
  if (isNamespace(owner) && own?.get) return undefined;
  if (!tryRead(() => Reflect.defineProperty(owner, key, { ...next, ...attributes, ...writable }))) return undefined;
  return () => void (own ? Reflect.defineProperty(owner, key, own) : Reflect.deleteProperty(owner, key));
}

/** A proxy may describe a member without its value, or keep it elsewhere, where only an assignment reaches it. */
function writeProperty(owner: object, key: Key, value: unknown): Undo | undefined {
  const read = (): unknown => tryRead(() => Reflect.get(owner, key));
  const described = findProperty(owner, key)?.descriptor;
  if (described?.get) return redefine(owner, key, { value });
  const previous = read();
  const undo = redefine(owner, key, { value });
  if (!undo) return undefined;
  const takeBack = described?.value === undefined ? () => void Reflect.deleteProperty(owner, key) : undo;
  if (read() !== previous) return takeBack;
  takeBack();
  const isAssigned = tryRead(() => Reflect.set(owner, key, value)) && read() !== previous;
  return isAssigned ? () => void Reflect.set(owner, key, previous) : undefined;
}

export const propertyHolder = (owner: object, key: Key): Holder => ({
  // A proxy that binds its methods gives a new function for every read.
  read: () => tryRead(() => ownValue(owner, key) ?? Reflect.get(owner, key)),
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
