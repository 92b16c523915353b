// Under native ESM, Jest gives each test file copies of a built-in module's exports, in a `vm.SyntheticModule`, and its
// `syncBuiltinESMExports` does nothing. Such a module's exports can be set again, so we note each as it is made.
import { isBuiltin } from 'node:module';
import vm, { type Context, type SyntheticModule } from 'node:vm';

type Exports = Record<string, unknown>;
type Arguments = ConstructorParameters<typeof SyntheticModule>;

const updatersByContext = new WeakMap<Context, (() => void)[]>();
let isNoting = false;

/** A module from `jest.unstable_mockModule` looks the same, so only what starts as a true copy is kept as one. */
function updaterOf(module: SyntheticModule): () => void {
  const copies = module.namespace as Exports;
  const exports = Object(copies.default) as Exports;
  const names = Object.keys(copies).filter(
    (name) => name !== 'default' && typeof copies[name] === 'function' && copies[name] === exports[name],
  );
  return () => {
    for (const name of names) if (copies[name] !== exports[name]) module.setExport(name, exports[name]);
  };
}

function noteCopies(): void {
  // There is no such class without --experimental-vm-modules.
  if (isNoting || !vm.SyntheticModule) return;
  isNoting = true;
  vm.SyntheticModule = new Proxy(vm.SyntheticModule, {
    construct(target, args, newTarget) {
      const [names, evaluate, options] = args as Arguments;
      const updaters =
        options?.context && isBuiltin(options.identifier ?? '') && updatersByContext.get(options.context);
      if (!updaters) return Reflect.construct(target, args, newTarget) as object;
      const module: SyntheticModule = new target(
        names,
        function () {
          evaluate.call(this);
          updaters.push(updaterOf(module));
        },
        options,
      );
      return module;
    },
  });
}

/** Gives the function that brings the realm's named and namespace imports of built-in modules up to date. */
export function followBuiltins(context: Context): () => void {
  const updaters: (() => void)[] = [];
  updatersByContext.set(context, updaters);
  noteCopies();
  return () => updaters.forEach((update) => update());
}
