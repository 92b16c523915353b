// With `isolate: false`, test files share a page, which cannot forget a module. One that an earlier file loaded with
// its initializers suppressed would be half made for the next, without a word.
import { usageError, type Host } from '../../../../../src/for-adapters.js';
import type { VitestApi } from '../../scopes/join.js';

const suppressed = new Set<string>();
/** Those that the running file has not asked for as well. */
let inherited = new Set<string>();

export const sharedModules: Pick<Host, 'sharedCopySuppressed' | 'dropEarlierModules'> = {
  sharedCopySuppressed: (file) => void suppressed.add(file),
  dropEarlierModules(file) {
    inherited.delete(file);
    return false;
  },
};

export function refuseInheritedSuppression(vitest: VitestApi): void {
  inherited = new Set(suppressed);
  vitest.beforeAll(() => {
    if (inherited.size === 0) return;
    throw usageError(
      'CONFLICT',
      `An earlier test file suppressed the initializers of ${[...inherited].join(', ')}, and with isolate: false a browser ` +
        'cannot load a module again. Turn isolate on, suppress in a set-up file, or use importFresh with { suppress: true }.',
    );
  });
}
