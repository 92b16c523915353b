import type { Undo } from '../table/model.js';

/** Node 20 has the symbol only under its own registered name, which compilers fall back on. */
export const DISPOSE_KEYS: symbol[] = [
  ...new Set([Symbol.dispose, Symbol.for('Symbol.dispose'), Symbol.for('nodejs.dispose')]),
].filter(Boolean);

export class Handle {
  constructor(private readonly undo: Undo) {}

  restore(): void {
    this.undo();
  }
}

for (const key of DISPOSE_KEYS) {
  Object.defineProperty(Handle.prototype, key, {
    value(this: Handle) {
      this.restore();
    },
  });
}
