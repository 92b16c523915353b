// The properties that Whitebox writes.
import { host } from '../host.js';
import { looksLikeModule, moduleOf } from '../modules/namespaces.js';
import { findProperty, isNamespace, tryRead, type Key } from '../reflection.js';
import { invalid } from '../report/usage.js';
import { redefine } from '../seams/places.js';
import { notPrepared } from '../report/unprepared.js';
import type { Undo } from '../table/model.js';
import type { Slot } from '../table/values.js';
import { notUndone, writeChecked, type Way } from './checked-writes.js';
import { memberName, ownerName } from './owners.js';

const isLocation = (value: unknown): boolean => Object.prototype.toString.call(value) === '[object Location]';

/** To assign to these is to navigate, which leaves the page in a browser and does nothing in jsdom. */
function wouldNavigate(owner: object, key: Key): boolean {
  if (findProperty(owner, key)?.descriptor.configurable !== false) return false;
  return isLocation(owner) ? key !== 'hash' : key === 'location' && isLocation(Reflect.get(owner, key));
}

const NO_LOCATION =
  'because browsers and jsdom let nothing replace the location or its members. To change the address, call ' +
  "history.replaceState(null, '', '/path?query'). To see a navigation, stub the function of yours that makes it.";

/** Shortening an array drops its items, and a new length alone would not bring them back. */
function resize(list: unknown[], length: unknown): Undo | undefined {
  const items = list.slice();
  if (!Reflect.set(list, 'length', length)) return undefined;
  return () => {
    const kept = Math.min(length as number, items.length);
    if (!Reflect.set(list, 'length', Math.min(kept, list.length))) return;
    list.length = items.length;
    items.forEach((item, index) => index >= kept && (list[index] = item));
  };
}

function assign(owner: object, key: Key, value: unknown): Undo | undefined {
  const [wasThere, previous] = [key in owner, tryRead(() => Reflect.get(owner, key))];
  if (!Reflect.set(owner, key, value)) return undefined;
  return () => {
    if (!wasThere) Reflect.deleteProperty(owner, key);
    if (wasThere || Reflect.get(owner, key) !== previous) Reflect.set(owner, key, previous);
  };
}

/** Vite's stand-in for a namespace is an ordinary object, which importers read at each use. */
function replaceDefault(namespace: object, value: unknown): Undo | undefined {
  const own = Object.getOwnPropertyDescriptor(namespace, 'default');
  if (!own?.configurable) return undefined;
  Object.defineProperty(namespace, 'default', { get: () => value, enumerable: true, configurable: true });
  return () => void Object.defineProperty(namespace, 'default', own);
}

function waysFor(owner: object, key: Key): Way[] {
  if (Array.isArray(owner) && key === 'length') return [(length) => resize(owner, length)];
  if (key === 'default' && isNamespace(owner) && moduleOf(owner)?.manifest.format === 'module')
    return [(value) => replaceDefault(owner, value)];
  const { get, set } = findProperty(owner, key)?.descriptor ?? {};
  if (get && !set && looksLikeModule(owner)) return [];
  return [(value) => redefine(owner, key, { value }), (value) => assign(owner, key, value)];
}

function refusal(name: string, owner: object): Error {
  if (!looksLikeModule(owner))
    return invalid(
      `${name} cannot be set, because its owner is frozen, or does not give back what it is given. Set the variable that holds the owner instead.`,
    );
  if (!moduleOf(owner)) return notPrepared(`${name} cannot be set`, owner);
  return invalid(`${name} is exported from another module, or is frozen. Set it in the module that declares it.`);
}

/** `view` is an interop copy of the owner, to be kept in step with it. */
export function propertySlot(owner: object, key: Key, view = owner): Slot {
  const name = memberName(ownerName(owner), key);
  const read = (): unknown => Reflect.get(owner, key);
  const syncImports = (): void => {
    if (
      host()
        ?.builtins?.()
        .some(([, exports]) => exports === owner)
    )
      host()?.syncBuiltins?.();
  };
  const write = (value: unknown): Undo => {
    if (wouldNavigate(owner, key)) throw invalid(`${name} cannot be set, ${NO_LOCATION}`);
    // A getter is the user's code, and may give something else each time.
    const isComputed = !!findProperty(owner, key)?.descriptor.get;
    const previous = isComputed ? undefined : tryRead(read);
    const undo = writeChecked(read, value, waysFor(owner, key));
    if (!undo) throw refusal(name, owner);
    const isCopied = view !== owner && !Object.getOwnPropertyDescriptor(view, key)?.get;
    const undoInView = isCopied ? redefine(view, key, { value }) : undefined;
    syncImports();
    const stored = tryRead(read);
    return () => {
      undo();
      undoInView?.();
      syncImports();
      if (!isComputed && !Object.is(stored, previous) && Object.is(tryRead(read), stored)) throw notUndone(name);
    };
  };
  return { name, holder: owner, key, read, write };
}
