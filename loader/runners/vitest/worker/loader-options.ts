import type { LoaderOptions } from '../../../node/preparer.js';
import type { Provided } from '../provided.js';

type Given = Pick<Provided, 'settings' | 'covered' | 'program'>;

/** How a worker prepares what Vitest leaves to Node. */
export const loaderOptionsFor = ({ settings, covered, program }: Given): Omit<LoaderOptions, 'followsSourceMaps'> => ({
  settings,
  compiles: false,
  covered,
  program,
});
