// Under native ESM, Jest gives each test file copies of a built-in module's exports, in a `vm.SyntheticModule`, and its
// `syncBuiltinESMExports` does nothing. Such a module's exports can be set again, so we note each as it is made.
import { isBuiltin } from 'node:module';
import vm, { type Context, type SyntheticModule } from 'node:vm';

type Exports = Record<string, unknown>;

const copiesByContext = new WeakMap<Context, Map<SyntheticModule, Exports>>();
let isNoting = false;

function noteCopies(): void {
  // There is no such class without --experimental-vm-modules.
  if (isNoting || !vm.SyntheticModule) return;
  isNoting = true;
  const { prototype } = vm.SyntheticModule;
  const { setExport } = prototype;
  prototype.setExport = function (name, value) {
    if (name === 'default' && isBuiltin(this.identifier))
      copiesByContext.get(this.context)?.set(this, value as Exports);
    setExport.call(this, name, value);
  };
}

/** Gives the function that brings the realm's named and namespace imports of built-in modules up to date. */
export function followBuiltins(context: Context): () => void {
  const copies = new Map<SyntheticModule, Exports>();
  copiesByContext.set(context, copies);
  noteCopies();
  return () => {
    for (const [module, exports] of copies) {
      for (const [name, copy] of Object.entries(module.namespace)) {
        if (name !== 'default' && typeof copy === 'function' && copy !== exports[name])
          module.setExport(name, exports[name]);
      }
    }
  };
}
