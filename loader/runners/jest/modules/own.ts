// Loads the table and its libraries into a test's realm without Jest, so that no automock, `moduleNameMapper`, custom
// resolver or export condition of the user's reaches them, and so that they resolve under Jest 27.
import fs from 'node:fs';
import { createRequire, isBuiltin } from 'node:module';
import { dirname } from 'node:path';
import { Script, type Context } from 'node:vm';
import type { AsTooling } from './transformer.js';

// Taken now, since a test may stub it.
const { readFileSync } = fs;

type Factory = (module: object, exports: unknown, require: Require, filename: string, dirname: string) => void;
type Require = (specifier: string) => unknown;

/** A worker compiles each file once, for all of its realms. */
const scripts = new Map<string, Script>();

function scriptOf(file: string): Script {
  let script = scripts.get(file);
  if (!script) {
    const text = readFileSync(file, 'utf8');
    const body = file.endsWith('.json') ? `module.exports = ${text}` : text;
    script = new Script(`(function (module, exports, require, __filename, __dirname) {${body}\n})`, { filename: file });
    scripts.set(file, script);
  }
  return script;
}

/** `asTooling` runs a load with the real built-ins, since a library is loaded when a test first needs it. */
export function createOwnRequire(realm: Context, asTooling: AsTooling): Require {
  const modules = new Map<string, { exports: unknown }>();

  function load(file: string): unknown {
    const known = modules.get(file);
    if (known) return known.exports;
    const module = { exports: {} };
    modules.set(file, module);
    try {
      const factory = scriptOf(file).runInContext(realm) as Factory;
      factory.call(module.exports, module, module.exports, requireIn(file), file, dirname(file));
    } catch (error) {
      modules.delete(file);
      throw error;
    }
    return module.exports;
  }

  function requireIn(importer: string): Require {
    const require = createRequire(importer);
    const own: Require = (specifier) =>
      isBuiltin(specifier) ? require(specifier) : asTooling(() => load(require.resolve(specifier)));
    return Object.assign(own, { resolve: require.resolve });
  }

  return requireIn(__filename);
}
