import type { Settings } from '../../project/settings.js';

/** What the plugin sends to the workers, through Vitest's `provide`. */
export interface Provided {
  settings: Settings;
  covered: boolean;
  setUpFiles: string[];
  /** A file of Vitest's package, which goes on getting the real modules. */
  program?: string;
  /** Node's own `import` is hooked from the start, and not only once a module is mocked. */
  hooksImports: boolean;
  /** Node loads every module, as `viteModuleRunner: false` asks. */
  isNative: boolean;
  /** Each file runs in a context of its own, as in the `vmThreads` and `vmForks` pools. */
  isVm: boolean;
}

export const PROVIDED_KEY = 'powerseam';
