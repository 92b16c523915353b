// Lets an ES module tell the table its namespace, without which one that has no exports could not be named. It cannot
// import itself, since a fresh copy would then load the shared one.
import vm, { type Context, type SourceTextModule, type SourceTextModuleOptions } from 'node:vm';
import { NAME_PREFIX } from '../../../../src/protocol.js';

const KEY = `${NAME_PREFIX}Namespace`;

/** What gives a module its own namespace. */
export const OWN_NAMESPACE = `import.meta.${KEY}`;

const realms = new WeakSet<Context>();
let isOffering = false;

export function offerNamespaces(realm: Context): void {
  realms.add(realm);
  // There is no such class without --experimental-vm-modules.
  if (isOffering || !vm.SourceTextModule) return;
  isOffering = true;
  vm.SourceTextModule = new Proxy(vm.SourceTextModule, {
    construct(target, [code, options]: [string, SourceTextModuleOptions?], newTarget) {
      const initializeImportMeta = (meta: ImportMeta, module: SourceTextModule): void => {
        options?.initializeImportMeta?.(meta, module);
        Object.defineProperty(meta, KEY, { value: module.namespace });
      };
      const isPrepared = options?.context && realms.has(options.context) && code.includes(OWN_NAMESPACE);
      return Reflect.construct(
        target,
        [code, isPrepared ? { ...options, initializeImportMeta } : options],
        newTarget,
      ) as object;
    },
  });
}
