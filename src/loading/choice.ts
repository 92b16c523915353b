// From `only`, `except` and `values` to the initializers that they mean.
import type { PreparedModule } from '../modules/registry.js';
import type { Initializer } from '../protocol.js';
import { relativeToRoot } from '../report/places.js';
import { invalid, noSuchMember } from '../report/usage.js';

export interface Choice {
  /** False when `importFresh` was given values alone. */
  suppresses: boolean;
  only?: string[];
  except?: string[];
  values?: Record<string, unknown>;
  /** It was made for a glob, so its names need not be in every file. */
  isGlob?: boolean;
}

export interface Chosen {
  /** The initializers that are skipped whatever happens, each with the reason. */
  reasons: Map<number, string>;
  /** By the names of the module's own variables. */
  values: Map<string, unknown>;
  /** The names that `only` takes out of a pattern whose others stay. */
  blanked: Set<string>;
}

function localName({ manifest }: PreparedModule, name: string): string {
  const isOwn = ([exported, local]: [string, string | null]): boolean => exported === name && !local?.startsWith('$ps');
  return manifest.exports.find(isOwn)?.[1] ?? name;
}

export const isPattern = ({ standIn }: Initializer): boolean => typeof standIn === 'object' && 'shape' in standIn;

/** `only` means every call of a function. `except` lets no other work run for the sake of one, unless it has to. */
function named(module: PreparedModule, name: string, choice: Choice): number[] {
  const { initializers } = module.manifest;
  const indexesOf = (test: (initializer: Initializer) => unknown): number[] =>
    initializers.flatMap((initializer, index) => (!initializer.declares && test(initializer) ? [index] : []));
  const own = indexesOf(({ names }) => names.includes(name)).length > 0 ? name : localName(module, name);
  const isBlock = choice.except && initializers.some(({ mayBeBlock, names }) => mayBeBlock && names.includes(name));
  const direct = indexesOf(({ names, calls = [] }) => names.includes(own) || (calls[0] === name && !isBlock));
  const nested = choice.only || direct.length === 0 ? indexesOf(({ calls }) => calls?.includes(name)) : [];
  if (direct.length + nested.length === 0 && !choice.isGlob) {
    const workFirst = initializers.toSorted((a, b) => Number(!!a.harmless) - Number(!!b.harmless));
    const known = workFirst.flatMap(({ names, calls = [], declares }) => (declares ? [] : [...names, ...calls]));
    throw noSuchMember(relativeToRoot(module.registration.file), name, known, 'initializer');
  }
  return [...direct, ...nested];
}

function variable(module: PreparedModule, name: string): string {
  const known = module.manifest.initializers.flatMap(({ binds = [], isValue, declares }) =>
    isValue || declares ? binds : [],
  );
  const found = [name, localName(module, name)].find((candidate) => known.includes(candidate));
  if (found) return found;
  const file = relativeToRoot(module.registration.file);
  if (!module.binding(name)) throw noSuchMember(file, name, known, 'initialized variable');
  throw invalid(
    `'${name}' in ${file} has no initializer for a value to replace: it is an import, a function or a class. ` +
      'Stub it, or set it with Whitebox.setInternalState.',
  );
}

/** An initializer, then each that decides whether it is reached. */
export function withEnclosing(initializers: Initializer[], index: number | undefined): number[] {
  return index === undefined ? [] : [index, ...withEnclosing(initializers, initializers[index]?.within)];
}

/** What `except` names, with the conditions that lead to it and the statements that it holds. */
function excepted(module: PreparedModule, choice: Choice): Set<number> {
  const { initializers } = module.manifest;
  const { except = [] } = choice;
  const found = except.flatMap((name) => named(module, name, choice));
  const wholes = found.filter(
    (index) => initializers[index]?.holds && initializers[index].names.some((name) => except.includes(name)),
  );
  const isHeld = (index: number): boolean => withEnclosing(initializers, index).some((outer) => wholes.includes(outer));
  const held = wholes.length > 0 ? [...initializers.keys()].filter(isHeld) : [];
  return new Set([...found.flatMap((index) => withEnclosing(initializers, index)), ...held]);
}

export function choose(module: PreparedModule, choice: Choice): Chosen {
  const only = choice.only && new Set(choice.only.flatMap((name) => named(module, name, choice)));
  const except = excepted(module, choice);
  const given = Object.entries(choice.values ?? {});
  const values = new Map(given.map(([name, value]) => [variable(module, name), value]));
  const chosen: Chosen = { reasons: new Map(), values, blanked: new Set() };
  const onlyNames = choice.only?.map((name) => localName(module, name)) ?? [];

  module.manifest.initializers.forEach((initializer, index) => {
    const { binds = [], harmless, declares } = initializer;
    if (declares) return;
    const isGiven = isPattern(initializer)
      ? binds.length > 0 && binds.every((name) => values.has(name))
      : binds.some((name) => values.has(name));
    const blanked =
      only?.has(index) && harmless && isPattern(initializer) ? binds.filter((name) => onlyNames.includes(name)) : [];
    if (isGiven) chosen.reasons.set(index, 'given a value');
    else if (blanked.length > 0 && blanked.length < binds.length) blanked.forEach((name) => chosen.blanked.add(name));
    else if (only?.has(index)) chosen.reasons.set(index, "named in 'only'");
    else if (choice.suppresses && !only && !except.has(index) && !harmless) chosen.reasons.set(index, 'does work');
  });
  return chosen;
}
