// Vitest passes every `import()` in a page through one function, which lets us finish what it gives.
import { unknownVitest } from '../../unknown-vitest.js';

type Wrap = (load: () => Promise<object>) => Promise<object>;

/** https://github.com/vitest-dev/vitest/blob/v4.1.0/packages/browser/src/client/public/esm-client-injector.js */
const page = globalThis as { __vitest_browser_runner__?: { wrapDynamicImport?: Wrap } };

function wrappingRunner(): { wrapDynamicImport: Wrap } {
  const runner = page.__vitest_browser_runner__;
  if (!runner?.wrapDynamicImport) throw unknownVitest('its page does not wrap import()');
  return runner as { wrapDynamicImport: Wrap };
}

/** Out of the sight of Vite, which would change the URL, and of Vitest, which would wait for the import. */
export const importExactly = new Function('url', 'return import(url)') as (url: string) => Promise<object>;

export const importPastVite = (url: string): Promise<object> =>
  wrappingRunner().wrapDynamicImport(() => importExactly(url));

export function afterDynamicImports(finish: (namespace: object) => object | Promise<object>): void {
  const runner = wrappingRunner();
  const { wrapDynamicImport: wrap } = runner;
  runner.wrapDynamicImport = (load) => wrap.call(runner, load).then(finish);
}
