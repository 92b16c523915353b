import type { LoaderOptions } from '../../../node/preparer.js';
import type { Settings } from '../../../project/settings.js';

/** How a worker prepares what Vitest leaves to Node. */
export const loaderOptionsFor = (settings: Settings, covered: boolean): Omit<LoaderOptions, 'followsSourceMaps'> => ({
  settings,
  compiles: false,
  covered,
});
