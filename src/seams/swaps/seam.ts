// The seam of a function that has no gate: a built-in, a dependency's, or a bound one. Stand-ins lead calls to it.
import { apply } from '../../built-ins.js';
import { host } from '../../host.js';
import type { Flavour } from '../../protocol.js';
import { flavourOf, getOrAdd, nameOf, type AnyFunction } from '../../reflection.js';
import type { Frame } from '../../report/frames.js';
import { requireLoader } from '../../report/usage.js';
import { dispatch, PASS, type Entrance } from '../../table/dispatch.js';
import type { Route, Target } from '../../table/model.js';
import { callForUser, isCalledByAnswer, isCalledByTooling } from '../callers.js';
import type { RoutedSeam } from '../markers.js';
import { standInFor } from '../proxies.js';
import { targetsOfStandIns, type Trap } from '../stand-ins.js';
import { baseOf, redirectCopies } from './copies.js';
import { isOutputStream, nodeProcess } from './standard.js';

export class SwappedSeam implements RoutedSeam {
  users = 0;
  name: string;
  readonly flavour: Flavour;
  readonly realInsideAnswers = true;
  readonly target: Target;
  /** What goes in its place wherever the function as a whole is meant. */
  readonly standIn: AnyFunction;
  /** The tooling may call it too: it is a built-in or a package's export. */
  isShared = false;
  /** Real calls that may yet reach the gate of a function which this one wraps. */
  realCalls = 0;
  blindSpot: (() => string | undefined) | undefined;
  private readonly isNextTick: boolean;

  constructor(readonly original: AnyFunction) {
    this.name = nameOf(original);
    this.flavour = flavourOf(original);
    this.target = { seam: this, name: this.name };
    this.isNextTick = original === nodeProcess()?.nextTick;
    this.standIn = standInFor(original, this.trapFor(original), baseOf(original));
    targetsOfStandIns.set(this.standIn, this.target);
  }

  open(): void {
    requireLoader(this.name);
    this.realCalls = 0;
    redirectCopies(this.original, (entry, receiver, args) => this.call(entry, receiver, args));
  }

  close(): void {
    redirectCopies(this.original, undefined);
  }

  trapFor(_: AnyFunction, route?: Route): Trap {
    const trap: Trap = (__, receiver, args) => this.call(trap, receiver, args, route);
    return trap;
  }

  /** Node schedules its own work with `nextTick`, and writes the runner's reports from outside any test. */
  private isPlatformsOwn(frames: Frame[], receiver: unknown): boolean {
    if (this.isNextTick) return frames[0]?.side === 'platform';
    const isReport = frames.every(({ side }) => side === 'platform') && !host()?.context?.getStore();
    return isReport && !!receiver && isOutputStream(Object(receiver) as object);
  }

  private call(entry: object, receiver: unknown, args: unknown[], route?: Route): unknown {
    const { original } = this;
    const isToolings =
      this.users > 0 && this.isShared && isCalledByTooling(entry, (frames) => this.isPlatformsOwn(frames, receiver));
    if (isToolings) return apply(original, receiver, args);
    const callReal: Entrance['callReal'] = (realReceiver, realArgs) => {
      this.realCalls++;
      return callForUser(original, realReceiver, realArgs);
    };
    const isAnswersOwn = (answered: unknown[]): boolean => isCalledByAnswer(entry, answered);
    const origin = { receiver, route };
    const result =
      this.users > 0 ? dispatch(this, { entry, ownFrames: 0, callReal, isAnswersOwn }, receiver, args, origin) : PASS;
    return result === PASS ? callReal(receiver, args, origin) : result;
  }
}

const seams = new WeakMap<object, SwappedSeam>();

export const swappedSeam = (fn: AnyFunction): SwappedSeam => getOrAdd(seams, fn, () => new SwappedSeam(fn));
