// What the guards of a module's initializers talk to.
import type { PreparedModule } from '../modules/registry.js';
import type { Care, Initializer, InitializerLink } from '../protocol.js';
import { isFunction, isNative, isObject, type AnyFunction } from '../reflection.js';
import { capturePlace, type Place } from '../report/places.js';
import type { Choice } from './choice.js';
import { cannotLoad, isForWantOfAValue, unsetExports, type Cause } from './failures.js';
import { isSuppressing } from './requests.js';
import { Selection, selections } from './selection.js';
import { fitted, isLacking, standInFor } from './stand-ins.js';

export type Guarding = Omit<InitializerLink, 'explaining'>;

const asItIs = (value: unknown): unknown => value;

/** What `new` gives when its callee has thrown, since it cannot give `undefined`. */
const NOT_MADE = {};
const skipsAll = ({ suppresses, only }: Choice): boolean => suppresses && !only;
const mayBeFromUnset = (value: unknown): boolean =>
  value == null ||
  isLacking(value) ||
  Number.isNaN(value) ||
  (typeof value === 'string' && value.includes('undefined'));

interface Use {
  selection: Selection;
  index: number;
  care: Care;
  place: Place | undefined;
}

/** A built-in or a decorator has thrown. It is left out if that was for want of a suppressed value. */
function recover({ selection, index, care, place }: Use, error: unknown, given: unknown[]): void {
  const { initializers, skipped, choice } = selection;
  const { decorates, names } = initializers[index] as Initializer;
  const { message } = Object(error) as Error;
  const standIns = [...skipped].filter(([inner]) => decorates && initializers[inner]?.within === index);
  if (standIns.length > 0) {
    const problem = `cannot apply ${names[0]} to a stand-in for what it is given: ${message}`;
    throw cannotLoad(
      place ?? Object(error),
      problem,
      standIns.map(([, cause]) => cause),
      error,
    );
  }
  const isBuiltIn = !decorates && care !== 'decorator';
  if (!isForWantOfAValue(error) && !(isBuiltIn && (skipsAll(choice) || given.some(mayBeFromUnset)))) throw error;
  selection.leaveOut(index, `threw ${String(message).split('\n')[0]}`);
}

function served(selection: Selection, index: number, care: Care, value: unknown): unknown {
  const { standIn, decorates } = selection.initializers[index] as Initializer;
  // A decorator is applied by a compiler's helper, far from the line that it is written on.
  const place = decorates && capturePlace(undefined, 6);
  const attempt = (run: () => unknown, given: unknown[], otherwise?: unknown): unknown => {
    try {
      return run();
    } catch (error) {
      recover({ selection, index, care, place }, error, given);
      return otherwise;
    }
  };
  const attempting = (fn: AnyFunction, receiver?: unknown): unknown =>
    new Proxy(fn, {
      apply: (_, self, given) => attempt(() => Reflect.apply(fn, receiver ?? self, given), given),
      construct: (_, given) => attempt(() => Reflect.construct(fn, given), given, NOT_MADE) as object,
    });
  const nothing = (): void => selection.leaveOut(index, 'calls something that is not set');
  switch (care) {
    case 'class':
    case 'key':
    case 'list':
      return isLacking(value) ? standInFor(care, asItIs) : value;
    case 'pattern':
      return typeof standIn === 'object' && 'shape' in standIn ? fitted(value, standIn.shape) : value;
    case 'object':
      return value ?? Object.create(null);
    case 'each': {
      const { forEach } = Object(value) as { forEach?: unknown };
      if (isFunction(forEach) && (isNative(forEach) || !skipsAll(selection.choice))) return value;
      return (selection.leaveOut(index, 'is not an array'), []);
    }
    case 'decorator':
      return isFunction(value) ? attempting(value) : isLacking(value) ? () => {} : value;
    case 'callee':
      return isFunction(value) ? attempting(value) : nothing;
    case 'receiver': {
      const get = (_: object, key: PropertyKey): unknown => {
        const method: unknown = value == null ? undefined : Reflect.get(Object(value), key);
        return isFunction(method) ? attempting(method, value) : nothing;
      };
      return new Proxy({}, { get });
    }
    case 'result':
      return value === NOT_MADE ? undefined : value;
  }
}

/**
 * A module that is not suppressed may import from one that is. It skips nothing: what it extends or destructures gets a
 * stand-in, and what it would trip over is worded.
 */
function bystander(module: PreparedModule): Guarding {
  let selection: Selection | undefined;
  const causes = new Map<number, Cause | undefined>();
  const skip: InitializerLink['skip'] = (index, ...roots) => {
    if (unsetExports.size === 0) return false;
    selection ??= new Selection(module, { suppresses: false });
    const initializer = selection.reach(index, roots);
    const [read, cause] = selection.unsetImport(initializer) ?? [];
    causes.set(index, cause);
    if (!cause || !selection.unmetNeed(initializer)) return false;
    const { standIn } = initializer;
    if (standIn === 'class' || standIn === 'key' || (isObject(standIn) && 'shape' in standIn)) return true;
    throw cannotLoad(capturePlace(undefined, 10), `${read} as it loads, which is not set.`, [cause]);
  };
  return {
    skip,
    standIn: (index) => selection?.standIn(index),
    careful: (index, care) => (value) =>
      selection && causes.get(index) ? served(selection, index, care, value) : value,
  };
}

export function linkInitializers(module: PreparedModule, choice: Choice | undefined): Guarding | undefined {
  if (!choice) return isSuppressing() ? bystander(module) : undefined;
  const selection = new Selection(module, choice);
  selections.set(module, selection);
  return {
    skip: (index, ...roots) => selection.skips(index, roots),
    standIn: (index) => selection.standIn(index),
    careful: (index, care) => (choice.suppresses ? (value) => served(selection, index, care, value) : asItIs),
  };
}
