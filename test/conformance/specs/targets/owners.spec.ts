import { mock, mockStatic, spy, times, verify, verifyStatic, when } from 'powerseam';
import { BulkMailer, Mailer } from '../../legacy/billing/mailer.js';
import * as rates from '../../legacy/billing/rates.js';
import { logger } from '../../legacy/mocks/collaborators.js';
import { Registry, cache, describeService } from '../../legacy/mocks/registry.js';
import { AdminStore, OrderStore, Store, UserStore } from '../../legacy/reach/stores.js';
import { describe, expect, test } from '../../runner.js';

describe('when(fn)', () => {
  test('applies to every receiver', () => {
    when(Store.prototype.find).thenReturn('stubbed');
    expect([new Store().find(1), new OrderStore().find(1), Store.prototype.find.call({}, 1)]).toEqual([
      'stubbed',
      'stubbed',
      'stubbed',
    ]);
  });

  test('leaves the rest of the module real', () => {
    when(rates.lookup).thenReturn(1.26);
    expect(rates.convert(10, 'EUR')).toBe(13);
  });
});

describe('when(instance, key)', () => {
  test('applies to that object only', () => {
    const [stubbed, other] = [new Store(), new Store()];
    when(stubbed, 'find').thenReturn('stubbed');
    expect([stubbed.find(1), other.find(1)]).toEqual(['stubbed', 'record 1']);
  });

  test('records the calls of that object only', () => {
    const [first, second] = [new Store(), new Store()];
    when(first, 'find').thenReturn('first');
    when(second, 'find').thenReturn('second');

    expect([first.find(1), second.find(2), second.find(3)]).toEqual(['first', 'second', 'second']);
    verify(first, 'find', times(1)).called();
    verify(second, 'find', times(2)).called();
  });

  test('is seen by the other methods of the object', () => {
    const mailer = new BulkMailer();
    when(mailer, 'send').thenReturn('stubbed');
    expect(mailer.sendAll(['a', 'b'])).toEqual(['stubbed', 'stubbed']);
  });

  test('applies to a function-valued field of that object only', () => {
    const [stubbed, other] = [new Mailer(), new Mailer()];
    when(stubbed, 'onBounce').thenReturn('stubbed');
    expect([stubbed.onBounce('a'), other.onBounce('a')]).toEqual(['stubbed', 'bounced a']);
  });

  test('applies to the method and the arrow of an object literal', () => {
    when(logger, 'info').thenReturn('stubbed info');
    when(logger, 'error').thenReturn('stubbed error');
    expect([logger.info('a'), logger.error('a')]).toEqual(['stubbed info', 'stubbed error']);
  });

  test('applies to a singleton that a module exports', () => {
    when(cache, 'get').thenReturn('stubbed');
    expect(describeService('db')).toBe('real db, stubbed');
  });

  test('applies to a symbol key', () => {
    const range = {
      *[Symbol.iterator]() {
        yield 1;
      },
    };
    when(range, Symbol.iterator).thenCall(function* () {
      yield 9;
    });
    expect([...range]).toEqual([9]);
  });
});

describe('when(Class.prototype, key)', () => {
  test('applies to present and future instances, and to those of subclasses', () => {
    const present = new Store();
    when(Store.prototype, 'find').thenReturn('stubbed');
    expect([present.find(1), new Store().find(1), new OrderStore().find(1)]).toEqual(['stubbed', 'stubbed', 'stubbed']);
  });

  test('leaves the parent real when the method is inherited', () => {
    when(OrderStore.prototype, 'find').thenReturn('stubbed');
    expect([new OrderStore().find(1), new Store().find(1)]).toEqual(['stubbed', 'record 1']);
  });

  test('gives way to a newer stub on one instance', () => {
    const special = new Store();
    when(Store.prototype, 'find').thenReturn('any store');
    when(special, 'find').thenReturn('this store');
    expect([special.find(1), new Store().find(1)]).toEqual(['this store', 'any store']);
  });
});

describe('when(Class, key)', () => {
  test('stubs a static, also when it is called with no receiver', () => {
    const { table } = Store;
    when(Store, 'table').thenReturn('stubbed');
    expect([Store.table(), table()]).toEqual(['stubbed', 'stubbed']);
  });

  test('stubs an inherited static for the class and its subclasses, not for its parent or sibling', () => {
    when(UserStore, 'table').thenReturn('users');
    expect([UserStore.table(), AdminStore.table()]).toEqual(['users', 'users']);
    expect([Store.table(), OrderStore.table()]).toEqual(['records', 'records']);
  });

  test('replaces a singleton that has a private constructor', () => {
    const registry = mock(Registry);
    when(registry.resolve).thenReturn('mocked');
    when(Registry, 'getInstance').thenReturn(registry);
    expect(describeService('db')).toBe('mocked, cached db');
  });
});

describe('when(module, key)', () => {
  test('is the same target as the function', () => {
    when(rates, 'lookup').calledWith('EUR').thenReturn(3);
    when(rates.lookup).calledWith('JPY').thenReturn(4);

    expect([rates.convert(1, 'EUR'), rates.convert(1, 'JPY')]).toEqual([3, 4]);
    verify(rates.lookup).calledWith('EUR');
    verify(rates, 'lookup').calledWith('JPY');
    verifyStatic(rates).lookup('JPY');
  });
});

describe('a member belongs to its owner', () => {
  test('on a mock', () => {
    const [stubbed, other] = [mock(Store), mock(Store)];
    when(stubbed.find).thenReturn('stubbed');
    expect([stubbed.find(1), other.find(1), new Store().find(1)]).toEqual(['stubbed', undefined, 'record 1']);
  });

  test('on a spy', () => {
    const [stubbed, other] = [spy(new Store()), spy(new Store())];
    when(stubbed.find).thenReturn('stubbed');
    expect([stubbed.find(1), other.find(1), new Store().find(1)]).toEqual(['stubbed', 'record 1', 'record 1']);
  });

  test('on a class under mockStatic, for a static that it inherits', () => {
    mockStatic(UserStore);
    when(UserStore.table).thenReturn('stubbed');
    expect([UserStore.table(), Store.table()]).toEqual(['stubbed', 'records']);
  });
});
