import type { Options } from '../../project/options.js';

/** The entry of Jest's `globals` that carries this to its workers. The tests never see it. */
export const PROVIDED_KEY = '__powerseam';

export const OPTIONS_ORIGIN = 'the options of withPowerseam()';

export interface Provided {
  options: Options;
  /** The user's own `runtime` setting. */
  runtime?: string;
}
