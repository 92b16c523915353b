// Finds the Vitest that is running.
import { realpathSync } from 'node:fs';
import { createRequire } from 'node:module';
import { join } from 'node:path';

/** Gives what a `require` of Vitest's own program, or else of the project, would find. */
export function findBesideVitest(specifier: string, root: string): string[] {
  return [() => realpathSync(process.argv[1] ?? ''), () => join(root, 'package.json')].flatMap((importer) => {
    try {
      return createRequire(importer()).resolve(specifier);
    } catch {
      return [];
    }
  });
}

/** Before Vitest 3, nothing that a plugin or a global set-up is given says what the version is. */
export function installedVersion(root: string): string | undefined {
  const [manifest] = findBesideVitest('vitest/package.json', root);
  return manifest && (createRequire(manifest)(manifest) as { version: string }).version;
}
