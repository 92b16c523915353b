import { when } from 'powerseam';
import { tenant } from '../../legacy/reach/tenant.js';
import { beforeAll, describe, expect, test } from '../../runner.js';

/** Two files run this, so whichever comes second in a shared process would meet the stub of the other. */
export function staysInItsFile(file: string) {
  describe(`a stub that the ${file} of two files never restores`, () => {
    let foundAtStart;

    beforeAll(() => {
      foundAtStart = tenant();
      when(tenant).thenReturn(file);
    });

    test('lasts through its suite, and did not come from the other file', () => {
      expect([foundAtStart, tenant()]).toEqual(['real', file]);
    });
  });
}
