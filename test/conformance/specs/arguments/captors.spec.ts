import { and, atLeastOnce, calls, captor, fn, gt, inOrder, times, verify, when } from 'powerseam';
import { describe, expect, test } from '../../runner.js';

function calledWithEach(...argumentLists) {
  const target = fn();
  for (const args of argumentLists) target(...args);
  return target;
}

describe('a captor', () => {
  test('has every value in order, and the last as value', () => {
    const amounts = captor<number>();
    verify(calledWithEach([1], [2], [3]), times(3)).calledWith(amounts.capture());

    expect(amounts.values).toEqual([1, 2, 3]);
    expect(amounts.value).toBe(3);
  });

  test('has no values before it captures', () => {
    expect(captor().values).toEqual([]);
  });

  test('gives the very argument', () => {
    const [record, records] = [{}, captor()];
    verify(calledWithEach([record])).calledWith(records.capture());
    expect(records.value).toBe(record);
  });

  test('captures only from calls that matched as a whole', () => {
    const amounts = captor<number>();
    verify(calledWithEach([1, 'EUR'], [2, 'USD'], [3, 'EUR']), times(2)).calledWith(amounts.capture(), 'EUR');
    expect(amounts.values).toEqual([1, 3]);
  });

  test('captures inside an object, and inside another matcher', () => {
    const ids = captor<number>();
    verify(calledWithEach([{ id: 1 }], [{ id: 5 }]), atLeastOnce()).calledWith({ id: and(ids.capture(), gt(2)) });
    expect(ids.values).toEqual([5]);
  });

  test('captures in a stub, once for each call that it answers', () => {
    const [target, amounts] = [fn(), captor<number>()];
    when(target).calledWith(amounts.capture(), 'EUR').thenReturn('ok');

    target(1, 'EUR');
    target(2, 'USD');
    target(3, 'EUR');

    expect(amounts.values).toEqual([1, 3]);
  });

  test('captures only the calls that an ordered check takes', () => {
    const [target, amounts] = [calledWithEach([1], [2], [3]), captor<number>()];
    inOrder(target).verify(target, calls(2)).calledWith(amounts.capture());
    expect(amounts.values).toEqual([1, 2]);
  });
});
