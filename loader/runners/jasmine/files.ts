// Learns which spec file declared what, and makes it the current one as that runs.
import type { Scope } from '../../../src/for-adapters.js';
import { enterSpecFile, openSpecFile } from '../common/spec-files.js';
import type { Env } from './specs.js';

/** Up to Jasmine 3.4, loading is synchronous, and the run starts without waiting for it. */
export function loadInTurn(env: Env, files: string[], load: (file: string) => unknown): unknown {
  const owners = new Map<string, Scope | undefined>();
  const claimNew = (scope?: Scope): boolean => {
    const declared = env.topSuite().children.filter(({ id }) => !owners.has(id));
    for (const { id } of declared) owners.set(id, scope);
    return declared.length > 0;
  };

  /** Gives what to call once the file has loaded. */
  function open(file: string): () => void {
    const scope = openSpecFile(file);
    let hasSpecs = false;
    // The top-level hooks of a file with no specs can only be meant for the other files.
    const enter = (): void => enterSpecFile(hasSpecs ? scope : undefined);
    // Each runs just before the file's own hooks, since `afterAll` runs in reverse.
    env.beforeAll(enter);
    return () => {
      env.afterAll(enter);
      hasSpecs = claimNew(scope);
      enterSpecFile();
    };
  }

  function loadFrom(first: number): unknown {
    for (let index = first; index < files.length; index++) {
      const file = files[index] as string;
      const close = open(file);
      const loading = load(file);
      if (loading instanceof Promise) return loading.then(() => (close(), loadFrom(index + 1)));
      close();
    }
    // Added last, because set-up code often clears the reporters.
    const started = ({ id }: { id: string }): void => void (owners.has(id) && enterSpecFile(owners.get(id)));
    return env.addReporter({ suiteStarted: started, specStarted: started });
  }

  claimNew();
  env.afterAll(() => enterSpecFile());
  return loadFrom(0);
}
