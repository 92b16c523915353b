import { importFresh } from 'powerseam';
import { beforeEach, describe, expect, test } from '../../runner.js';

describe('under suppression, a module keeps', () => {
  let kept;

  beforeEach(async () => {
    kept = await importFresh(() => import('../../legacy/load-time/harmless.js'), { suppress: true });
    expect(kept.connection).toBeUndefined();
  });

  test('its literals', () => {
    expect(kept.limits).toEqual({ retries: 3, codes: [404, 500], label: 'v2' });
  });

  test('its functions, classes and function-valued properties', () => {
    expect([kept.helper(), kept.helper.describe(), kept.handlers.ok()]).toEqual(['helper', 'described', 'ok']);
    expect(kept.Parser.split('a,b')).toEqual(['a', 'b']);
  });

  test('its prototype set-up', () => {
    const square = new kept.Square();
    expect([square.area(), square instanceof kept.Shape, square.constructor]).toEqual([0, true, kept.Square]);
  });

  test('its enums and namespaces', () => {
    expect([kept.Level.High, kept.Level[0]]).toEqual([1, 'Low']);
    expect([kept.Units.metre, kept.Units.kilo(2)]).toEqual([1, 2000]);
  });

  test('harmless built-in work', () => {
    expect([kept.sessions, kept.seen, kept.pattern]).toEqual([new Map(), new Set(['a']), /^a+$/]);
    expect([typeof kept.token, kept.colours, kept.port]).toEqual(['symbol', { red: '#f00' }, 8080]);
  });
});
