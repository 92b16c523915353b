import { Whitebox, importFresh, isolate } from 'powerseam';
import { region } from '../../legacy/node/environment.js';
import { describe, expect, test } from '../../runner.js';

const NAME = 'POWERSEAM_CONFORMANCE_REGION';

describe('process.env', () => {
  test('takes a new variable, which is gone when the scope ends', () => {
    isolate(() => {
      Whitebox.setInternalState(process.env, NAME, 'north');
      expect(region()).toBe('north');
    });
    expect(NAME in process.env).toBe(false);
  });

  test('has a variable unset by undefined, until the scope ends', () => {
    const path = process.env.PATH;
    isolate(() => {
      Whitebox.setInternalState(process.env, { PATH: undefined });
      expect('PATH' in process.env).toBe(false);
    });
    expect(process.env.PATH).toBe(path);
  });

  test('is seen by a module that reads it as it loads', async () => {
    Whitebox.setInternalState(process.env, NAME, 'south');
    const fresh = await importFresh(() => import('../../legacy/node/environment.js'));
    expect(fresh.regionAtLoad).toBe('south');
  });
});
