// Mocks: objects and functions that have no real code behind them. They record in every scope, with nothing to undo.
import { mockNames } from '../matching/mock-names.js';
import type { Flavour } from '../protocol.js';
import type { AnyFunction, Key } from '../reflection.js';
import { invalid } from '../report/usage.js';
import { isCalledByTooling } from '../seams/callers.js';
import { targetsOfStandIns } from '../seams/stand-ins.js';
import { currentScope } from '../table/current.js';
import { dispatch, PASS, type Entrance } from '../table/dispatch.js';
import type { Seam, Target, Watch } from '../table/model.js';
import { showToRunner } from '../table/runner-view.js';

export type Behaviour = Omit<Watch, 'target'>;

export interface MockObject {
  name: string;
  members: Map<Key, Target>;
  takesAnyName?: boolean;
  /** The mocks that it holds or has given out, whose calls count as its own. */
  nested?: object[];
  /** Finds a member, or makes one if the mock takes any name. */
  member(key: Key): Target | undefined;
}

export const mockObjects = new WeakMap<object, MockObject>();

export interface MemberOptions {
  name: string;
  owner?: object;
  flavour?: Flavour;
  behaviour: Behaviour;
  real?: (receiver: unknown, args: unknown[]) => unknown;
  /** What it gives, unrecorded, until it is stubbed. */
  whileQuiet?: (receiver: unknown, args: unknown[]) => unknown;
  /** The runner calls it as it prints a difference, and that is no interaction. */
  isProbed?: boolean;
}

export function mockFunction({
  name,
  owner,
  flavour = 'plain',
  behaviour,
  real,
  whileQuiet,
  isProbed,
}: MemberOptions): [AnyFunction, Target] {
  const seam: Seam = { name, flavour, users: 0, open() {}, close() {}, quiet: !!whileQuiet };
  const target: Target = { seam, name, owner };
  seam.permanent = { ...behaviour, target };
  const callReal: Entrance['callReal'] = (receiver, args) => {
    if (real) return real(receiver, args);
    throw currentScope().fail(
      invalid(`${name} is a mock with no real code to call. Give it an answer, such as thenReturn(…).`),
    );
  };
  const entrance: Entrance = { entry: mocked, ownFrames: 0, callReal };
  function mocked(this: unknown, ...args: unknown[]): unknown {
    if (isProbed && seam.users === 0 && isCalledByTooling(mocked)) return undefined;
    const result = dispatch(seam, entrance, this ?? owner, args);
    return result === PASS ? whileQuiet?.(this, args) : result;
  }
  Object.defineProperty(mocked, 'name', { value: name.slice(name.lastIndexOf('.') + 1) });
  mockNames.set(mocked, name);
  targetsOfStandIns.set(mocked, target);
  showToRunner(mocked, target);
  return [mocked as AnyFunction, target];
}
