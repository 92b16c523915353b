// What each of our plugins offers as its `api`, which is how code that is given only a server finds it.
import type { Settings } from '../../../project/settings.js';

export interface Control {
  /** Unset outside Vitest. */
  settings: Settings | undefined;
  /** Modules pass through unchanged. */
  isPaused: boolean;
}

export const controlsOf = (plugins: readonly { name: string; api?: unknown }[]): Control[] =>
  plugins.filter(({ name, api }) => /^powerseam(:|$)/.test(name) && api).map(({ api }) => api as Control);
