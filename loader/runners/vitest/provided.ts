import type { Settings } from '../../project/settings.js';

/** What the plugin sends to the workers, through Vitest's `provide`. */
export interface Provided {
  settings: Settings;
  covered: boolean;
}

export const PROVIDED_KEY = 'powerseam';
