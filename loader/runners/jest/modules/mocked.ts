// `mockModule`. Each mock is given to Jest as one of its own, so that whichever was asked for last is in force, and so
// that `requireActual`, `resetModules` and `moduleNameMapper` treat them alike.
import { isBuiltin } from 'node:module';
import type { ModuleMock, ModuleMocking } from '../../../../src/for-adapters.js';
import { packageOf } from '../../../project/selection.js';
import { exportNamesOf } from '../../../project/mocks/export-names.js';
import type { Runtime } from '../internals.js';
import { checkMocking } from '../self-check.js';
import type { MockedLinks } from './mocked-links.js';
import type { Resolvers } from './resolving.js';
import type { AsTooling } from './transformer.js';

/** Jest takes `fs` and `node:fs` for two modules, and an add-on that is not built for one under each spelling. */
function spellingsOf({ specifier, file }: ModuleMock): string[] {
  const bare = specifier.replace(/^node:/, '');
  if (isBuiltin(file ?? '')) return isBuiltin(bare) ? [bare, `node:${bare}`] : [specifier];
  return [specifier, file ?? specifier.replace(/\.node$/, '')];
}

/** What `import()` is resolved with gives the mock itself, which has any name. Jest must not await it first. */
function passingOn(whole: object): object {
  let isAwaited = false;
  const then = (resolve: (value: object) => void): void => resolve(whole);
  return Object.defineProperty({ ...whole }, 'then', {
    enumerable: true,
    get: () => (isAwaited ? then : void (isAwaited = true)),
  });
}

export function mockingIn(
  runtime: Runtime,
  resolvers: Resolvers,
  links: MockedLinks,
  asTooling: AsTooling,
): ModuleMocking {
  const installed = new WeakSet<ModuleMock>();
  const { requireModuleOrMock, resetModules, setMock, setModuleMock } = runtime;
  /** Each is an importer and a specifier, on two lines. */
  const required = new Set<string>();
  runtime.requireModuleOrMock = (importer, specifier) => {
    required.add(`${importer}\n${specifier}`);
    return requireModuleOrMock.call(runtime, importer, specifier);
  };
  runtime.resetModules = () => {
    required.clear();
    links.forgetImporters();
    resetModules.call(runtime);
  };
  runtime.setModuleMock = (importer, specifier, ...rest) => {
    links.withdraw(specifier, importer);
    setModuleMock.call(runtime, importer, specifier, ...rest);
  };

  function serve(mock: ModuleMock): void {
    const { importer } = mock;
    let known: string[] | undefined;
    const names = (): string[] => (known ??= asTooling(() => exportNamesOf(mock.file)));
    // Jest 27 knows a name that has no file only from `setMock`, even in an import.
    const declare = (specifier: string, forImport: () => object): void => {
      const options = { virtual: !resolvers.fileOf(specifier, importer) };
      setMock.call(runtime, importer, specifier, () => mock.forRequire(names()), options);
      setModuleMock.call(runtime, importer, specifier, forImport, options);
    };
    for (const spelling of spellingsOf(mock)) declare(spelling, () => passingOn(mock.forImport(names())));
    links.add(mock, names, declare);
  }

  return {
    holderOf(mock) {
      const keys = resolvers.keysOf(mock.specifier, mock.importer, mock.file);
      // Nearly every package that is loaded has taken some built-in module, and none of them could be asked to wait.
      const counts = (importer: string): boolean => !(isBuiltin(mock.specifier) && packageOf(importer));
      const takesIt = ([importer, specifier]: [string, string]): boolean =>
        counts(importer) && resolvers.keysOf(specifier, importer).some((key) => keys.includes(key));
      const requires = [...required].map((pair) => pair.split('\n') as [string, string]);
      return asTooling(() => [...requires, ...links.imported()].find(takesIt)?.[0]);
    },
    install(mock) {
      checkMocking({ requireModuleOrMock, setMock, setModuleMock });
      if (!installed.has(mock)) serve(mock);
      installed.add(mock);
      // It ends with the test file, and so does the runtime.
      return () => {};
    },
  };
}
