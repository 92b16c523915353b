import {
  after,
  and,
  any,
  argThat,
  atLeastOnce,
  atMost,
  calls,
  contains,
  eq,
  fn,
  inOrder,
  isolate,
  mock,
  never,
  not,
  nullable,
  objectContaining,
  or,
  same,
  timeout,
  times,
  verify,
  verifyNoMoreInteractions,
  when,
} from 'powerseam';
import { InClosure, InWeakMap, remember, unprepared } from '../../legacy/mocks/secretive.js';
import { describe, expect, test } from '../../runner.js';
import { usageError, verificationError } from '../../support.js';

const cannotTell = (text = '') => usageError('INVALID_ARGUMENT', new RegExp(`^Cannot tell[^]*${text}`));
const secret = () => new unprepared.Private(1);

function calledWith(...values) {
  const save = fn('save');
  for (const value of values) save(value);
  return save;
}

function refuse() {
  throw new Error('do not touch');
}

const unreadable = {
  '#private fields of an unprepared class': secret,
  'a WeakMap that is out of reach': () => new unprepared.Weak(1),
  'state behind a helper that is out of reach': () => new unprepared.Helped(1),
  'lowered fields of an unprepared class': () => new unprepared.Lowered(1),
  'a #private field on one line with others': () => new unprepared.Inline(),
  'a file': () => new File(['a'], 'a.txt'),
  'state in a closure': () => new InClosure(1),
  'a promise': () => Promise.resolve(1),
  'a weak collection': () => new WeakMap(),
  'an iterator': () => [1].values(),
  'a generator': () => ({ items: generate() }),
  'a signal that is not aborted': () => new AbortController().signal,
  'a blob': () => new Blob(['a']),
  'a getter that throws': () => Object.defineProperty({}, 'id', { enumerable: true, get: refuse }),
  'a proxy that answers to every name': () =>
    new Proxy({}, { get: (_, key) => (typeof key === 'string' ? 1 : undefined) }),
  ...(typeof Request === 'function' && {
    'the body of a request': () => new Request('https://example.test/', { method: 'POST', body: 'a' }),
  }),
};

function* generate() {}

describe('neither a check nor its opposite passes, and the remedy works, for', () => {
  for (const [kind, make] of Object.entries(unreadable)) {
    test(kind, () => {
      const passed = make();
      const save = calledWith(passed);
      expect(() => verify(save).calledWith(make())).toThrow(cannotTell('same\\('));
      expect(() => verify(save, never()).calledWith(make())).toThrow(cannotTell());
      verify(save).calledWith(same(passed));
      verify(save).calledWith(passed);
      verify(save, never()).calledWith(same(make()));
    });
  }
});

