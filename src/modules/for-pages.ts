// What a host in a browser, which has no loader's view of the modules, asks of the registry and tells it.
import { allModules, rememberExports } from './registry.js';

/** Those that have been evaluated. */
export const preparedFiles = (): string[] => allModules().map(({ registration }) => registration.file);

export function rememberNamespace(url: string, namespace: object): void {
  const module = allModules().find(({ registration }) => registration.url === url);
  if (module) rememberExports(namespace, module);
}
