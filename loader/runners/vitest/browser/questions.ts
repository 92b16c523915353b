// What a page asks its Vite server, which has the files, the settings and the source maps.
import type { GlobMatch, SourcePosition } from '../../../../src/for-adapters.js';

export const QUESTIONS_PATH = '/__powerseam__/ask';

export interface Questions {
  /** The id of the module that an import would load. */
  resolve(specifier: string, importer: string): string | undefined;
  matchGlob(glob: string, importer: string, words: string[], setUpFiles: string[]): GlobMatch;
  whyUnprepared(file: string): string | undefined;
  /** The position's `file` is a script's URL. */
  originalPosition(position: SourcePosition): SourcePosition | undefined;
  /** The file that holds a function with this text, if only one does. */
  fileWithText(text: string): string | undefined;
  /** The dependency's file that Vite bundled into the script at this URL. */
  bundledFrom(script: string): string | undefined;
  /** One of the files that has a static import of the module. */
  importerAmong(id: string, files: string[]): string | undefined;
  /** The names that a mock of the module must declare, for the file that mocks it. */
  namesOf(id: string, importer: string): string[];
}

export type Question = { [Name in keyof Questions]: [Name, ...Parameters<Questions[Name]>] }[keyof Questions];

/** A module with no exports calls what a page keeps under `Symbol.for` of this. */
export const NAMESPACE_KEY = 'powerseam.findNamespace';
