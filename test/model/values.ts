// Recipes for values of every kind that equality must see through. One recipe builds any number of separate copies.
import fc from 'fast-check';
import * as secretive from '../conformance/legacy/mocks/secretive.js';

const { Cache, Refusal, Saved, unprepared } = secretive;
const ADDRESS = 'https://example.test/';

function formWith(value: string | Blob) {
  const form = new FormData();
  form.append('field', value);
  return form;
}

/** Each holds one number as its state. */
const LEAVES = {
  number: (n) => n,
  text: (n) => `text ${n}`,
  date: (n) => new Date(n),
  pattern: (n) => new RegExp(`a{${n}}`),
  length: (n) => new Array(n),
  bytes: (n) => Buffer.from([0, n]),
  buffer: (n) => new Uint8Array([n]).buffer,
  weakSet: (n) => [0, 1].map((bit) => new secretive.InWeakSet((n >> bit) & 1)),
  message: (n) => new Error(`failed ${n}`),
  exception: (n) => new DOMException('failed', `Error${n}`),
  eventType: (n) => new Event(`type${n}`),
  address: (n) => new URL(ADDRESS + n),
  query: (n) => new URLSearchParams({ n }),
  headers: (n) => new Headers({ n }),
  form: (n) => formWith(String(n)),
  file: (n) => formWith(new Blob([String(n)])),
  blob: (n) => new Blob([String(n)]),
  requestHeader: (n) => new Request(ADDRESS, { headers: { n } }),
  requestBody: (n) => new Request(ADDRESS, { method: 'POST', body: String(n) }),
  status: (n) => new Response(null, { status: 200 + n }),
  responseBody: (n) => new Response(String(n)),
};

/** Each holds one other value. */
const HOLDERS = {
  weakMap: (it) => new secretive.InWeakMap(it),
  helper: (it) => new secretive.ThroughHelper(it),
  static: (it) => new secretive.InStatic(it),
  wrapper: (it) => new secretive.InWrapper(it),
  factory: secretive.token,
  private: (it) => new secretive.InPrivate(it),
  symbol: (it) => new secretive.InSymbol(it),
  notEnumerable: (it) => new secretive.NotEnumerable(it),
  closure: (it) => new secretive.InClosure(it),
  bound: (it) => new secretive.Bound(it),
  mapField: (it) => new Cache(it),
  mapPrivate: (it) => new Cache(0, it),
  setField: (it) => new secretive.Tags(it),
  dateField: (it) => new secretive.Zoned(it),
  errorField: (it) => new Refusal(it),
  errorPrivate: (it) => new Refusal(0, it),
  cause: (it) => new Error('failed', { cause: it }),
  detail: (it) => new CustomEvent('saved', { detail: it }),
  eventField: (it) => new Saved(it),
  unpreparedPrivate: (it) => new unprepared.Private(it),
  unpreparedWeakMap: (it) => new unprepared.Weak(it),
  promise: (it) => Promise.resolve(it),
  cycle(it) {
    const node = { it, self: {} };
    return Object.assign(node, { self: node });
  },
};

/** Each holds several. In a set they are boxed, or two equal numbers would be one member. */
const COLLECTIONS = {
  array: (items) => items,
  object: (items) => ({ ...items }),
  set: (items) => new Set(items.map((item) => [item])),
  mapValues: (items) => new Map(items.entries()),
  mapKeys: (items) => new Map(items.map((item) => [[item], 0])),
};

/** What these hold cannot be read, so no verdict is expected of them. */
const UNREADABLE = /^(file|blob|requestBody|responseBody|closure|unprepared\w+|promise)$/;

export const KINDS = [LEAVES, HOLDERS, COLLECTIONS].flatMap(Object.keys);

export interface Recipe {
  kind: string;
  state?: number;
  parts?: Recipe[];
}

const kindAmong = (makers: object) => fc.constantFrom(...Object.keys(makers));

function recipesOfDepth(depth: number): fc.Arbitrary<Recipe> {
  const leaf = fc.record({ kind: kindAmong(LEAVES), state: fc.nat(1) });
  if (depth === 0) return leaf;
  const parts = (maxLength: number) => fc.array(recipesOfDepth(depth - 1), { minLength: 1, maxLength });
  return fc.oneof(
    { weight: 1, arbitrary: leaf },
    { weight: 3, arbitrary: fc.record({ kind: kindAmong(HOLDERS), parts: parts(1) }) },
    { weight: 2, arbitrary: fc.record({ kind: kindAmong(COLLECTIONS), parts: parts(3) }) },
  );
}

export const recipes = recipesOfDepth(4);

export const piecesOf = (recipe: Recipe): Recipe[] => [recipe, ...(recipe.parts ?? []).flatMap(piecesOf)];

export const isReadable = (recipe: Recipe) => piecesOf(recipe).every(({ kind }) => !UNREADABLE.test(kind));

/** The leaf `changed` is given a state that no other has. */
export function build(recipe: Recipe, changed?: Recipe): unknown {
  const { kind, state, parts } = recipe;
  if (!parts) return LEAVES[kind](recipe === changed ? 2 : state);
  const values = parts.map((part) => build(part, changed));
  return kind in HOLDERS ? HOLDERS[kind](values[0]) : COLLECTIONS[kind](values);
}
