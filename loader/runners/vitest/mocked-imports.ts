// Serves `mockModule` to the modules that Vite loads, through Vitest's own mocks, which end with their test file.
import type { ModuleMock } from '../../../src/for-adapters.js';
import type { VitestApi } from './scopes/tests.js';

const isAbsolute = (file: string): boolean => /^(\/|[a-z]:)/i.test(file);

/** A built-in module, and a name that is not installed, have no file. */
export const idOfMock = ({ file, specifier }: ModuleMock): string => (file && isAbsolute(file) ? file : specifier);

export function serveMock({ vi }: VitestApi, mock: ModuleMock, names: () => string[]): void {
  vi.doMock(idOfMock(mock), () => mock.forImport(names()));
}
