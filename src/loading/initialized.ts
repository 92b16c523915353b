// The files whose shared copy has run, which is when it is too late to suppress their initializers.
import type { PreparedModule } from '../modules/registry.js';
import { fileKey } from '../paths.js';
import { fileScope } from '../table/current.js';
import type { Scope } from '../table/scope.js';
import type { Choice } from './choice.js';

/** Each with the choice that it ran under and the test file that it ran for. */
export const initialized = new Map<string, { choice: Choice | undefined; scope: Scope }>();

export const noteRun = ({ registration }: PreparedModule, choice?: Choice): void =>
  void initialized.set(fileKey(registration.file), { choice, scope: fileScope() });

export const hasRun = (file: string): boolean => initialized.has(fileKey(file));

/** For a host that has dropped its modules, so that each will be evaluated again. */
export function forgetInitialized(files: Iterable<string> = [...initialized.keys()]): void {
  for (const file of files) initialized.delete(fileKey(file));
}
