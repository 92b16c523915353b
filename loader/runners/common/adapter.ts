// What an adapter is, and how it refuses a runner that is not as it expects.
import { usageError } from '../../../src/for-adapters.js';

export interface Release {
  name: string;
  version: string;
}

/** The copy of a runner that the process has loaded, which need not be one that resolves from here. */
export interface Installed extends Release {
  folder: string;
}

type ByFile = Record<string, (module: NodeJS.Module, runner: Installed) => void>;

/** Files are given from the package's folder. One that was loaded before powerseam is handed over at once. */
export interface Adapter {
  name: string;
  package: string;
  /** Such as `9` or `2.18`. */
  oldest: string;
  beforeLoad?: ByFile;
  afterLoad: ByFile;
}

export const cannotFollow = ({ name, version }: Release, reason: string): Error =>
  usageError(
    'NOT_INSTALLED',
    `This powerseam cannot follow the tests of ${name} ${version}: ${reason}. Update powerseam, or go back to an earlier ${name}.`,
  );

/** Throws unless `owner` has every member. `label` is what the runner's source calls it. */
export function expectMembers(runner: Release, label: string, owner: unknown, members: string[]): void {
  const missing = members.find((member) => (owner as Record<string, unknown> | undefined)?.[member] === undefined);
  if (missing) throw cannotFollow(runner, `it has no ${label}.${missing}`);
}
