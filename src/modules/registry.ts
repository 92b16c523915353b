// The prepared modules that have been evaluated. Registering one takes constant time.
import { atob, parseJson } from '../built-ins.js';
import type { BindingAccessor, Gate, Manifest, Registration } from '../protocol.js';
import { isNamespace, isObject, tryRead } from '../reflection.js';
import { refreshMirror } from './mirrors.js';

/** One top-level variable of a module, or of a wrapper in it. */
export interface Binding {
  name: string;
  imported: boolean;
  /** It is an import whose reads can be given a stand-in. */
  routed: boolean;
  /** It belongs to the latest run of a body that sets the module up. */
  setsUp: boolean;
  read(): unknown;
  /** Absent for an ES import, and for a constant that could not be unlocked. */
  write?: (value: unknown) => void;
}

let version = 0;

/** Changes whenever there are new variables to be found. */
export const registryVersion = (): number => version;

/** One evaluation of a prepared module. A file has several after `importFresh` or the runner's `resetModules`. */
export class PreparedModule {
  private parsedManifest: Manifest | undefined;
  private wrappedList: number[] | undefined;
  private bindingList: Binding[] | undefined;
  private bindingsByName: Map<unknown, Binding> | undefined;
  private readonly accessors: (BindingAccessor | undefined)[];
  /** Its namespace is known, so no other can be it. */
  hasNamespace = false;
  readonly armed: (Gate | undefined)[] = [];

  constructor(readonly registration: Registration) {
    this.accessors = [registration.bindings];
  }

  get manifest(): Manifest {
    return (this.parsedManifest ??= parseJson(atob(this.registration.manifest)) as Manifest);
  }

  /** The indexes of the sites whose functions are handed to a wrapper. */
  get wrappedSites(): number[] {
    return (this.wrappedList ??= this.manifest.sites.flatMap((site, index) => (site.wrapped ? index : [])));
  }

  /** What a test would call it: `rates` for `src/rates.ts`, and for `src/rates/index.ts`. */
  get name(): string {
    const parts = this.registration.file.replace(/\.\w+$/, '').split(/[\\/]/);
    return (
      (parts.at(-1) === 'index' && !/^(src|lib|dist)$/.test(parts.at(-2) ?? '') ? parts.at(-2) : parts.at(-1)) ??
      'module'
    );
  }

  /** The object that holds a CommonJS module's exports. */
  get exports(): object | undefined {
    const exports = this.registration.module?.exports;
    return isObject(exports) ? exports : undefined;
  }

  get bindings(): Binding[] {
    return (this.bindingList ??= this.manifest.bindings.flatMap(
      ({ names, fixed, imported, routed, setsUp }, wrapper) => {
        const access = this.accessors[wrapper];
        if (!access) return [];
        const [isFixed, isImported, isRouted] = [new Set(fixed), new Set(imported), new Set(routed)];
        return names.map((name, index) => ({
          name,
          imported: isImported.has(index),
          routed: isRouted.has(index),
          setsUp: !!setsUp,
          read: () => access(index),
          write: isFixed.has(index)
            ? undefined
            : (value: unknown) => {
                access(index, true, value);
                refreshMirror(this.exports);
              },
        }));
      },
    ));
  }

  /** By its own name, or the one that it is exported under. */
  binding(name: string): Binding | undefined {
    // The last wins: the top level over a wrapper, and a wrapper over a body that sets the module up.
    const byName = (this.bindingsByName ??= new Map(
      this.bindings
        .toSorted((a, b) => Number(a.setsUp) - Number(b.setsUp))
        .reverse()
        .map((binding) => [binding.name, binding]),
    ));
    return byName.get(name) ?? byName.get(this.manifest.exports.find(([exported]) => exported === name)?.[1]);
  }

  enter(wrapper: number, accessor: BindingAccessor): void {
    this.accessors[wrapper] = accessor;
    this.bindingList = this.bindingsByName = undefined;
    version++;
  }

  arm(site: number, gate: Gate | undefined): void {
    this.armed[site] = gate;
    this.registration.arm(site, gate);
  }
}

interface Copies {
  latest: PreparedModule;
  /** Weak, so that a copy which nothing uses can be collected. */
  earlier: WeakRef<PreparedModule>[];
}

const copiesByKey = new Map<string, Copies>();
const byExports = new WeakMap<object, PreparedModule>();
/** A CommonJS module may replace its exports after it registers, so they are indexed when first asked for. */
const awaitingIndex = new Set<PreparedModule>();

export function addModule(registration: Registration): PreparedModule {
  const module = new PreparedModule(registration);
  version++;
  const copies = copiesByKey.get(registration.key);
  if (copies) {
    if (awaitingIndex.delete(copies.latest)) indexExports(copies.latest);
    if (copies.earlier.length % 64 === 63) copies.earlier = copies.earlier.filter((copy) => copy.deref());
    copies.earlier.push(new WeakRef(copies.latest));
    copies.latest = module;
  } else {
    copiesByKey.set(registration.key, { latest: module, earlier: [] });
  }
  if (registration.namespace) rememberExports(registration.namespace, module);
  if (registration.module) awaitingIndex.add(module);
  return module;
}

function indexExports(module: PreparedModule): void {
  const exports = tryRead(() => module.exports);
  if (!isObject(exports)) return;
  // An index file may pass on the very object that another module exports.
  const holdsImport = ({ imported, read }: Binding): boolean => imported && tryRead(read) === exports;
  const isPassedOn = byExports.has(exports) && (module.manifest.exportsAll || module.bindings.some(holdsImport));
  if (!isPassedOn) byExports.set(exports, module);
}

/** Newest first. */
export function copiesOf(key: string): PreparedModule[] {
  const copies = copiesByKey.get(key);
  if (!copies) return [];
  return [copies.latest, ...copies.earlier.flatMap((copy) => copy.deref() ?? []).reverse()];
}

export const hasModules = (): boolean => copiesByKey.size > 0;

export const allModules = (): PreparedModule[] => [...copiesByKey.keys()].flatMap(copiesOf);

export function moduleExporting(exports: object): PreparedModule | undefined {
  for (const module of awaitingIndex) {
    indexExports(module);
    if ((module.registration.module as { loaded?: boolean }).loaded !== false) awaitingIndex.delete(module);
  }
  return byExports.get(exports);
}

export function rememberExports(exports: object, module: PreparedModule): void {
  if (isNamespace(exports)) module.hasNamespace = true;
  byExports.set(exports, module);
}
