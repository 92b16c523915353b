import { mock, verify, when } from 'powerseam';
import { Exporter, Store } from '../../legacy/abstract.js';
import { describe, expect, test } from '../../runner.js';

describe('a mock of an abstract class', () => {
  test('has any method, when the class declares nothing else', () => {
    const store = mock(Store);
    when(store.load).calledWith('a').thenReturn('loaded');

    expect([store instanceof Store, store.load('a')]).toEqual([true, 'loaded']);
    verify(store).load('a');
  });

  test('has the abstract methods that its real ones call', () => {
    const exporter = mock(Exporter);
    when(exporter.export).thenCallRealMethod();
    when(exporter.format).thenReturn('x', 'y');

    expect(exporter.export(['a', 'b'])).toBe('x,y');
  });
});
