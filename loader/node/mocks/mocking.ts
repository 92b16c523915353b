// `mockModule` for what Node itself loads.
import Module from 'node:module';
import { isAbsolute } from 'node:path';
import { pathToFileURL } from 'node:url';
import { usageError, type ModuleMock, type ModuleMocking } from '../../../src/for-adapters.js';
import { fileKey } from '../../../src/paths.js';
import { exportNamesOf } from '../../project/mocks/export-names.js';
import { readLinks } from '../../project/mocks/links.js';
import { packageOf } from '../../project/selection.js';
import { readText } from '../../project/text.js';
import { askHooks } from '../ask-hooks.js';
import { MOCK_FINDER, type ImportedMock, type MockedImports } from './imports.js';
import { keysOf, mockWith } from './keys.js';
import { hookRequires, type RequiredMock } from './requires.js';

export interface MockingOnNode extends ModuleMocking {
  /** The files, and the URLs of ES modules, that have taken a module, whether real or mocked. */
  allHoldersOf(named: Pick<ModuleMock, 'specifier' | 'importer'> & Partial<ModuleMock>): string[];
  /** `isGone` tells the holders that a runner has put out of reach. */
  holderOf(mock: ModuleMock, isGone?: (holder: string) => boolean): string | undefined;
}

interface Parts {
  /** This thread's. */
  imports: MockedImports;
  /** The hooks have another, in a thread of their own. */
  isOffThread(): boolean;
  isTooling(file: string): boolean;
  /** The ES modules whose imports passed through no hook. */
  linkedUnseen: Set<string>;
}

export function keysOfMock({ specifier, importer, file }: Parameters<MockingOnNode['allHoldersOf']>[0]): string[] {
  return [...new Set([...keysOf(specifier, importer), ...(file && isAbsolute(file) ? [fileKey(file)] : [])])];
}

export function mockOnNode({ imports, isOffThread, isTooling, linkedUnseen }: Parts): MockingOnNode {
  const inForce: (RequiredMock & ImportedMock & { mock: ModuleMock })[] = [];
  const requirersOf = hookRequires(inForce, isTooling);

  function publish(): void {
    const mocks = inForce.map(({ keys, importer }) => ({ keys, importer }));
    imports.setMocks(mocks);
    if (isOffThread()) askHooks('setMocks', mocks);
  }

  function findForImport(keys: string[], importer: string): object {
    const found = mockWith(inForce, keys);
    if (found) return found.mock.forImport();
    throw usageError(
      'ALREADY_INITIALIZED',
      `${fileKey(importer)} imports ${keys[0]} before the file that mocks it has started. ` +
        'Call mockModule in the test file itself, or in a set-up file.',
    );
  }
  Object.defineProperty(globalThis, Symbol.for(MOCK_FINDER), { value: findForImport, configurable: true });

  function holders(asked: { keys: string[]; importer?: string }): string[] {
    const given = new Set(imports.holdersOf({ keys: asked.keys }));
    const importsIt = (file: string): boolean =>
      !given.has(pathToFileURL(file).href) &&
      readLinks(readText(file)).links.some(({ specifier }) => mockWith([asked], keysOf(specifier, file)));
    return [
      ...requirersOf(asked.keys),
      ...imports.holdersOf(asked),
      ...(isOffThread() ? (askHooks('holdersOf', asked) as string[]) : []),
      ...[...linkedUnseen].filter((file) => !isTooling(file) && importsIt(file)),
    ];
  }

  return {
    allHoldersOf: (named) => holders({ keys: keysOfMock(named) }),
    holderOf(mock, isGone) {
      // Nearly every package that is loaded has taken some built-in module, and none of them could be asked to wait.
      const counts = (holder: string): boolean => !(Module.isBuiltin(mock.specifier) && packageOf(holder));
      return holders({ keys: keysOfMock(mock), importer: mock.importer }).find(
        (each) => counts(each) && !isGone?.(each),
      );
    },
    install(mock) {
      let names: string[] | undefined;
      const exports = (): unknown => mock.forRequire((names ??= exportNamesOf(mock.file)));
      const entry = { keys: keysOfMock(mock), importer: mock.importer, exports, mock };
      inForce.push(entry);
      publish();
      return () => {
        inForce.splice(inForce.indexOf(entry), 1);
        publish();
      };
    },
  };
}
