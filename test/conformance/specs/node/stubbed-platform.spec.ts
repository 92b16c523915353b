import fs from 'node:fs';
import { fn, importFresh, isolate, mockStatic, never, spy, verify, when } from 'powerseam';
import * as rates from '../../legacy/billing/rates.js';
import { describe, expect, test } from '../../runner.js';
import { thrownBy } from '../../support.js';

const stubbings = {
  'Math.random': () => when(Math.random).thenReturn(0),
  'Date.now': () => when(Date.now).thenReturn(0),
  'JSON.stringify': () => when(JSON, 'stringify').thenReturn('stubbed'),
  'JSON.parse': () => when(JSON, 'parse').thenThrow(new Error('stubbed')),
  'fs.readFileSync': () => when(fs, 'readFileSync').thenReturn('stubbed'),
  'fs.readFileSync for one path': () => when(fs, 'readFileSync').calledWith('settings.json').thenReturn('stubbed'),
  'all of fs': () => mockStatic(fs),
  setTimeout: () => when(globalThis, 'setTimeout').thenReturn(0),
};

for (const [name, stub] of Object.entries(stubbings)) {
  describe(`with ${name} stubbed`, () => {
    test('a module still loads', async () => {
      stub();
      const late = await importFresh(() => import('../../legacy/node/late.js'));
      expect(late.greet()).toBe('loaded late');
    });

    test('a failed verification still has its whole message', () => {
      const failure = () => {
        spy(rates.lookup);
        rates.convert(1, 'EUR');
        return thrownBy(() => verify(rates.lookup).calledWith({ currency: 'USD' })).message;
      };
      const stubbed = isolate(() => stub() && failure());

      expect(stubbed).toContain("lookup('EUR')");
      expect(stubbed).toBe(isolate(failure));
    });
  });
}

describe("powerseam's own work", () => {
  test('is not recorded as the calls of a spied built-in', async () => {
    const spied = [
      [JSON, 'stringify'],
      [Date, 'now'],
      [fs, 'readFileSync'],
    ];
    for (const [owner, key] of spied) spy(owner, key);

    thrownBy(() => verify(fn()).calledWith({ text: 'a' }));
    await importFresh(() => import('../../legacy/node/late.js'));

    for (const [owner, key] of spied) verify(owner, key, never()).called();
  });
});
