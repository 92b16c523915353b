// Decides, as each of a module's initializers is reached, whether it is skipped.
import type { PreparedModule } from '../modules/registry.js';
import { rootsOf, type Initializer } from '../protocol.js';
import { findProperty, isFunction, isNamespace, isObject, tryRead } from '../reflection.js';
import { capturePlace } from '../report/places.js';
import { choose, isPattern, withEnclosing, type Choice, type Chosen } from './choice.js';
import { cannotLoad, unsetExports, unsetVariables, type Cause } from './failures.js';
import { standInFor } from './stand-ins.js';

/** More turns than any loop of wiring takes. */
const MAX_SKIPS = 100_000;
/** What lies behind a `?.` that is not passed, or a getter, which is not run just to look. */
const UNSEEN = (): void => {};

/** The first part of a path that is not set, or else the value at its end. */
function follow(root: unknown, path: string): { unset?: string; value?: unknown } {
  const parts = path.split('.');
  let value = root;
  for (const [depth, part] of parts.entries()) {
    const key = part.replace('?', '');
    const owner = value as Record<string, unknown>;
    const isExport = isObject(owner) && (isNamespace(owner) || '__esModule' in owner);
    if (depth > 0 && isObject(owner) && !isExport && findProperty(owner, key)?.descriptor.get) return { value: UNSEEN };
    if (depth > 0) value = tryRead(() => owner[key]);
    if (value == null && key !== part) return { value: UNSEEN };
    if (value == null) return { unset: parts.slice(0, depth + 1).join('.'), value };
  }
  return { value };
}

/** A reason to skip an initializer, and the choice that it goes back to. */
type Obstacle = [reason: string, cause?: Cause];

export class Selection {
  /** Why each suppressed initializer is. */
  readonly reasons: Map<number, string>;
  /** Those that were skipped when they were last reached. */
  readonly skipped = new Map<number, Cause>();
  readonly initializers: Initializer[];
  private readonly chosen: Chosen;
  private readonly unset = new Map<string, Cause>();
  private readonly callables: Map<string, string[]>;
  private readonly supplied = new Set<string>();
  private skipCount = 0;
  private look: (path: string) => ReturnType<typeof follow> = () => ({});

  constructor(
    private readonly module: PreparedModule,
    readonly choice: Choice,
  ) {
    this.initializers = module.manifest.initializers;
    this.callables = new Map(module.manifest.callables);
    this.chosen = choose(module, choice);
    this.reasons = new Map(this.chosen.reasons);
    unsetVariables.set(module, this.unset);
  }

  /** Asked as each initializer is reached, since only then is it known what it needs and lacks. */
  skips(index: number, roots: (() => unknown)[]): boolean {
    const initializer = this.reach(index, roots);
    const { binds = [], declares } = initializer;
    const chosen = this.chosen.reasons.get(index);
    const [reason, cause = this.causeOf(index)] = chosen ? [chosen] : (this.obstacleTo(initializer) ?? []);
    if (declares) this.declare(binds);
    if (declares || !reason) {
      this.skipped.delete(index);
      for (const name of declares ? [] : binds) this.unset.delete(name);
      return false;
    }
    if (this.skipped.has(index) && ++this.skipCount > MAX_SKIPS)
      throw cannotLoad(capturePlace(undefined, 10), 'is in a loop that does not end without it.', [cause]);
    this.skipped.set(index, cause);
    this.leaveOut(index, reason, cause);
    return true;
  }

  standIn(index: number): unknown {
    const initializer = this.initializers[index] as Initializer;
    const { standIn, binds = [] } = initializer;
    const given = isPattern(initializer) ? undefined : binds.find((name) => this.chosen.values.has(name));
    if (given === undefined) return standInFor(standIn, (path) => this.look(path).value);
    this.supplied.add(given);
    return this.chosen.values.get(given);
  }

