// `mockModule` in a page. Vitest answers the request for a mocked module with one that declares the names that we give it.
import { preparedFiles, type ModuleMock, type ModuleMocking } from '../../../../../src/for-adapters.js';
import { idOfMock, serveMock } from '../../mocked-imports.js';
import { noteMocked } from '../../scopes/lasting-modules.js';
import type { VitestApi } from '../../scopes/tests.js';
import { ask } from './ask.js';
import { afterDynamicImports } from './dynamic-imports.js';

const served: object[] = [];

const isCopy = (namespace: object, mock: object): boolean => {
  const names = Object.keys(namespace);
  const holdsSame = (name: string): boolean => Object.is(Reflect.get(namespace, name), Reflect.get(mock, name));
  return names.includes('default') && names.length === Object.keys(mock).length && names.every(holdsSame);
};

/** A test file's imports are all dynamic by now, so the test holds the mock itself, with its members of any name. */
const wholeMock = (namespace: object): object => served.findLast((mock) => isCopy(namespace, mock)) ?? namespace;

export function mockingInPage(vitest: VitestApi): ModuleMocking {
  return {
    holderOf: (mock) => ask('importerAmong', idOfMock(mock), preparedFiles()),
    install(mock: ModuleMock) {
      const whole = mock.forImport(ask('namesOf', idOfMock(mock), mock.importer));
      if (served.push(whole) === 1) afterDynamicImports(wholeMock);
      noteMocked(mock.specifier);
      serveMock(vitest, mock, () => []);
      // Vitest ends its mocks with the file.
      return () => {};
    },
  };
}
