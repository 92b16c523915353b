// What `seams` finds. `--json` prints this as it is.

/** In the order in which they are listed: what would stop an import comes first. */
export const KINDS = ['unloadable', 'load-time', 'function', 'nested', 'member', 'state', 'new', 'call'] as const;
export type Kind = (typeof KINDS)[number];

export interface Seam {
  kind: Kind;
  /** From the folder that the command is run in. */
  file: string;
  line: number;
  name: string;
  /** What more there is to know of it. */
  detail?: string;
  /** The lines that `code` needs before it. */
  setup: string[];
  /** `null` if no line of a test can deal with it. `detail` then says why. */
  code: string | null;
}

export interface Report {
  file: string;
  /** The test file that paths are written for. */
  test: string;
  imports: string[];
  seams: Seam[];
  /** Skips all of the load-time work that is listed. */
  suppressAll: string[];
}
