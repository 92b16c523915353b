import { mockStatic, never, spy, times, verify, when, whenPrivate, Whitebox } from 'powerseam';
import Component, * as compiled from '../../legacy/closures/compiled-component.js';
import { render } from '../../legacy/closures/framework.js';
import * as script from '../../legacy/closures/page.js';
import setUp, * as posts from '../../legacy/closures/posts.js';
import * as routes from '../../legacy/closures/routes.js';
import { describe, expect, test } from '../../runner.js';
import { sleep, usageError } from '../../support.js';

describe('a handler in a wrapper', () => {
  test("of the project's own is stubbed for the router that holds it, and no other is", () => {
    when(routes.edit).thenReturn('stubbed');
    expect([routes.router.handle(2), routes.router.handle(3)]).toEqual(['stubbed', 'real remove']);
  });

  test("of a dependency's is too", async () => {
    when(routes.list).thenResolve('stubbed');
    const results = await Promise.all([routes.router.handle(0), routes.list(), routes.router.handle(1)]);
    expect([results, routes.ran]).toEqual([['stubbed', 'stubbed', 'real show'], []]);
    verify(routes.list, times(2)).called();
  });

  test('that runs a generator gives the answer as its result', async () => {
    when(routes.search).thenResolve(['found']).thenReturn('text').thenCallRealMethod();
    const search = () => routes.router.handle(6);
    expect([await search(), await search(), await search()]).toEqual([['found'], 'text', 'real search']);
  });

  test('is recorded once for a call, however late the wrapper passes that on', async () => {
    spy(routes.save);
    routes.save();
    routes.save();
    await sleep(20);
    expect(routes.ran.splice(0)).toEqual(['save']);
    verify(routes.save, times(2)).called();
  });

  test('that is out of sight in a router is not said to have had no call', () => {
    spy(routes.audited);
    routes.router.handle(4);
    expect(() => verify(routes.audited, never()).called()).toThrow(usageError('NOT_RECORDED', /routes\.ts handed it/));
  });
});

test('a middleware that a dependency made is stubbed inside the router that took it, and put back', () => {
  const stub = when(routes.guards.admin).thenReturn('let in');
  expect([routes.pages(0), routes.pages(1)]).toEqual(['let in', 'no editor']);
  verify(routes.guards.admin).called();
  stub.restore();
  expect(routes.pages(0)).toBe('no admin');
});

test('the same holds when it is named by its owner and key', () => {
  when(routes.guards, 'editor').thenReturn('let in');
  expect([routes.pages(0), routes.pages(1)]).toEqual(['no admin', 'let in']);
});

test('a callback that has a name is stubbed by it, and has its real code', () => {
  whenPrivate(routes, 'home').thenAnswer((call) => `${call.callRealMethod()}!`);
  expect(routes.router.handle(5)).toBe('real home!');
});

describe('a body that sets a module up', () => {
  test('has its functions stubbed in every run, and its variables set in the latest', async () => {
    const [first, second]: any[] = [{}, {}];
    setUp(first, 'first');
    setUp(second, 'second');
    expect(await Whitebox.invokeMethod(posts, 'notify')).toBe('second notified');
    whenPrivate(posts, 'notify').thenResolve('stubbed');
    Whitebox.setInternalState(posts, 'LIMIT', 0);
    expect([await first.create(), await second.create()]).toEqual(['stubbed, 3', 'stubbed, 0']);
  });

  test('may be an AMD factory, a ready callback or a controller', () => {
    Whitebox.setInternalState(script, { RATE: 10, clicks: 41, GREETING: 'hi' });
    whenPrivate(script, 'load').thenReturn('Bo');
    const { prices, click, profile } = script.page;
    expect([prices.price(2), click(), profile.greet()]).toEqual([20, '42 clicks', 'hi Bo']);
  });

  test("may be a component's <script setup>", () => {
    const view = Component.setup({ net: 10 });
    Whitebox.setInternalState(Component, 'RATE', 1);
    expect([view(), Whitebox.invokeMethod(compiled, 'tax', 3)]).toEqual([20, 3]);
    whenPrivate(Component, 'tax').thenReturn(0);
    expect(view()).toBe(10);
  });
});

describe('a function component', () => {
  test('has its inner handlers stubbed, in useCallback too', () => {
    whenPrivate(routes.Button, 'shout').thenReturn('stubbed');
    whenPrivate(routes.Button, 'onClick').thenAnswer((call) => `${call.callRealMethod()}!`);
    const [first, second] = [routes.Button({ label: 'a' }), routes.Button({ label: 'b' })];
    expect([first.text, first.onClick(), second.onClick()]).toEqual(['stubbed', 'clicked a!', 'clicked b!']);
  });

  test('is an owner and a target inside memo and forwardRef', () => {
    whenPrivate(routes.Card, 'title').thenReturn('stubbed title');
    when(routes.Field).thenReturn('stubbed field');
    expect([render(routes.Card), render(routes.Field)]).toEqual(['stubbed title', 'stubbed field']);
    verify(routes.Field).called();
  });

  test('is an owner inside connect', () => {
    whenPrivate(routes.ConnectedCard, 'title').thenReturn('stubbed title');
    expect(render(routes.Card)).toBe('stubbed title');
  });

  test('that is a compiled class is refused as a function, and stubbed by its render', () => {
    expect(() => when(routes.ConnectedCard)).toThrow(usageError('INVALID_ARGUMENT', /prototype, 'render'/));
    when(routes.ConnectedCard.prototype, 'render').thenReturn('stubbed');
    expect(new routes.ConnectedCard().render()).toBe('stubbed');
  });

  test('is mocked with its module inside memo and forwardRef', () => {
    mockStatic(routes);
    expect([render(routes.Card), render(routes.Field)]).toEqual([undefined, undefined]);
  });
});
