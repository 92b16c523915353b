import { anyString, captor, fn, gt, verify } from 'powerseam';
import * as secretive from '../../legacy/mocks/secretive.js';
import { describe, expect, test } from '../../runner.js';
import { verificationError } from '../../support.js';
import { accepts } from './accepts.js';

const { Cache, InPrivate, InWeakMap, Refusal, Saved, remember, unprepared } = secretive;
const URL_OF_TEST = 'https://example.test/';

const makers = {
  "a module's WeakMap": (n) => new InWeakMap(n),
  "a module's WeakSet": (n) => new secretive.InWeakSet(n === 1),
  'a WeakMap behind a helper': (n) => new secretive.ThroughHelper(n),
  'a WeakMap that an object holds': (n) => new secretive.InHeldMap(n),
  'a method that an instance overrides': (n) =>
    Object.assign(new secretive.Bound(0), { read: n === 1 ? accepts : remember }),
  'a field of a typed array': (n) => Object.assign(new Uint8Array(1), { label: n }),
  'a buffer': (n) => new Uint8Array([n]).buffer,
  'a static WeakMap': (n) => new secretive.InStatic(n),
  "an IIFE's WeakMap": (n) => new secretive.InWrapper(n),
  "a factory's WeakMap": secretive.token,
  'a #private field beside an arrow': (n) => new InPrivate(n),
  'a symbol': (n) => new secretive.InSymbol(n),
  'a property that is not enumerable': (n) => new secretive.NotEnumerable(n),
  'a field beside a bound method': (n) => new secretive.Bound(n),
  'a field of an unprepared class': (n) => new unprepared.Open(n),
  'a field of a Map': (n) => new Cache(n),
  'a #private field of a Map': (n) => new Cache(0, n),
  'a symbol of a Map': (n) => new Cache(0, 0, n),
  'a field of a Set': (n) => new secretive.Tags(n),
  'a field of a Date': (n) => new secretive.Zoned(n),
  'a field of an Error': (n) => new Refusal(n),
  'a #private field of an Error': (n) => new Refusal(0, n),
  "an error's cause": (n) => new Error('failed', { cause: n }),
  "an AggregateError's errors": (n) => new AggregateError([n]),
  "a DOMException's name": (n) => new DOMException('failed', `Error${n}`),
  "an event's type": (n) => new Event(`type${n}`),
  "an event's detail": (n) => new CustomEvent('saved', { detail: { n } }),
  'a field of an Event': (n) => new Saved(n),
  'a symbol of an Event': (n) => new Saved(0, n),
  "an array's length": (n) => new Array(n),
  'a boxed number': (n) => Object(n),
  "a pattern's flags": (n) => new RegExp('a', n === 1 ? 'i' : 'g'),
  'a view of bytes': (n) => new DataView(new Uint8Array([0, n]).buffer, 1),
  'the last of many bytes': (n) => new Uint8Array(20_000).fill(n, -1),
  'a weak reference': (n) => new WeakRef(n === 1 ? Cache : Refusal),
  'a format': (n) => new Intl.NumberFormat('en', { minimumFractionDigits: n }),
  'a query': (n) => new URLSearchParams({ n }),
  'the reason of an aborted signal': (n) => AbortSignal.abort(n),
  'a form': (n) => {
    const form = new FormData();
    form.append('n', n);
    return form;
  },
  // jsdom has none of these.
  ...(typeof Request === 'function' && {
    'a header': (n) => new Headers({ n }),
    "a request's address": (n) => new Request(URL_OF_TEST + n),
    "a request's header": (n) => new Request(URL_OF_TEST, { headers: { n } }),
    "a response's status": (n) => new Response(null, { status: 200 + n }),
  }),
};

describe('equality sees what is kept in', () => {
  for (const [place, make] of Object.entries(makers)) {
    test(place, () => {
      const answers = [accepts(make(1), make(1)), accepts(make(1), make(2)), accepts([make(2)], [make(1)])];
      expect(answers).toEqual([true, false, false]);
    });
  }
});

