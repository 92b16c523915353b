import type { Settings } from '../../project/settings.js';

/** What the plugin sends to the workers, through Vitest's `provide`. */
export interface Provided {
  settings: Settings;
  covered: boolean;
  /** Node loads every module, as `viteModuleRunner: false` asks. */
  isNative: boolean;
  /** Each file runs in a context of its own, as in the `vmThreads` and `vmForks` pools. */
  isVm: boolean;
}

export const PROVIDED_KEY = 'powerseam';
