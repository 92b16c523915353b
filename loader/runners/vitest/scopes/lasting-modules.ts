// With `isolate: false`, test files share modules, and neither a page nor Node can forget one. One that an earlier file
// loaded with its initializers suppressed would be half made for the next, without a word.
import { usageError, type Host } from '../../../../src/for-adapters.js';
import type { VitestApi } from './tests.js';

const suppressed = new Set<string>();
/** Those that the running file has not asked for as well. */
let inherited = new Set<string>();

const mocked = new Set<string>();

export const noteMocked = (specifier: string): void => void mocked.add(specifier);

export const lastingModules: Pick<Host, 'sharedCopySuppressed' | 'dropEarlierModules'> = {
  sharedCopySuppressed: (file) => void suppressed.add(file),
  dropEarlierModules(file) {
    inherited.delete(file);
    return false;
  },
};

export function refuseInheritedModules(vitest: VitestApi): void {
  inherited = new Set(suppressed);
  const [earlierMock] = mocked;
  vitest.beforeAll(() => {
    if (earlierMock) {
      throw usageError(
        'CONFLICT',
        `An earlier test file called mockModule('${earlierMock}'), and with isolate: false the modules that took that ` +
          'mock cannot be loaded again here. Turn isolate on.',
      );
    }
    if (inherited.size === 0) return;
    throw usageError(
      'CONFLICT',
      `An earlier test file suppressed the initializers of ${[...inherited].join(', ')}, and with isolate: false ` +
        'a module cannot be loaded again here. Turn isolate on, suppress in a set-up file, or use importFresh with { suppress: true }.',
    );
  });
}
