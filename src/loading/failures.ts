// Words the errors that a suppressed value causes, with the line and the option that mends it.
import type { PreparedModule } from '../modules/registry.js';
import { isObject } from '../reflection.js';
import type { UsageError } from '../report/errors.js';
import { describePlace, relativeToRoot, type Place } from '../report/places.js';
import { invalid } from '../report/usage.js';

/** The initializer that was chosen, from which a value's being unset follows. */
export interface Cause {
  file: string;
  name: string;
}

/** What is unset in any module, by the names under which others could import it. */
export const unsetExports = new Map<string, Cause>();
/** What each module has left unset, by its own names. */
export const unsetVariables = new WeakMap<PreparedModule, Map<string, Cause>>();

function remedy({ file, name }: Cause): string {
  const variable = /^[\w$]+$/.test(name) ? name : `'${name}'`;
  return `'${name}' in ${relativeToRoot(file)} is suppressed: let it run with except: ['${name}'] (or take it out of only), or give it a value with importFresh's values: { ${variable}: … }.`;
}

export function cannotLoad(place: Place, problem: string, causes: Cause[], cause?: unknown): UsageError {
  const remedies = [...new Set(causes.map(remedy))].slice(0, 4);
  const error = invalid(`${describePlace(place) || 'A module'} ${problem}\n${remedies.join('\n')}`);
  return cause === undefined ? error : Object.assign(error, { cause });
}

const FOR_WANT_OF_A_VALUE = /undefined|\bnull\b|is not (a function|a constructor|iterable|defined)/;

/** Errors of other realms are known by their names. */
export const isForWantOfAValue = (error: unknown): error is Error =>
  isObject(error) &&
  /^(Type|Reference)Error$/.test((error as Error).name) &&
  FOR_WANT_OF_A_VALUE.test((error as Error).message);

/** For an error that has escaped from a load: the same error, unless something suppressed may be the reason for it. */
export function explainFailure(error: unknown, module?: PreparedModule): unknown {
  const own = module ? [...(unsetVariables.get(module)?.values() ?? [])] : [];
  if (!isForWantOfAValue(error)) return error;
  const stack = String(error.stack);
  const onStack = [...unsetExports.values()].filter(({ file }) => stack.includes(relativeToRoot(file)));
  const causes = [...onStack, ...own];
  // The likeliest first.
  const isMentioned = ({ name }: Cause): number => Number(error.message.includes(name));
  const problem = `failed as it loaded, perhaps for want of a suppressed value: ${error.message}`;
  return causes.length > 0
    ? cannotLoad(
        error,
        problem,
        causes.toSorted((a, b) => isMentioned(b) - isMentioned(a)),
        error,
      )
    : error;
}

export function explaining(load: () => unknown, isImport: boolean): unknown {
  const fail = (error: unknown): never => {
    throw explainFailure(error);
  };
  try {
    const loaded = load();
    return isImport ? (loaded as Promise<unknown>).catch(fail) : loaded;
  } catch (error) {
    return fail(error);
  }
}