describe('a doubt', () => {
  test('says where it is', () => {
    const save = calledWith({ items: [secret()] });
    const check = () => verify(save).calledWith({ items: [secret()] });
    expect(check).toThrow(cannotTell('spec\\.\\w+:\\d+.*argument 1\\.items\\[0] is a Private'));
  });

  test('is left by a hidden note on an instance, or on the wanted value', () => {
    expect(() => verify(calledWith(remember(new InWeakMap(1)))).calledWith(new InWeakMap(1))).toThrow(
      cannotTell('seen'),
    );
    const noted = Object.defineProperty(new InWeakMap(1), 'memo', { value: 1 });
    expect(() => verify(calledWith(noted)).calledWith(new InWeakMap(1))).toThrow(cannotTell('memo'));
    expect(() => verify(calledWith({})).calledWith(remember({}))).toThrow(cannotTell('seen'));
  });

  test('goes through every matcher', () => {
    const around = [eq, not, nullable, (it) => not(not(it)), (it) => and(any(), it), (it) => or(5, it)];
    const pairs = [
      ...around.map((wrap) => [wrap(secret()), secret()]),
      [contains(secret()), [1, secret()]],
      [objectContaining({ it: secret() }), { it: secret() }],
      [expect.objectContaining({ it: eq(secret()) }), { it: secret() }],
      [new Set([secret()]), new Set([secret()])],
      [new Map([['a', secret()]]), new Map([['a', secret()]])],
      [argThat(() => Promise.reject(new Error('late'))), 1],
      [argThat(() => any()), 1],
    ];
    for (const [wanted, actual] of pairs)
      for (const mode of [times(1), never()])
        expect(() => verify(calledWith(actual), mode).calledWith(wanted)).toThrow(cannotTell());
    expect(() => expect(secret()).not.toEqual(eq(secret()))).toThrow(cannotTell());
  });

  test('gives way to anything that settles the matter', () => {
    const save = calledWith({ it: secret(), id: 1 });
    verify(save, never()).calledWith({ it: secret(), id: 2 });
    verify(save).calledWith(or({ it: secret(), id: 1 }, any()));
    verify(save, never()).calledWith(and({ it: secret(), id: 1 }, 5));
    verify(calledWith(new Blob(['a'])), never()).calledWith(new Blob(['ab']));
    verify(calledWith(new File(['a'], 'a.txt')), never()).calledWith(new File(['a'], 'b.txt'));
    verify(calledWith(new Blob([]))).calledWith(new Blob([]));
  });

  test('stops a count only if it could change the verdict', () => {
    const passed = secret();
    const save = calledWith(passed, secret());
    verify(save, atLeastOnce()).calledWith(passed);
    verify(save, atMost(2)).calledWith(passed);
    expect(() => verify(save, times(3)).calledWith(passed)).toThrow(verificationError());
    for (const mode of [times(1), times(2), atMost(1)])
      expect(() => verify(save, mode).calledWith(passed)).toThrow(cannotTell());
    expect(() => verifyNoMoreInteractions(save)).toThrow(verificationError('1 call was'));
  });

  test('is none where the very promise or closure that is wanted was passed', () => {
    const [first, second] = [Promise.resolve(), Promise.resolve()];
    verify(calledWith(first, second)).calledWith(second);
    const holder = new InClosure(1);
    verify(calledWith(new InClosure(2), holder)).calledWith(holder);
  });

  test('stops an ordered check, unless it lies before or beyond it', () => {
    const passed = secret();
    const save = calledWith(secret(), 'middle', passed, 'end', secret());
    const order = inOrder(save);
    expect(() => order.verify(save, calls(1)).calledWith(passed)).toThrow(cannotTell());
    order.verify(save).calledWith('middle');
    order.verify(save).calledWith(passed);
    expect(() => order.verify(save, never()).calledWith(passed)).toThrow(cannotTell());
  });

  test('stops a timed check', async () => {
    for (const mode of [timeout(5), timeout(5, never()), after(5, never())])
      await expect(verify(calledWith(secret()), mode).calledWith(secret())).rejects.toThrow(cannotTell());
  });
});

describe('a stub whose match cannot be told', () => {
  test('neither answers nor misses, even if the code catches the error', () => {
    const scenario = () => {
      const save = fn();
      when(save).thenReturn('general');
      when(save).calledWith(secret()).thenReturn('special');
      expect(() => save(secret())).toThrow(cannotTell('the stub at'));
    };
    expect(() => isolate(scenario)).toThrow(cannotTell());
  });

  test('is passed over for one that names the very object', () => {
    const [save, first, second] = [fn(), secret(), secret()];
    when(save).calledWith(first).thenReturn(1);
    when(save).calledWith(second).thenReturn(2);
    expect([save(first), save(second)]).toEqual([1, 2]);
  });

  test('is refused in the chain of a deep mock too', () => {
    const deep = () => mock({}, { unstubbed: 'deep' });
    for (const wanted of [secret(), eq(secret())]) {
      const scenario = () => {
        const db = deep();
        when(db.as(wanted).count).thenReturn(1);
        db.as(secret()).count();
      };
      expect(() => isolate(scenario)).toThrow(cannotTell('chain'));
    }
    const [db, first, second] = [deep(), secret(), secret()];
    when(db.as(first).count).thenReturn(1);
    when(db.as(second).count).thenReturn(2);
    expect([db.as(first).count(), db.as(second).count()]).toEqual([1, 2]);
    expect(() => verify(db.as(secret()).count, never())).toThrow(cannotTell('chain'));
  });
});
