import { any, argThat, captor, mock, never, objectContaining, same, verify } from 'powerseam';
import { Bound, Cache, InPrivate, InWeakMap, Refusal, Saved, Zoned, unprepared } from '../../legacy/mocks/secretive.js';
import { describe, expect, test } from '../../runner.js';
import { usageError } from '../../support.js';

function saved(value) {
  const repository = mock({}, { snapshotArguments: true });
  repository.save(value);
  return repository;
}

function withGetter() {
  let count = 1;
  return Object.defineProperty({}, 'count', { enumerable: true, get: () => count, set: (next) => (count = next) });
}

const changes = {
  'a #private field': [() => new InPrivate([1]), (it) => it.read().push(2)],
  'state in a WeakMap': [() => new InWeakMap(1), (it) => it.change(2)],
  'the #private field of a Map': [() => new Cache(1, [1]).set('a', 1), (it) => it.owner().push(2)],
  'a key of a Map': [() => new Map([[[1], 1]]), (it) => [...it.keys()][0].push(2)],
  'a Date with a field': [() => new Zoned('UTC'), (it) => it.setTime(5)],
  "an error's message": [() => new TypeError('first'), (it) => (it.message = 'second')],
  "an error's cause": [() => new Error('first', { cause: [1] }), (it) => it.cause.push(2)],
  "an error's #private field": [() => new Refusal(1, [1]), (it) => it.detail().push(2)],
  'a DOMException': [() => new DOMException('first', 'AbortError'), (it) => (it.retried = true)],
  'a form': [() => new FormData(), (it) => it.append('a', '1')],
  'an address': [() => new URL('https://example.test/'), (it) => (it.pathname = 'a')],
  bytes: [() => new Uint8Array(1), (it) => (it[0] = 1)],
  'a buffer': [() => new ArrayBuffer(1), (it) => (new Uint8Array(it)[0] = 1)],
  'a view of a buffer': [() => new DataView(new ArrayBuffer(2), 1), (it) => it.setInt8(0, 1)],
  'what a getter gives': [withGetter, (it) => (it.count = 2)],
  "an event's detail": [() => new CustomEvent('saved', { detail: [1] }), (it) => it.detail.push(2)],
  'a field of an event': [() => new Saved([1]), (it) => it.record.push(2)],
  ...(typeof Request === 'function' && {
    "a request's headers": [() => new Request('https://example.test/'), (it) => it.headers.set('a', '1')],
  }),
};

describe('snapshotArguments keeps, as it was at the call,', () => {
  for (const [name, [make, change]] of Object.entries(changes)) {
    test(name, () => {
      const value = make();
      const repository = saved({ value });
      change(value);
      verify(repository).save({ value: make() });
      verify(repository, never()).save({ value });
      verify(repository).save({ value: same(value) });
    });
  }

  test('a copy whose methods work', () => {
    const [account, copy] = [new InPrivate(1), captor()];
    const repository = saved(account);
    account.change(2);
    verify(repository).save(copy.capture());
    expect(copy.value.read()).toBe(1);
  });

  test('a copy whose own functions do not read the original', () => {
    class Counter {
      count = 1;
      read = () => this.count;
    }
    const [bound, counter] = [new Bound(1), new Counter()];
    const [first, second] = [saved(bound), saved(counter)];
    verify(second).save(counter);
    bound.value = counter.count = 2;
    verify(first).save(argThat((copy) => copy.read() === 1));
    expect(() => verify(second).save(argThat((copy) => copy.read() === 2))).toThrow(
      usageError('INVALID_ARGUMENT', 'cannot copy'),
    );
  });

  test('what is alive, or cannot change, as it is', () => {
    const kept = [Promise.resolve(), new AbortController().signal, new Blob(['a'])];
    verify(saved(kept)).save(argThat((copy) => kept.every((item, index) => item === copy[index])));
  });
});

test('snapshotArguments says what it cannot copy, when a check looks into that', () => {
  const secret = new unprepared.Private(1);
  const repository = saved({ secret, id: 1 });
  secret.change(2);

  for (const wanted of [secret, argThat((it) => it.value === undefined), objectContaining({ value: undefined })])
    for (const mode of [undefined, never()])
      expect(() => verify(repository, mode).save({ secret: wanted, id: 1 })).toThrow(
        usageError('INVALID_ARGUMENT', 'snapshotArguments cannot copy'),
      );
  verify(repository).save({ secret: same(secret), id: 1 });
  verify(repository).save({ secret: any(unprepared.Private), id: 1 });
  verify(repository).save(objectContaining({ id: 1 }));
});
