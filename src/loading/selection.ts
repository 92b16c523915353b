// Works out which of a module's initializers are suppressed, and what stands in for them.
import type { PreparedModule } from '../modules/registry.js';
import type { Initializer, Shape } from '../protocol.js';
import { findProperty, isObject, tryRead } from '../reflection.js';
import { relativeToRoot } from '../report/places.js';
import { invalid, noSuchMember } from '../report/usage.js';

export interface Choice {
  /** False when `importFresh` was given values alone. */
  suppresses: boolean;
  only?: string[];
  except?: string[];
  values?: Record<string, unknown>;
}

export class Selection {
  /** Why each suppressed initializer is. */
  readonly reasons = new Map<number, string>();
  private readonly suppressedNames = new Set<string>();
  private readonly callables: Map<string, string[]>;
  private readonly values = new Map<string, unknown>();

  constructor(
    private readonly module: PreparedModule,
    readonly choice: Choice,
  ) {
    const { initializers, callables } = module.manifest;
    this.callables = new Map(callables);
    const [only, except] = [choice.only, choice.except].map(
      (names) => names && new Set(names.flatMap((name) => this.named(name))),
    );
    for (const [name, value] of Object.entries(choice.values ?? {})) this.values.set(this.variable(name), value);

    initializers.forEach((initializer, index) => {
      if (initializer.binds?.some((name) => this.values.has(name)) && initializer.isValue)
        this.reasons.set(index, 'given a value');
      else if (only?.has(index)) this.reasons.set(index, "named in 'only'");
      else if (choice.suppresses && !only && !except?.has(index) && !initializer.harmless)
        this.reasons.set(index, 'does work');
    });
  }

  private localName(name: string): string {
    return (
      this.module.manifest.exports.find(
        ([exported, local]) => exported === name && local && !local.startsWith('$ps'),
      )?.[1] ?? name
    );
  }

  private named(name: string): number[] {
    const { initializers } = this.module.manifest;
    const indexesWith = (key: 'names' | 'aliases', wanted: string): number[] =>
      initializers.flatMap((initializer, index) => (initializer[key]?.includes(wanted) ? [index] : []));
    const found = [
      indexesWith('names', name),
      indexesWith('names', this.localName(name)),
      indexesWith('aliases', name),
    ].find((list) => list.length > 0);
    if (found) return found;
    const known = initializers
      .toSorted((a, b) => Number(!!a.harmless) - Number(!!b.harmless))
      .flatMap(({ names }) => names);
    throw noSuchMember(relativeToRoot(this.module.registration.file), name, known, 'initializer');
  }

  private variable(name: string): string {
    const known = this.module.manifest.initializers.flatMap(({ binds = [], isValue }) => (isValue ? binds : []));
    const found = [name, this.localName(name)].find((candidate) => known.includes(candidate));
    if (found) return found;
    const file = relativeToRoot(this.module.registration.file);
    if (!this.module.binding(name)) throw noSuchMember(file, name, known, 'initialized variable');
    throw invalid(
      `'${name}' in ${file} has no initializer for a value to replace: it is an import, a function or a class, or is ` +
        'assigned later. Stub it, or set it with Whitebox.setInternalState.',
    );
  }

  /** Asked as each initializer is reached, since only then is it known what it needs and lacks. */
  skips(index: number): boolean {
    const {
      reads = [],
      needs = [],
      binds = [],
      isValue,
      empty,
    } = this.module.manifest.initializers[index] as Initializer;
    if (!this.reasons.has(index)) {
      const read = this.suppressedRead(reads, new Set());
      const lacking = this.choice.suppresses ? needs.find((path) => this.isUnset(path)) : undefined;
      if (read === undefined && lacking === undefined) {
        for (const name of binds) this.suppressedNames.delete(name);
        return false;
      }
      this.reasons.set(index, read === undefined ? `needs ${lacking}, which is not set` : `reads ${read}`);
    }
    // A statement that would have reassigned a variable leaves it with the value that it had.
    const unset = binds.filter((name) => !this.values.has(name) && !empty && (isValue || this.isUnset(name)));
    for (const name of unset) this.suppressedNames.add(name);
    return true;
  }

  private isUnset(path: string): boolean {
    const [root = '', ...members] = path.split('.');
    const binding = this.module.binding(root);
    if (!binding && root !== 'process' && root !== 'exports') return false;
    let value = binding
      ? tryRead(binding.read)
      : root === 'exports'
        ? this.module.exports
        : Reflect.get(globalThis, root);
    for (const [depth, member] of members.entries()) {
      if (!isObject(value)) return value == null;
      // Of getters, only those that stand for an import's exports are safe to run.
      if (findProperty(value, member)?.descriptor.get && binding && !(binding.imported && depth === 0)) return false;
      const owner = value;
      value = tryRead(() => Reflect.get(owner, member));
    }
    return value == null;
  }

  private suppressedRead(reads: string[], seen: Set<string>): string | undefined {
    for (const name of reads) {
      if (seen.has(name)) continue;
      seen.add(name);
      const found = this.suppressedNames.has(name) ? name : this.suppressedRead(this.callables.get(name) ?? [], seen);
      if (found) return found;
    }
    return undefined;
  }

  standIn(index: number): unknown {
    const { shape, binds = [], empty } = this.module.manifest.initializers[index] as Initializer;
    const given = binds.find((name) => this.values.has(name));
    if (empty && given === undefined) return empty === 'class' ? class {} : {};
    return this.fill(shape ?? given ?? null);
  }

  private fill(shape: Shape): unknown {
    if (shape === null) return undefined;
    if (typeof shape === 'string') return this.values.get(shape);
    if (Array.isArray(shape)) return shape.map((part) => this.fill(part));
    return Object.fromEntries(shape.entries.map(([key, part]) => [key, this.fill(part)]));
  }
}

export const selections = new WeakMap<PreparedModule, Selection>();
