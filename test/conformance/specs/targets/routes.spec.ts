import { isolate, never, spy, verify, when, when as stub } from 'powerseam';
import {
  binding,
  Bus,
  Cache,
  client,
  email,
  Fax,
  Job,
  logger,
  metrics,
  Pager,
  sms,
  tracing,
} from '../../legacy/reach/shared.js';
import { OrderStore, Store, UserStore } from '../../legacy/reach/stores.js';
import { describe, expect, test } from '../../runner.js';
import { usageError, verificationError } from '../../support.js';

describe('one function', () => {
  test('under two keys is two members', () => {
    spy(logger);
    when(logger, 'error').thenReturn('stubbed');
    expect([logger.info('a'), logger.error('b')]).toEqual(['real', 'stubbed']);
    verify(logger).info('a');
    verify(logger, never()).error('a');
  });

  test('under two keys is not credited with a call whose key is not known', () => {
    const { info } = logger;
    spy(logger);
    info('a');
    expect(() => verify(logger).error('a')).toThrow(usageError('NOT_RECORDED', 'another key'));
  });

  test('in two objects is a member of each, though it is an arrow', () => {
    when(metrics, 'count').thenReturn('stubbed');
    when(sms, 'send').thenReturn('stubbed');
    when(sms, 'close').thenReturn('stubbed');
    expect([metrics.count(), sms.send(), sms.close()]).toEqual(['stubbed', 'stubbed', 'stubbed']);
    expect([tracing.count(), email.send(), email.close()]).toEqual(['real', 'real', 'real']);
    verify(sms).send();
  });

  test('mixed into two classes is a member of each', () => {
    when(Fax.prototype as any, 'send').thenReturn('stubbed');
    expect([(new Fax() as any).send(), (new Pager() as any).send()]).toEqual(['stubbed', 'real']);
  });
});

describe('a call is made through its owner', () => {
  test('when the method was handed over, before the stub or after it', () => {
    const [job, other] = [new Job(), new Job()];
    const bus = new Bus().on(job.tick);
    when(job, 'tick').thenReturn('stubbed');
    expect(bus.on(job.tick).on(other.tick).emit()).toEqual(['stubbed', 'stubbed', 'real']);
    expect(() => verify(job, never()).tick()).toThrow(verificationError());
  });

  test('through a proxy of it, or when it is a proxy', () => {
    const [job, bound, generated] = [new Job(), binding(new Job()), client()];
    when(job, 'tick').thenReturn('stubbed');
    when(sms, 'send').thenReturn('stubbed');
    when(bound, 'tick').thenReturn('stubbed');
    expect([new Proxy(job, {}).tick(), new Proxy(sms, {}).send(), bound.tick()]).toEqual([
      'stubbed',
      'stubbed',
      'stubbed',
    ]);
    isolate(() => {
      when(generated, 'findMany').thenReturn('stubbed');
      expect(generated.findMany()).toBe('stubbed');
    });
    expect(generated.findMany()).toBe('real');
  });

  test("when the member is bound to another object's method", () => {
    const cache = new Cache({
      get: function get() {
        return 'real';
      },
    });
    when(cache, 'get').thenReturn('stubbed');
    expect(cache.get()).toBe('stubbed');
  });

  test('and the owner and its class are left as they were found', () => {
    const [job, { tick }] = [new Job(), Job.prototype];
    isolate(() => when(job, 'tick').thenReturn('stubbed'));
    expect([Reflect.ownKeys(job), Job.prototype.tick === tick]).toEqual([[], true]);
  });
});

describe('the owner that a test writes', () => {
  test('does not narrow a function that is named through one owner', () => {
    when(UserStore.table).thenReturn('stubbed');
    expect([UserStore.table(), OrderStore.table()]).toEqual(['stubbed', 'stubbed']);
  });

  test('counts once the function is named through two, under any name for when', () => {
    when(UserStore.table).thenReturn('users');
    const orders = stub(OrderStore.table);
    orders.thenReturn('orders');
    expect([UserStore.table(), OrderStore.table(), Store.table()]).toEqual(['users', 'orders', 'records']);
    verify(UserStore.table).called();
  });

  test('counts in a check too', () => {
    spy(UserStore.table);
    OrderStore.table();
    verify(OrderStore.table).called();
    verify(UserStore.table, never()).called();
  });

  test('counts where the bare function would be refused', () => {
    class Names extends Intl.ListFormat {}
    const [names, other] = [new Names('en'), new Names('en')];
    when(names.format).thenReturn('stubbed');
    expect([names.format(['a']), other.format(['a'])]).toEqual(['stubbed', 'a']);
  });
});
