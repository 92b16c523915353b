// With `isolate: false`, test files share modules, and neither a page nor Node can forget one. One that an earlier file
// loaded with its initializers suppressed would be half made for the next, without a word.
import { usageError, type Host } from '../../../../src/for-adapters.js';
import type { VitestApi } from './tests.js';

const suppressed = new Set<string>();
/** Those that the running file has not asked for as well. */
let inherited = new Set<string>();

export const lastingModules: Pick<Host, 'sharedCopySuppressed' | 'dropEarlierModules'> = {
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
      `An earlier test file suppressed the initializers of ${[...inherited].join(', ')}, and with isolate: false ` +
        'a module cannot be loaded again here. Turn isolate on, suppress in a set-up file, or use importFresh with { suppress: true }.',
    );
  });
}
