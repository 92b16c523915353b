// Serves `mockModule` to the modules that Vite loads, through Vitest's own mocks, which end with their test file.
import type { ModuleMock } from '../../../src/for-adapters.js';
import type { VitestApi } from './scopes/tests.js';

/** Vite may have resolved a built-in module to a stand-in, such as `__vite-browser-external:os`. */
export const idOfMock = ({ file, specifier }: ModuleMock): string =>
  !file || file.startsWith('__vite') ? specifier : file;

export function serveMock({ vi }: VitestApi, mock: ModuleMock, names: () => string[]): void {
  vi.doMock(idOfMock(mock), () => mock.forImport(names()));
}
