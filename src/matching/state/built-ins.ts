// The types of the language and the platform, which keep their state where no property shows it.
import { getTime } from '../../built-ins.js';
import { tryRead } from '../../reflection.js';
import type { Reason } from '../doubt.js';

export type Parts = Record<string, unknown>;

// Each entry knows its own type, and reads members that no shared type could declare.
// eslint-disable-next-line @typescript-eslint/no-explicit-any
type Instance = any;

export interface BuiltIn {
  /** `getters` holds what the platform's own getters give. */
  read?(value: Instance, getters: () => Parts): Parts;
  /** For a type that knows how to compare itself. */
  equals?(wanted: Instance, actual: Instance): boolean;
  /** Why two of these may differ in spite of all that can be read. */
  unread?(value: Instance, name: string): Reason | undefined;
  /** Own properties that are no part of its state. */
  ignores?: RegExp;
  /** The platform's subclasses of it need no entry. */
  coversHeirs?: true;
}

const SAME = 'Write same(…) for that very object';

const live = (_: unknown, name: string): Reason => ({
  problem: `is another ${name} than the wanted one, and what it holds cannot be read`,
  remedy: `${SAME}, or any(…) for any of its type.`,
  isLive: true,
});

const withBytes = (_: unknown, name: string): Reason => ({
  problem: `is a ${name}, whose bytes cannot be read without waiting`,
  remedy: `${SAME}, or objectContaining({ size, type }), or take it with a captor and await its text().`,
});

const withBody = ({ body }: { body: unknown }, name: string): Reason | undefined =>
  body === null
    ? undefined
    : {
        problem: `is a ${name} with a body, which cannot be read without using it up`,
        remedy: `${SAME}, or objectContaining({ ${name === 'Request' ? 'method, url' : 'status'} }), or take it with a captor and await its text().`,
      };

const without = (parts: Parts, names: RegExp): Parts =>
  Object.fromEntries(Object.entries(parts).filter(([name]) => !names.test(name)));

const primitives = (parts: Parts): Parts =>
  Object.fromEntries(Object.entries(parts).filter(([, part]) => Object(part) !== part));

const bytesOf = (view: ArrayBufferView): Uint8Array => new Uint8Array(view.buffer, view.byteOffset, view.byteLength);

function haveSameItems(wanted: ArrayLike<unknown>, actual: ArrayLike<unknown>): boolean {
  if (wanted.length !== actual.length) return false;
  for (let index = 0; index < wanted.length; index++)
    if (wanted[index] !== actual[index] && !Object.is(wanted[index], actual[index])) return false;
  return true;
}

const boxed: BuiltIn = { read: (value) => ({ value: value.valueOf() }) };
const buffer: BuiltIn = { equals: (wanted, actual) => haveSameItems(new Uint8Array(wanted), new Uint8Array(actual)) };
const listed: BuiltIn = { read: (value) => ({ entries: [...value] }) };
const fetched: BuiltIn = {
  read: ({ headers }, getters) => ({ ...without(primitives(getters()), /^body/), headers }),
  unread: withBody,
};
const geometry: BuiltIn = { read: (value) => value.toJSON(), coversHeirs: true };
const encoding: BuiltIn = { read: (_, getters) => getters() };

/** When an event was made, and how far its dispatch has come, are not what it says. */
const DISPATCH = /^(timeStamp|isTrusted|eventPhase|target|currentTarget|srcElement|path|cancelBubble|returnValue)$/;

export const BUILT_INS = new Map<string, BuiltIn>(
  Object.entries({
    Array: {},
    Map: {},
    Set: {},
    EventTarget: {},
    Boolean: boxed,
    Number: boxed,
    BigInt: boxed,
    String: boxed,
    Symbol: boxed,
    Date: { read: (date) => ({ time: getTime.call(date) }) },
    RegExp: { read: ({ source, flags }) => ({ source, flags }), ignores: /^lastIndex$/ },
    Error: {
      read: ({ name, message, cause, errors }) => ({ name, message, cause, errors }),
      ignores: /^(stack|name|message|cause|errors)$/,
      coversHeirs: true,
    },
    ArrayBuffer: buffer,
    SharedArrayBuffer: buffer,
    DataView: { equals: (wanted, actual) => haveSameItems(bytesOf(wanted), bytesOf(actual)) },
    TypedArray: { equals: haveSameItems, ignores: /^\d+$/, coversHeirs: true },
    WeakRef: { read: (reference) => ({ target: reference.deref() }) },
    URL: { read: ({ href }) => ({ href }) },
    URLSearchParams: listed,
    Headers: listed,
    FormData: listed,
    Request: fetched,
    Response: fetched,
    Blob: {
      read: ({ size, type }) => ({ size, type }),
      unread: (blob, name) => (blob.size ? withBytes(blob, name) : undefined),
    },
    File: { read: ({ name, size, type }) => ({ name, size, type }), unread: withBytes },
    AbortSignal: {
      read: ({ aborted, reason }) => ({ aborted, reason }),
      unread: (signal, name) => (signal.aborted ? undefined : live(signal, name)),
    },
    Event: {
      read: (_, getters) => without(getters(), DISPATCH),
      // An event that the test makes for comparison has not been dispatched, and stands for any target.
      equals: (wanted, actual) => !wanted.target || wanted.target === actual.target,
      ignores: DISPATCH,
      coversHeirs: true,
    },
    Node: {
      read: ({ nodeName, value, checked }) => ({ nodeName, value, checked }),
      equals: (wanted, actual) => wanted.isEqualNode(actual),
      // Frameworks keep their books on the nodes that they render.
      ignores: /^_/,
      coversHeirs: true,
    },
    KeyObject: { equals: (wanted, actual) => wanted.equals(actual), coversHeirs: true },
    DOMRectReadOnly: geometry,
    DOMPointReadOnly: geometry,
    DOMMatrixReadOnly: geometry,
    TextEncoder: encoding,
    TextDecoder: encoding,
  } satisfies Record<string, BuiltIn>),
);

const FORMATTER: BuiltIn = { read: (value) => value.resolvedOptions?.() ?? { text: String(value) } };
const TEMPORAL: BuiltIn = { read: (value) => ({ text: String(value) }) };
const OPAQUE: BuiltIn = { read: (_, getters) => primitives(getters()), unread: live };

/** For a type of the platform that has no entry: a promise, a stream, a socket, a weak collection or an iterator. */
export const unlistedBuiltIn = (tag: string): BuiltIn =>
  tag.startsWith('Intl.') ? FORMATTER : tag.startsWith('Temporal.') ? TEMPORAL : OPAQUE;

/** What the getters that some prototypes declare give for one object. */
export function readGetters(value: object, prototypes: object[]): Parts {
  const names = prototypes.flatMap((prototype) =>
    Object.keys(prototype).filter((name) => Object.getOwnPropertyDescriptor(prototype, name)?.get),
  );
  return Object.fromEntries(names.map((name) => [name, tryRead(() => Reflect.get(value, name))]));
}
