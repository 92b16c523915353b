import { times, verify, verifyStatic, when, whenPrivate } from 'powerseam';
import * as barrel from '../../legacy/reach/barrel.js';
import * as closures from '../../legacy/reach/closures.js';
import defaultSave, { emit, routes, save, saveDraft } from '../../legacy/reach/documents.js';
import { Sensor, api, lazy } from '../../legacy/reach/frozen.js';
import surcharge, * as pricing from '../../legacy/reach/pricing.js';
import { Store, UserStore } from '../../legacy/reach/stores.js';
import { describe, expect, test } from '../../runner.js';

describe('a stub reaches every caller', () => {
  test('a call in the same module sees a stubbed declaration', () => {
    when(pricing.rate).thenReturn(100);
    expect(pricing.total()).toBe(106);
  });

  test('a call in the same module sees a stubbed arrow and function expression', () => {
    when(pricing.discount).thenReturn(7);
    when(pricing.shipping).thenReturn(0);
    expect(pricing.total()).toBe(5);
  });

  test('a call in the same module sees a stubbed default export', () => {
    when(surcharge).thenReturn(50);
    expect(pricing.total()).toBe(64);
  });

  test('references captured before the stub see it', () => {
    const captured = save;
    when(save).thenReturn('stubbed');

    expect(captured('a')).toBe('stubbed');
    expect(routes.save('a')).toBe('stubbed');
    expect(emit('a')).toEqual(['stubbed']);
    expect(defaultSave('a')).toBe('stubbed');
    expect(saveDraft()).toBe('stubbed');
  });

  test('the stubbed function is still the same object', () => {
    const captured = save;
    when(save).thenReturn('stubbed');
    expect(save).toBe(captured);
    expect(routes.save).toBe(captured);
  });

  test('a function reached through export * is one target', () => {
    when(barrel, 'rate').thenReturn(100);

    expect([pricing.rate(), barrel.rate()]).toEqual([100, 100]);
    verify(pricing.rate, times(2)).called();
    verifyStatic(barrel, times(2)).rate();
  });

  test('a function that a barrel renames is one target', () => {
    when(barrel, 'store').thenReturn('stubbed');

    expect(save('a')).toBe('stubbed');
    verify(save).calledWith('a');
    verify(barrel.store).calledWith('a');
  });

  test('the methods of a frozen object are stubbed', () => {
    when(api, 'version').thenReturn('v2');
    when(api.status).thenReturn('down');

    expect([api.version(), api.status()]).toEqual(['v2', 'down']);
    expect(Object.isFrozen(api)).toBe(true);
  });

  test('a frozen prototype and a frozen class are stubbed', () => {
    when(Sensor.prototype, 'read').thenReturn(-5);
    when(Sensor, 'unit').thenReturn('F');
    expect([new Sensor().read(), Sensor.unit()]).toEqual([-5, 'F']);
  });

  test('one frozen instance is stubbed alone', () => {
    const sensor = Object.freeze(new Sensor());
    when(sensor, 'read').thenReturn(-5);
    expect([sensor.read(), new Sensor().read()]).toEqual([-5, 20]);
  });

  test('a function handed out by a getter is stubbed', () => {
    when(lazy.ping).thenReturn('stubbed');
    expect(lazy.ping()).toBe('stubbed');
  });

  test('a super call sees the stub while the override stays real', () => {
    when(Store.prototype, 'find').thenReturn('a stub');
    expect(new UserStore().find(1)).toBe('user from a stub');
  });

  test('a #method that parent and child both declare is two targets', () => {
    const store = new UserStore();
    whenPrivate(store, '#load').thenReturn('stubbed users');
    expect([store.loadUsers(), store.loadRecords()]).toEqual(['stubbed users', 'records']);

    whenPrivate(store, '#load', { declaredIn: Store }).thenReturn('stubbed records');
    expect([store.loadUsers(), store.loadRecords()]).toEqual(['stubbed users', 'stubbed records']);
  });

  test('brand checks work while a #method is stubbed', () => {
    whenPrivate(UserStore.prototype, '#load').thenReturn('stubbed');

    expect(UserStore.isUserStore(new UserStore())).toBe(true);
    expect(UserStore.isUserStore(new Store())).toBe(false);
    expect(Store.isStore(new UserStore())).toBe(true);
    expect(Store.isStore({})).toBe(false);
  });

  test('inside the function that it is nested in', () => {
    whenPrivate(closures, 'inner').thenReturn('stubbed');
    expect(closures.outer()).toBe('stubbed');
  });
});
