import type { Call, Seam, Stub, Undo, Watch } from './model.js';

export type ScopeKind = 'root' | 'file' | 'test' | 'isolate';

/** Owns stubs and calls. It sees the stubs of the scopes around it, but only its own calls. */
export class Scope {
  readonly watches = new Map<Seam, Watch[]>();
  readonly stubs = new Map<Seam, Stub[]>();
  readonly calls = new Map<Seam, Call[]>();
  callCount = 0;
  /** Stubs of outer scopes that `reset` has hidden from this one. */
  readonly hidden = new Set<Stub>();
  listeners: ((call: Call) => void)[] = [];
  /** Each gives the error for a statement that was begun and not finished. */
  readonly unfinished = new Set<() => Error>();
  /** Gives the error for its stubs that no call has used. Set with its first stub. */
  checkStubsUsed: (() => Error | undefined) | undefined;
  /** The first error that was thrown into the code under test, which may have caught it. */
  failure: Error | undefined;
  ended = false;
  /** It is a test, and has ended in failure. */
  hasFailed = false;
  /** Its code carries it as async context, hooks included. */
  hasContext = false;
  concurrent = false;
  /** This scope and those around it, innermost first. */
  readonly lineage: readonly Scope[];
  private readonly undos = new Set<Undo>();

  constructor(
    readonly kind: ScopeKind,
    readonly parent: Scope | undefined,
  ) {
    this.lineage = [this, ...(parent?.lineage ?? [])];
  }

  /** Has `undo` run when the scope ends. The function that is returned runs it early, and at most once. */
  own(undo: Undo): Undo {
    const once = (): void => {
      if (this.undos.delete(once)) undo();
    };
    this.undos.add(once);
    return once;
  }

  /** Undoes everything, newest first. One undo that throws does not stop the others. */
  restore(): void {
    const errors: unknown[] = [];
    for (const undo of [...this.undos].reverse()) {
      try {
        undo();
      } catch (error) {
        errors.push(error);
      }
    }
    this.calls.clear();
    this.hidden.clear();
    this.callCount = 0;
    if (errors.length > 0) throw errors[0];
  }

  isWithin(outer: Scope): boolean {
    return this === outer || !!this.parent?.isWithin(outer);
  }

  fail<Failure extends Error>(error: Failure): Failure {
    this.failure ??= error;
    return error;
  }
}