  /** Notes that an initializer has given nothing, so that what reads its variables is skipped too. */
  leaveOut(index: number, reason: string, cause = this.causeOf(index)): void {
    const { initializers } = this;
    const { isValue, holds, standIn } = initializers[index] as Initializer;
    this.reasons.set(index, reason);
    const parts = holds
      ? initializers.filter((_, inner) => withEnclosing(initializers, inner).includes(index))
      : [initializers[index]];
    for (const name of parts.flatMap((part) => part?.binds ?? [])) {
      if (this.chosen.values.has(name)) void (isValue || this.supply(name));
      // A statement that would have reassigned a variable leaves it with the value that it had.
      else if (isValue ? standIn !== 'class' && standIn !== 'exports' : this.holdsNothing(name))
        this.markUnset(name, holds ? { ...cause, name } : cause);
    }
  }

  /** Gives their values to the variables whose initializers were not reached, or are in functions. */
  supplyRest(): void {
    for (const name of this.chosen.values.keys()) if (!this.supplied.has(name)) this.supply(name);
  }

  /** The import of an initializer's that another module has left unset. */
  unsetImport({ imports = [] }: Initializer): Obstacle | undefined {
    const found = imports.find(([path, name]) => unsetExports.has(name) && this.look(path).value === undefined);
    return found && [`reads ${found[0].replace(/^(\w+_\d+|import_\w+|_\w+)\./, '')}`, unsetExports.get(found[1])];
  }

  unmetNeed({ needs = [] }: Initializer): Obstacle | undefined {
    for (const need of needs) {
      const path = need.replace('()', '');
      const { unset, value } = this.look(path);
      if (unset || (need !== path && !isFunction(value))) return [`needs ${unset ?? path}, which is not set`];
    }
    return undefined;
  }

  reach(index: number, roots: (() => unknown)[]): Initializer {
    const initializer = this.initializers[index] as Initializer;
    this.look = (path) => {
      const root = roots[rootsOf(initializer).indexOf(path.replace(/[?.].*/, ''))];
      return follow(root && tryRead(root), path);
    };
    return initializer;
  }

  private obstacleTo(initializer: Initializer): Obstacle | undefined {
    const read = this.unsetRead(initializer.reads ?? [], new Set());
    if (read) return [`reads ${read}`, this.unset.get(read)];
    // Wiring runs in the branch that a stand-in chooses, and work must not.
    const guess = initializer.harmless
      ? undefined
      : withEnclosing(this.initializers, initializer.within).find((outer) => this.skipped.has(outer));
    if (guess !== undefined) return ['depends on a condition that was skipped', this.skipped.get(guess)];
    return this.choice.suppresses ? (this.unmetNeed(initializer) ?? this.unsetImport(initializer)) : undefined;
  }

  private unsetRead(reads: string[], seen: Set<string>): string | undefined {
    for (const name of this.unset.size > 0 ? reads : []) {
      if (seen.has(name)) continue;
      seen.add(name);
      const found = this.unset.has(name) ? name : this.unsetRead(this.callables.get(name) ?? [], seen);
      if (found) return found;
    }
    return undefined;
  }

  private causeOf(index: number): Cause {
    return { file: this.module.registration.file, name: this.initializers[index]?.names[0] ?? '' };
  }

  private markUnset(name: string, cause: Cause): void {
    this.unset.set(name, cause);
    const aliases = this.module.manifest.exports.flatMap(([exported, local]) => (local === name ? [exported] : []));
    for (const exported of [name, ...aliases]) unsetExports.set(exported, cause);
  }

  private holdsNothing(name: string): boolean {
    const binding = this.module.binding(name.replace(/\..*/, ''));
    return !!(binding ? follow(tryRead(binding.read), name) : follow(this.module.exports, `exports.${name}`)).unset;
  }

  private declare(names: string[]): void {
    for (const name of names) {
      if (this.chosen.values.has(name) || this.chosen.blanked.has(name)) this.supply(name);
      if (this.chosen.blanked.has(name)) this.markUnset(name, { file: this.module.registration.file, name });
    }
  }

  private supply(name: string): void {
    const value = this.chosen.values.get(name);
    const [binding, exports] = [this.module.binding(name), this.module.exports];
    // A variable of a block has no binding, and one that is declared further down cannot be written yet.
    tryRead(() => binding?.write?.(value));
    if (exports && (!binding || Object.hasOwn(exports, name))) Reflect.set(exports, name, value);
    this.unset.delete(name);
  }
}

export const selections = new WeakMap<PreparedModule, Selection>();
