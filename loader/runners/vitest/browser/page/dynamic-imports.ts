// Vitest passes every `import()` in a page through one function, which lets us finish what it gives.
import { unknownVitest } from '../../unknown-vitest.js';

type Wrap = (load: () => Promise<object>) => Promise<object>;

/** https://github.com/vitest-dev/vitest/blob/v4.1.0/packages/browser/src/client/public/esm-client-injector.js */
const page = globalThis as { __vitest_browser_runner__?: { wrapDynamicImport?: Wrap } };

export function afterDynamicImports(finish: (namespace: object) => object | Promise<object>): void {
  const runner = page.__vitest_browser_runner__;
  const wrap = runner?.wrapDynamicImport;
  if (!wrap) throw unknownVitest('its page does not wrap import()');
  runner.wrapDynamicImport = (load) => wrap.call(runner, load).then(finish);
}
