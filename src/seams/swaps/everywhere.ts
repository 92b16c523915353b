// Puts a function's stand-in wherever the function can be found, and refuses if a caller is seen to get past it.
import { host } from '../../host.js';
import { getOrAdd, isObject, nameOf, tryRead, type AnyFunction } from '../../reflection.js';
import { handedAway, heldNowhere, importedPastUs, requireOwnFilesPrepared } from '../../report/unprepared.js';
import type { Target, Undo } from '../../table/model.js';
import { allOrNothing, bindingHolder, place, propertyHolder, shared, type Holder } from '../places.js';
import { loadedExports, overlayOf, replacements } from './routing.js';
import { swappedSeam, type SwappedSeam } from './seam.js';
import { keepersIn, sight, standardHolders, type Sighting, type Variable } from './search.js';
import { listenInside, modulesThatHanded } from './wrapped.js';

/** The place that a test has named the function by, which no search need find. */
export interface Named {
  name: string;
  holders: Holder[];
  /** The key that a module exports it under. */
  key?: string;
}

class Everywhere {
  readonly attach = shared(() => allOrNothing((add) => this.replace(add)));
  /** Kept once found, since the search reads thousands of properties. */
  private standard: [Holder, string][] = [];
  isHeld = false;

  constructor(private readonly seam: SwappedSeam) {}

  get standardName(): string | undefined {
    if (this.standard.length === 0) this.standard = standardHolders(this.seam.original);
    return this.standard[0]?.[1];
  }

  put(holder: Holder, standIn: unknown = this.seam.standIn): Undo | undefined {
    const undo = place(holder, standIn, () => this.seam.users > 0);
    this.isHeld ||= !!undo;
    return undo;
  }

  private replace(add: (undo: Undo | undefined) => void): void {
    const { seam } = this;
    const { original, standIn } = seam;
    const isStandard = this.standardName !== undefined;
    const found = sight(original, loadedExports);
    const sync = (): void => void (isStandard && host()?.syncBuiltins?.());
    add(sync);
    this.isHeld = loadedExports.has(original);
    const holders = [
      ...found.variables.map(({ binding }) => bindingHolder(binding)),
      ...found.properties.map(({ owner, key }) => propertyHolder(owner, key)),
      ...found.privateFields,
      ...this.standard.map(([holder]) => holder),
    ];
    for (const holder of holders) if (holder.read() === original) add(this.put(holder));
    // Code may have kept the stand-in from an earlier test.
    this.isHeld ||= holders.some((holder) => holder.read() === standIn);
    sync();

    const keys = new Set([nameOf(original), 'default', ...found.properties.map(({ key }) => key)]);
    replacements.set(original, { standIn, keys });
    add(() => void replacements.delete(original));
    const routed = this.routeImports(found, add);
    const isImported =
      found.variables.some(({ binding }) => binding.imported) ||
      found.properties.some(({ owner, variables }) => variables.length > 0 || loadedExports.has(owner));
    seam.isShared ||= isStandard || isImported;

    const stopListening = isStandard
      ? undefined
      : listenInside(original, seam, () => seam.realCalls > 0 && seam.realCalls-- > 0);
    add(stopListening);
    if (!isStandard && !stopListening)
      for (const holder of keepersIn(modulesThatHanded(original), original)) add(this.put(holder));
    seam.blindSpot = () => {
      const [module] = stopListening ? [] : modulesThatHanded(original);
      return module && handedAway(module.registration.file, original, isStandard);
    };
    if (routed.length === 0 || isStandard) return;
    requireOwnFilesPrepared(seam.name, original);
    const [handedBy] = modulesThatHanded(original);
    if (handedBy && routed.some(({ module }) => module === handedBy))
      throw importedPastUs(seam.name, original, handedBy.registration.file, 'hands it to a call as it loads');
  }

  /** Deals with what could not be written, and gives the imports that depend on their reads being routed. */
  private routeImports({ variables, properties }: Sighting, add: (undo: Undo | undefined) => void): Variable[] {
    const { original, name } = this.seam;
    const isSealed = ({ owner, key }: Sighting['properties'][0]): boolean =>
      tryRead(() => Reflect.get(owner, key)) === original;
    const overlaid = properties.filter(isSealed).flatMap(({ owner, variables: holding }) => {
      this.isHeld ||= loadedExports.has(owner);
      for (const { binding } of holding)
        if (binding.write && tryRead(binding.read) === owner) add(this.put(bindingHolder(binding), overlayOf(owner)));
      return holding.filter(({ binding }) => !binding.write).map((variable) => ({ ...variable, owner }));
    });
    const stillSealed = new Set(properties.filter(isSealed).map(({ owner }) => owner));
    const unwritten = [
      ...variables.filter(({ binding }) => tryRead(binding.read) === original),
      // The object of a project's module may be frozen, and a call through it is then the caller's to route.
      ...overlaid.filter(({ owner }) => stillSealed.has(owner)),
    ];
    const stuck = unwritten.find(({ binding }) => !binding.routed);
    if (stuck)
      throw importedPastUs(
        name,
        original,
        stuck.module.registration.file,
        isObject((stuck as { owner?: object }).owner) ? 'imports what holds it' : 'imports it by name',
      );
    this.isHeld ||= unwritten.length > 0;
    return unwritten;
  }
}

const swaps = new WeakMap<SwappedSeam, Everywhere>();

function everywhereOf(fn: AnyFunction): [SwappedSeam, Everywhere] {
  const seam = swappedSeam(fn);
  const everywhere = getOrAdd(swaps, seam, () => {
    seam.target.attach = () => attachAll(seam, everywhere, undefined);
    return new Everywhere(seam);
  });
  return [seam, everywhere];
}

const namedHolders = new WeakMap<Holder, () => Undo | undefined>();

function attachAll(seam: SwappedSeam, everywhere: Everywhere, named: Named | undefined): Undo {
  const { original } = seam;
  return allOrNothing((add) => {
    add(everywhere.attach());
    for (const holder of named?.holders ?? []) {
      const put = getOrAdd(namedHolders, holder, () =>
        shared(() => (holder.read() === original ? everywhere.put(holder) : undefined)),
      );
      add(put());
    }
    if (named?.key !== undefined) replacements.get(original)?.keys.add(named.key);
    seam.isShared ||= named?.key !== undefined;
    const isMissed = named?.key === undefined && named?.holders[0]?.read() === original;
    if (isMissed || (!everywhere.isHeld && named?.key === undefined)) throw heldNowhere(seam.name, original, !!named);
  });
}

/** The function as a whole, for every caller. */
export function swappedFunction(fn: AnyFunction, named?: Named): Target {
  const [seam, everywhere] = everywhereOf(fn);
  if (seam.users === 0) seam.name = seam.target.name = named?.name ?? everywhere.standardName ?? seam.name;
  return named ? { ...seam.target, attach: () => attachAll(seam, everywhere, named) } : seam.target;
}

/** Whether a stub on the function as a whole would be reached anywhere. */
export function isHeldAnywhere(fn: AnyFunction): boolean {
  if (everywhereOf(fn)[1].standardName !== undefined || loadedExports.has(fn)) return true;
  const { variables, properties } = sight(fn, loadedExports);
  return variables.length + properties.length > 0;
}
