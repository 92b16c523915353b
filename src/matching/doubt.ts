// The third answer to "does this match?". No check passes on it, and no stub answers or misses on it.

export interface Reason {
  /** Completes "argument 1 …", as in "is a Blob, whose bytes cannot be read at once". */
  problem: string;
  /** A sentence that says what to write instead. */
  remedy: string;
  /** Such as a promise or a stream, which a test that has hold of one means by identity. */
  isLive?: boolean;
}

export class Doubt {
  constructor(
    readonly reason: Reason,
    /** The part of the argument that could not be judged. */
    readonly actual: unknown,
    readonly path = '',
  ) {}
}

export type Match = boolean | Doubt;

export const under = (step: string, match: Match): Match =>
  match instanceof Doubt ? new Doubt(match.reason, match.actual, step + match.path) : match;

export const negate = (match: Match): Match => (match instanceof Doubt ? match : !match);

/** The first match that is `deciding` settles it, whatever was in doubt before. */
function combining(deciding: boolean) {
  return <Item>(items: Iterable<Item>, test: (item: Item) => Match): Match => {
    let doubt: Doubt | undefined;
    for (const item of items) {
      const match = test(item);
      if (match === deciding) return deciding;
      if (match instanceof Doubt && (!doubt || doubt.reason.isLive)) doubt = match;
    }
    return doubt ?? !deciding;
  };
}

export const every = combining(false);
export const some = combining(true);

/** Code that can answer only yes or no, such as a runner's matcher, is left by an error that carries the doubt. */
export const doubtsOfErrors = new WeakMap<object, Doubt>();
