// Works out which of a module's initializers are suppressed, and what stands in for them.
import type { PreparedModule } from '../modules/registry.js';
import type { Initializer, Shape } from '../protocol.js';
import { isObject, tryRead } from '../reflection.js';
import { relativeToRoot } from '../report/places.js';
import { noSuchMember } from '../report/usage.js';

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
    throw noSuchMember(relativeToRoot(this.module.registration.file), name, known, 'initialized variable');
  }

  /** Asked as each initializer is reached, since what it reads may have been suppressed in another module. */
  skips(index: number): boolean {
    const initializer = this.module.manifest.initializers[index] as Initializer;
    if (!this.reasons.has(index)) {
      const read = this.suppressedRead(initializer.reads ?? [], new Set());
      if (read === undefined) {
        for (const name of initializer.binds ?? []) this.suppressedNames.delete(name);
        return false;
      }
      this.reasons.set(index, `reads ${read}`);
    }
    for (const name of initializer.binds ?? [])
      if (!this.values.has(name) && !this.holdsValue(name, initializer)) this.suppressedNames.add(name);
    return true;
  }

  /** A statement that would have reassigned a variable leaves it with the value that it had. */
  private holdsValue(name: string, { isValue }: Initializer): boolean {
    return !isValue && this.read(name) !== undefined;
  }

  private read(path: string): unknown {
    const [root = '', member] = path.split('.');
    const value = tryRead(() => this.module.binding(root)?.read());
    return member !== undefined && isObject(value) ? tryRead(() => Reflect.get(value, member)) : value;
  }

  private suppressedRead(reads: string[], seen: Set<string>): string | undefined {
    for (const name of reads) {
      if (seen.has(name)) continue;
      seen.add(name);
      if (this.suppressedNames.has(name) || this.isSuppressedImport(name)) return name;
      const inner = this.callables.get(name);
      const found = inner ? this.suppressedRead(inner, seen) : undefined;
      if (found) return found;
    }
    return undefined;
  }

  private isSuppressedImport(path: string): boolean {
    const [root = '', member] = path.split('.');
    const isUnset = this.choice.suppresses && this.module.binding(root)?.imported && this.read(path) === undefined;
    return !!isUnset && (member === undefined || suppressedElsewhere.has(member));
  }

  standIn(index: number): unknown {
    const { shape, binds = [] } = this.module.manifest.initializers[index] as Initializer;
    for (const name of binds) if (!this.values.has(name)) suppressedElsewhere.add(name);
    return this.fill(shape ?? binds.find((name) => this.values.has(name)) ?? null);
  }

  private fill(shape: Shape): unknown {
    if (shape === null) return undefined;
    if (typeof shape === 'string') return this.values.get(shape);
    if (Array.isArray(shape)) return shape.map((part) => this.fill(part));
    return Object.fromEntries(shape.entries.map(([key, part]) => [key, this.fill(part)]));
  }
}

/** The variables suppressed in any module. `db.pool` being `undefined` means little unless `pool` is one of them. */
const suppressedElsewhere = new Set<string>();

export const selections = new WeakMap<PreparedModule, Selection>();
