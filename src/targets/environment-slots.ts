// The variables of `process.env`, and of Vite's `import.meta.env`.
import { tryRead } from '../reflection.js';
import { printValue } from '../report/print.js';
import { invalid } from '../report/usage.js';
import type { Undo } from '../table/model.js';
import type { Slot } from '../table/values.js';
import { mockObjects } from './mock-objects.js';
import { writeChecked } from './checked-writes.js';

type Environment = Record<string, unknown>;

const processEnvironment = (): object | undefined => (globalThis as { process?: { env?: object } }).process?.env;

/** Nothing but its built-in variables tells Vite's from another object. */
const isVites = (owner: Environment): boolean =>
  !mockObjects.has(owner) &&
  !!tryRead(() => 'BASE_URL' in owner && 'MODE' in owner && typeof owner.DEV === 'boolean' && 'SSR' in owner);

/** `undefined` for an owner that is no environment. */
export function environmentSlot(owner: object, key: string): Slot | undefined {
  const environment = owner as Environment;
  const isProcess = owner === processEnvironment();
  if (!isProcess && !isVites(environment)) return undefined;
  const name = `${isProcess ? 'process' : 'import.meta'}.env.${key}`;
  const read = (): unknown => environment[key];
  const set = (value: unknown): void => {
    if (value === undefined) Reflect.deleteProperty(environment, key);
    else environment[key] = value;
  };
  const assign = (value: unknown): Undo => {
    const previous = read();
    set(value);
    return () => set(previous);
  };
  const write = (value: unknown): Undo => {
    const undo = writeChecked(read, isProcess && value !== undefined ? String(value) : value, [assign]);
    if (undo) return undo;
    const kind = typeof read() === 'boolean' ? 'true or false' : 'a string, under a name that the system allows';
    throw invalid(`${name} does not keep the value ${printValue(value)}. Give it ${kind}.`);
  };
  // Under Vitest the two are views of the same variables.
  return { name, holder: processEnvironment() ?? owner, key, read, write };
}
