// The compiler options of one file, from the configuration that takes that file in.
import fs from 'node:fs';
import { dirname, join, resolve } from 'node:path';
import type { TsConfigJson, TsConfigResult } from 'get-tsconfig';
import { UsageError } from '../../src/report/errors.js';
import { loadTsconfig } from './lazy.js';
import { readText } from './text.js';

const { existsSync, readdirSync } = fs;

export interface Tsconfig {
  /** The folder of its file. Absent where the project has none. */
  folder?: string;
  compilerOptions: TsConfigJson.CompilerOptions;
  /** The paths that `paths` and `baseUrl` give a specifier. */
  aliases(specifier: string): string[];
}

interface Candidate extends Tsconfig {
  takesIn(file: string): unknown;
}

const NONE: Tsconfig = { compilerOptions: {}, aliases: () => [] };
/** Test runners are pointed at these by name, so often nothing refers to them. */
const FOR_TESTS = /^tsconfig\.(tests?|spec)\.json$/;

/** get-tsconfig reads UTF-8 only, but asks its cache first, under the name and arguments of the call. */
class DecodedFiles extends Map<string, string> {
  override get(key: string): string | undefined {
    const file = /^readFileSync:(.*):utf8$/s.exec(key)?.[1];
    return file && !this.has(key) ? readText(file) : super.get(key);
  }
}

const readFiles = new DecodedFiles();
const choicesByFolder = new Map<string, { nearest: Tsconfig; candidates: Candidate[] }>();
const byFile = new Map<string, Tsconfig>();

function candidateAt(path: string): Candidate & Pick<TsConfigResult, 'config'> {
  const { createFilesMatcher, createPathsMatcher, parseTsconfig } = loadTsconfig();
  const found = { path, config: parseTsconfig(path, readFiles) };
  let matcher: Candidate['takesIn'] | undefined;
  return {
    config: found.config,
    folder: dirname(path),
    compilerOptions: found.config.compilerOptions ?? {},
    aliases: createPathsMatcher(found) ?? NONE.aliases,
    takesIn: (file) => (matcher ??= createFilesMatcher(found))(file),
  };
}

/** As for tsc, a file of a referenced project is that project's, even if the one that refers to it takes it in too. */
function withReferences(path: string, seen: Set<string>): Candidate[] {
  if (seen.has(path) || !existsSync(path)) return [];
  seen.add(path);
  const own = candidateAt(path);
  const referenced = (own.config.references ?? [])
    .map((reference) => resolve(dirname(path), reference.path))
    .flatMap((target) => withReferences(target.endsWith('.json') ? target : join(target, 'tsconfig.json'), seen));
  return [...referenced, own];
}

function choicesIn(folder: string): { nearest: Tsconfig; candidates: Candidate[] } {
  let choices = choicesByFolder.get(folder);
  if (choices) return choices;
  if (existsSync(join(folder, 'tsconfig.json'))) {
    const seen = new Set<string>();
    const main = withReferences(join(folder, 'tsconfig.json'), seen);
    const forTests = readdirSync(folder)
      .filter((name) => FOR_TESTS.test(name))
      .flatMap((name) => withReferences(join(folder, name), seen));
    choices = { nearest: main.at(-1) as Candidate, candidates: [...main, ...forTests] };
  } else choices = dirname(folder) === folder ? { nearest: NONE, candidates: [] } : choicesIn(dirname(folder));
  choicesByFolder.set(folder, choices);
  return choices;
}

function choose(file: string): Tsconfig {
  try {
    const { nearest, candidates } = choicesIn(dirname(file));
    return (candidates.length > 1 && candidates.find((candidate) => candidate.takesIn(file))) || nearest;
  } catch (error) {
    throw new UsageError(
      'INVALID_CONFIG',
      `powerseam cannot read the tsconfig.json of ${file}: ${(error as Error).message}`,
    );
  }
}

export function tsconfigFor(file: string): Tsconfig {
  let tsconfig = byFile.get(file);
  if (!tsconfig) byFile.set(file, (tsconfig = choose(file)));
  return tsconfig;
}
