import { mock, mockStatic, spy, verify, verifyNew, when, whenNew } from 'powerseam';
import { CachedFinder, Client, Finder, Listener, Report, table, wrapped } from '../../legacy/corners/objects.js';
import { describe, expect, test } from '../../runner.js';

describe('a stub is reached', () => {
  test('when an inherited method is called with no receiver', () => {
    const finder = spy(new Finder());
    when(finder.find).thenReturn('stubbed');
    when(CachedFinder, 'lookUp').thenReturn('stubbed');
    expect([[1].map(finder.find), [1].map(CachedFinder.lookUp)]).toEqual([['stubbed'], ['stubbed']]);
  });

  test('through a copy that the constructor bound and handed on', () => {
    const [listener, other] = [new Listener(), new Listener()];
    when(listener, 'hear').thenReturn('stubbed');
    expect([listener.events.emit(), other.events.emit()]).toEqual([['stubbed'], ['real']]);
    verify(listener.hear).called();
  });

  test('in a field that holds a function, of one instance or of all', () => {
    const [listener, other] = [new Listener(), new Listener()];
    when(listener, 'format').thenReturn('stubbed');
    expect([listener.format('a'), other.format('a')]).toEqual(['stubbed', 'real a']);
    mockStatic(Listener.prototype);
    expect(new Listener().format('a')).toBeUndefined();
  });

  test("by super, in a mixin's method", () => {
    when(Report.prototype, 'stamp').thenReturn('stubbed');
    expect(new Report().title()).toBe('stubbed');
  });

  test('where a top-level object holds a closure', () => {
    when(wrapped).thenReturn('stubbed');
    expect(table.wrapped()).toBe('stubbed');
  });
});

describe('a constructor function with no prototype methods', () => {
  test('is mocked with the functions that it would assign', () => {
    const client = mock(Client);
    when(client.send).thenReturn('stubbed');
    whenNew(Client).withNoArguments().thenReturn(client);
    expect(new Client().send()).toBe('stubbed');
  });

  test('has its new recorded by a spy', () => {
    spy(Client);
    new Client();
    verifyNew(Client).withNoArguments();
  });
});
