// Whether V8 is counting. Kept for the whole process, since the plugin may be loaded more than once, and Vitest 2 tells
// only the global set-up.

const KEY = Symbol.for('powerseam.v8-coverage');
const state = globalThis as { [KEY]?: boolean };

/** While it is, the rewrite must put none of the user's code in a branch of its own. */
export const isCounting = (): boolean => !!state[KEY];

export function noteCoverage({ enabled, provider }: { enabled?: boolean; provider?: string }): void {
  state[KEY] = !!enabled && provider !== 'istanbul';
}
