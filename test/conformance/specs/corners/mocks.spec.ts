import {
  anyString,
  argThat,
  captor,
  fn,
  isolate,
  mock,
  mockConstruction,
  never,
  reset,
  verify,
  verifyNoInteractions,
  when,
} from 'powerseam';
import * as objects from '../../legacy/corners/objects.js';
import { describe, expect, test } from '../../runner.js';

const invalid = expect.objectContaining({ code: 'INVALID_ARGUMENT' });

describe('a mock', () => {
  test("has a toString of its own, so that a stub on it is not every object's", () => {
    const subject = mock();
    when(subject.toString).thenReturn('stubbed');
    expect([String(subject), String({})]).toEqual(['stubbed', '[object Object]']);
  });

  test('that is deep answers for all that it has given out', () => {
    const api = mock({}, { unstubbed: 'deep' });
    when(api.calls.create).thenReturn('stubbed');
    expect(api.calls.create()).toBe('stubbed');
    expect(() => verifyNoInteractions(api)).toThrow(/calls\.create/);
    reset(api);
    expect(api.calls.create()).not.toBe('stubbed');
  });

  test('that is deep keeps two stubs on one chain of matchers', () => {
    const db = mock({}, { unstubbed: 'deep' });
    when(db.table(anyString()).count).thenReturn(1);
    when(db.table(anyString()).sum).thenReturn(2);
    expect([db.table('a').count(), db.table('a').sum()]).toEqual([1, 2]);
  });

  test('that is constructed belongs to the scope that constructs it', () => {
    const { constructed } = mockConstruction(objects.Finder);
    const during = isolate(() => (new objects.Finder(), constructed.length));
    expect([during, constructed.length]).toEqual([1, 0]);
  });

  test('loses an answer that an inner scope added', () => {
    const next = fn();
    const stub = when(next).thenReturn(1);
    isolate(() => stub.thenReturn(2));
    expect([next(), next()]).toEqual([1, 1]);
  });
});

describe('a check that could only pass by accident is refused', () => {
  const mistakes = {
    'a count given to called': () => verify(fn(), never()).called(2),
    'an async predicate': () => argThat(async () => false),
    'a captor that does not capture': () => verify(fn(), never()).calledWith(captor()),
    'a mock of an instance': () => mock(new objects.Finder()),
    'a mock of a module': () => mock(objects),
    'options in the place of values': () => mock({ unstubbed: 'throw' }),
  };
  for (const [name, mistake] of Object.entries(mistakes)) test(name, () => expect(mistake).toThrow(invalid));
});
