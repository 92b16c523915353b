// `mockModule` in a worker, where Vite loads some modules and Node the rest.
import Module from 'node:module';
import { isAbsolute } from 'node:path';
import type { ModuleMock, ModuleMocking } from '../../../../src/for-adapters.js';
import { fileKey } from '../../../../src/paths.js';
import { mockingOnNode } from '../../../node/install.js';
import { nameKey } from '../../../node/mocks/keys.js';
import { keysOfMock } from '../../../node/mocks/mocking.js';
import { toolingOf } from '../../../node/mocks/tooling.js';
import { exportNamesOf } from '../../../project/mocks/export-names.js';
import { OWN_FOLDER, packageOf } from '../../../project/selection.js';
import { idOfMock, serveMock } from '../mocked-imports.js';
import type { VitestApi } from '../scopes/tests.js';
import { evaluatedModules } from './internals.js';
import type { SharedModules } from './shared-modules.js';
import { importersBehind } from './unseen-imports.js';

/** Vitest spells an id as a path, as a URL or as a name, by its version and by who loads the module. */
const keyOf = (id: string): string => nameKey(fileKey(id.replace(/\?.*/, '').replace(/^\/\/\//, '/')));

function importerOf(mock: ModuleMock): string | undefined {
  const key = keyOf(idOfMock(mock));
  const importers = [...evaluatedModules()].flatMap(([id, { importers }]) =>
    keyOf(id) === key ? [...(importers ?? [])] : [],
  );
  const isUsers = (file: string): boolean =>
    isAbsolute(file) && !file.startsWith(OWN_FOLDER) && !(Module.isBuiltin(mock.specifier) && packageOf(file));
  return importers.map(keyOf).find(isUsers);
}

/** Found once, as the hooks are added. They see all that follows. */
let unseenImporters: Map<string, string> | undefined;

function unseenImporterOf(mock: ModuleMock): string | undefined {
  const keys = Module.isBuiltin(mock.specifier) ? [] : keysOfMock(mock);
  return keys.map((key) => unseenImporters?.get(key)).find(Boolean);
}

/** `hookImports` has Node's own `import` ask for mocks, as a dependency's does. */
export function mockingUnderVite(vitest: VitestApi, shared: SharedModules, hookImports: () => void): ModuleMocking {
  const holderOf = (mock: ModuleMock): string | undefined =>
    importerOf(mock) ?? mockingOnNode().holderOf(mock) ?? unseenImporterOf(mock);
  return {
    holderOf(mock) {
      unseenImporters ??= importersBehind([...evaluatedModules().keys()].map(keyOf), toolingOf(process.argv[1]));
      hookImports();
      const holder = holderOf(mock);
      return holder && shared.dropThoseOfEarlierFiles() ? holderOf(mock) : holder;
    },
    install(mock) {
      shared.keepFromLaterFiles();
      serveMock(vitest, mock, () => exportNamesOf(mock.file && idOfMock(mock)));
      return mockingOnNode().install(mock);
    },
  };
}
