// What lets a hook be written once, for Node's synchronous hooks and its off-thread ones.

export interface Context {
  parentURL?: string;
  conditions?: Iterable<string>;
  format?: string | null;
  importAttributes?: object;
}

export interface Result {
  url?: string;
  format?: string | null;
  source?: string | ArrayBuffer | ArrayBufferView | null;
  importAttributes?: object;
  shortCircuit?: boolean;
}

export type Outcome = Result | Promise<Result>;
export type Hook = (
  subject: string,
  context: Context,
  next: (subject: string, context?: Context) => Outcome,
) => Outcome;

export interface Hooks {
  resolve: Hook;
  load: Hook;
}

export const then = (outcome: Outcome, finish: (result: Result) => Result): Outcome =>
  outcome instanceof Promise ? outcome.then(finish) : finish(outcome);

export const textOf = (source: NonNullable<Result['source']>): string =>
  typeof source === 'string' ? source : new TextDecoder().decode(source as ArrayBuffer);

/** Synchronous hooks see `require` too, which is left to the CommonJS hook. */
export const isRequire = ({ conditions = [] }: Context): boolean => [...conditions].includes('require');
