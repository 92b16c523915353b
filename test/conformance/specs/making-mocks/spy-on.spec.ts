import { isolate, spyOn, times, verify, verifyPrivate, when } from 'powerseam';
import * as rates from '../../legacy/billing/rates.js';
import * as carts from '../../legacy/closures/carts.js';
import * as closures from '../../legacy/reach/closures.js';
import { Store } from '../../legacy/reach/stores.js';
import { describe, expect, test } from '../../runner.js';
import { usageError } from '../../support.js';

describe('spyOn', () => {
  test('runs the real code until it is told otherwise, for a caller in the same module too', () => {
    const real = rates.convert(10, 'EUR');
    const lookup = spyOn(rates, 'lookup');
    expect(rates.convert(10, 'EUR')).toBe(real);
    lookup.mockReturnValue(2).mockReturnValueOnce(3);
    expect([rates.convert(10, 'EUR'), rates.convert(10, 'JPY')]).toEqual([30, 20]);
    expect(lookup).toHaveBeenCalledTimes(3);
    expect(lookup).toHaveBeenLastCalledWith('JPY');
    verify(rates.lookup, times(2)).calledWith('EUR');
    verify(lookup).calledWith('JPY');
  });

  test('takes a private, a nested and an async function, and a built-in', async () => {
    const store = new Store();
    spyOn(store, '#load').mockImplementation(() => 'stubbed');
    spyOn(closures, 'inner').mockReturnValue('stubbed');
    spyOn(carts.createCart, 'quote').mockResolvedValueOnce(7);
    spyOn(Math.random).mockReturnValue(0.5);
    expect([store.loadRecords(), closures.outer(), Math.random()]).toEqual(['stubbed', 'stubbed', 0.5]);
    expect([await carts.createCart().quote(1), await carts.createCart().quote(10)]).toEqual([7, 2]);
    verifyPrivate(store).invoke('#load');
  });

  test('takes one side of an accessor, and a class', () => {
    const made = new Store();
    spyOn(Store, 'region', 'get').mockReturnValue('south');
    spyOn(Store).mockReturnValue(made);
    expect([Store.region, new Store() === made]).toEqual(['south', true]);
  });

  test('is real when it is called itself, and counts that call once', () => {
    const table = spyOn(Store, 'table');
    expect([table(), table.mock.calls.length]).toEqual(['records', 1]);
    verify(Store, 'table').called();
  });

  test('ends with its scope, or with mockRestore', () => {
    isolate(() => spyOn(Store, 'table').mockReturnValue('stubbed'));
    expect(Store.table()).toBe('records');
    spyOn(Store, 'table').mockReturnValue('stubbed').mockRestore();
    expect(Store.table()).toBe('records');
  });

  test('gives the same spy again, and the newest of it and a stub answers', () => {
    const table = spyOn(Store, 'table').mockReturnValue('spy');
    expect(spyOn(Store, 'table')).toBe(table);
    when(Store, 'table').thenReturn('stub');
    expect(Store.table()).toBe('stub');
    spyOn(Store, 'table').mockReturnValue('newer spy');
    expect(Store.table()).toBe('newer spy');
  });

  test('refuses a name that the owner does not have', () => {
    expect(() => spyOn(rates, 'lookUp')).toThrow(usageError('NO_SUCH_MEMBER', "Did you mean 'lookup'?"));
  });
});
