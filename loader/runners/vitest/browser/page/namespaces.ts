// A namespace is known by its exports, so a module that has none asks here for its own.
import { rememberNamespace } from '../../../../../src/for-adapters.js';
import { NAMESPACE_KEY } from '../questions.js';
import { afterDynamicImports, importExactly } from './dynamic-imports.js';

const pending = new Set<Promise<unknown>>();
let isWaitedFor = false;

/** Called as the module ends, with the URL that it was loaded by, so it is not evaluated again. */
function findNamespace(url: string): void {
  if (!isWaitedFor)
    afterDynamicImports((namespace) => (pending.size > 0 ? Promise.all(pending).then(() => namespace) : namespace));
  isWaitedFor = true;
  const found: Promise<unknown> = importExactly(url)
    .then((namespace) => rememberNamespace(url, namespace))
    .finally(() => pending.delete(found));
  pending.add(found);
}

export function findNamespaces(): void {
  Object.defineProperty(globalThis, Symbol.for(NAMESPACE_KEY), { value: findNamespace, configurable: true });
}
