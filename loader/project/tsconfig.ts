import { dirname, join, resolve } from 'node:path';
import type { TsConfigJson, TsConfigResult } from 'get-tsconfig';
import { UsageError } from '../../src/report/errors.js';
import { loadTsconfig } from './lazy.js';

export interface Tsconfig {
  compilerOptions: TsConfigJson.CompilerOptions;
  /** The paths that `paths` and `baseUrl` give a specifier. */
  aliases(specifier: string): string[];
}

const NONE: Tsconfig = { compilerOptions: {}, aliases: () => [] };
const byFolder = new Map<string, Tsconfig>();
const readFiles = new Map<string, unknown>();

/** A solution file, as Vite's templates have, only lists the configurations that hold the options. */
function configFor(found: TsConfigResult, file: string): TsConfigResult {
  const { createFilesMatcher, parseTsconfig } = loadTsconfig();
  if (found.config.files?.length !== 0) return found;
  for (const reference of found.config.references ?? []) {
    const target = resolve(dirname(found.path), reference.path);
    const path = target.endsWith('.json') ? target : join(target, 'tsconfig.json');
    const referenced = { path, config: parseTsconfig(path) };
    if (createFilesMatcher(referenced)(file)) return referenced;
  }
  return found;
}

function read(file: string): Tsconfig {
  const { createPathsMatcher, getTsconfig } = loadTsconfig();
  try {
    const nearest = getTsconfig(dirname(file), 'tsconfig.json', readFiles);
    if (!nearest) return NONE;
    const found = configFor(nearest, file);
    return { compilerOptions: found.config.compilerOptions ?? {}, aliases: createPathsMatcher(found) ?? NONE.aliases };
  } catch (error) {
    throw new UsageError(
      'INVALID_CONFIG',
      `powerseam cannot read the tsconfig.json of ${file}: ${(error as Error).message}`,
    );
  }
}

export function tsconfigFor(file: string): Tsconfig {
  let tsconfig = byFolder.get(dirname(file));
  if (!tsconfig) byFolder.set(dirname(file), (tsconfig = read(file)));
  return tsconfig;
}