describe('sets and maps are matched one to one', () => {
  const [set, map] = [(...items) => new Set(items), (...entries) => new Map(entries)];

  test('where members are equal to each other', () => {
    expect(accepts(set({ a: 1 }, { a: 1 }), set({ a: 1 }, { a: 2 }))).toBe(false);
    expect(accepts(set({ a: 1 }, { a: 2 }), set({ a: 2 }, { a: 1 }))).toBe(true);
    expect(accepts(map([{}, 1], [{}, 1]), map([{}, 1], [{}, 2]))).toBe(false);
    expect(accepts(map([{}, 1], [{}, 2]), map([{}, 2], [{}, 1]))).toBe(true);
    expect([accepts(set(1), set(1, 2)), accepts(map([1, undefined]), map([2, undefined]))]).toEqual([false, false]);
  });

  test('where a matcher fits several', () => {
    expect(accepts(set('a', anyString()), set('a', 5))).toBe(false);
    expect(accepts(set(gt(0), gt(1), gt(2)), set(3, 2, 1))).toBe(true);
    expect(accepts(set(gt(0), gt(2), gt(2)), set(3, 2, 1))).toBe(false);
    expect(accepts(map([anyString(), gt(0)], [anyString(), 2]), map(['a', 2], ['b', 1]))).toBe(true);
  });

  test('where a pair that failed once comes up again', () => {
    const [one, two] = [{ n: 1 }, { n: 2 }];
    expect(accepts(set([one], [one]), set([two], [two]))).toBe(false);
  });

  test('and a captor keeps only its own partner', () => {
    const [save, other] = [fn(), captor()];
    save(set({ a: 1 }, { a: 2 }));
    verify(save).calledWith(set(other.capture(), { a: 1 }));
    expect(other.values).toEqual([{ a: 2 }]);
  });
});

describe('what is no part of a value', () => {
  test('is a note that other code keeps about a plain object', () => {
    expect(accepts({ id: 1 }, remember({ id: 1 }))).toBe(true);
    expect(accepts({ id: 1 }, Object.defineProperty({ id: 1 }, '__observer', { value: {} }))).toBe(true);
  });

  test('is the dispatch of an event, unless the wanted one has a target too', () => {
    const dispatched = () => {
      const event = new Event('saved');
      new EventTarget().dispatchEvent(event);
      return event;
    };
    expect([accepts(new Event('saved'), dispatched()), accepts(dispatched(), dispatched())]).toEqual([true, false]);
  });

  test('is a property that is undefined, or the stack of an error', () => {
    expect([accepts({ a: undefined }, {}), accepts({}, { a: undefined })]).toEqual([true, true]);
    expect(accepts(new Error('failed'), (() => new Error('failed'))())).toBe(true);
  });
});

test('a proxy that answers to every name is no matcher', () => {
  const remote = () => new Proxy(() => {}, { get: () => remote(), apply: () => true });
  const client = remote();
  expect([accepts(client, 42), accepts([client], [42]), accepts([42], [client])]).toEqual([false, false, false]);
  expect(accepts(client, client)).toBe(true);
});

test('data that is shared many times over is compared once', () => {
  const doubled = () => Array.from({ length: 60 }).reduce((inner) => [inner, inner], []);
  expect(accepts(doubled(), doubled())).toBe(true);
});

test('a message shows a difference that is hidden', () => {
  const differences = [
    [new InWeakMap(1), new InWeakMap(2), /- +<amounts>: 1,\n +\+ +<amounts>: 2/],
    [new Cache(1), new Cache(2), /at \.limit:\n +- 1\n +\+ 2/],
    [new Refusal(0, 1), new Refusal(0, 2), /at \.#detail:/],
    [new Event('saved'), new Event('lost'), /\+ +type: 'lost'/],
  ];
  for (const [wanted, actual, shown] of differences) {
    const save = fn();
    save(actual);
    expect(() => verify(save).calledWith(wanted)).toThrow(verificationError(shown));
  }
});
