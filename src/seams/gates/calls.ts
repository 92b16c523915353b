// What a gate does with a plain call.
import { isCalledAsMethod } from '../../report/frames.js';
import { invalid } from '../../report/usage.js';
import { currentScope } from '../../table/current.js';
import { dispatch, PASS, type Entrance } from '../../table/dispatch.js';
import { asCoroutine } from '../../table/flavours.js';
import type { Origin, Route, Seam } from '../../table/model.js';
import { isWatched } from '../../table/watches.js';
import type { Latch } from './latch.js';
import { RealCalls, type GateOrigin } from './real-calls.js';

/** The seam of the value that a wrapper made of this function. It gives `undefined` for a call that it has seen. */
export type Wrapping = () => Seam | undefined;

export class GateCalls {
  seam: Seam | undefined;
  wrapping: Wrapping | undefined;
  /** Left by a marker for the call that it is passing on. */
  route: Route | undefined;
  /** How many targets must know whether an arrow was called as a member, which takes a look at the stack. */
  sharedArrowUsers = 0;
  /** The same site in an earlier copy of the module, whose seam this one has borrowed. */
  lender: GateCalls | undefined;
  readonly real: RealCalls;
  private readonly entrance: Entrance;

  constructor(private readonly latch: Latch) {
    this.real = new RealCalls(latch);
    this.entrance = {
      entry: latch.gate,
      ownFrames: 1,
      callReal: (receiver, args, origin) => this.callReal(receiver, args, origin),
      mustFallThrough: (origin) => !this.real.invokerOf(origin),
    };
  }

  originOf(receiver: unknown, token: object | undefined, holder: unknown, entry: object): GateOrigin {
    const { route, lender } = this;
    // The functions of a UMD factory have tokens, though only one of each is meant to be made.
    const closure = lender && this.latch.site.wrapper !== undefined ? undefined : token;
    const isMethodCall = this.sharedArrowUsers > 0 && !route && isCalledAsMethod(entry);
    return { receiver, closure, token, holder, route, isMethodCall, isLent: !!lender };
  }

  claims(origin: Origin): boolean {
    return !this.latch.isOpen && isWatched(this.seam, origin);
  }

  enter(origin: GateOrigin, given: unknown[]): unknown {
    this.route = undefined;
    const wrapper = this.wrapping?.();
    if (!wrapper && !this.seam?.users) return PASS;
    const args = this.real.exactArguments(origin, given);
    const result = wrapper ? dispatch(wrapper, this.entrance, origin.receiver, args, origin) : PASS;
    if (result !== PASS) return this.latch.site.flavour === 'generator' ? asCoroutine(result) : result;
    return this.seam?.users ? dispatch(this.seam, this.entrance, origin.receiver, args, origin) : PASS;
  }

  private callReal(receiver: unknown, args: unknown[], origin: GateOrigin): unknown {
    const invoke = this.real.invokerOf(origin);
    if (invoke) return this.real.call(invoke, receiver, args);
    if (this.lender) return this.lender.callReal(receiver, args, origin);
    throw currentScope().fail(
      invalid(
        `The real ${this.latch.site.name} cannot be called from an answer, because nothing that powerseam can see holds it. ` +
          'Name the function itself, as in when(fn), or end the stub with thenCallRealMethod().',
      ),
    );
  }
}
