/** powerseam's settings. They may also be given under `"powerseam"` in the nearest `package.json`. */
export interface Options {
  /** Globs of the files to prepare, relative to the project root. By default, every file outside `node_modules`. */
  include?: string[];
  /** Globs of files to leave as they are. */
  exclude?: string[];
  /** Names of dependencies to prepare as well. */
  packages?: string[];
  /** Runs `verifyAll()` after each passing test. */
  strictStubs?: boolean;
  /** `false`, or a folder for rewritten files. */
  cache?: false | string;
}
