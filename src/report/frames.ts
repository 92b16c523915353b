// Who is calling. Only the stack tells the user's code from the module loader, the test runner and ourselves.
import { host } from '../host.js';
import { getOrAdd } from '../reflection.js';
import { capturePlace, filesIn, isOwnFile } from './places.js';

const LOADER = /^node:internal\/(modules|source_map|process\/esm_loader)\b/;
const RUNNER_PACKAGE =
  /^[\\/](@?vitest|vite|vite-node|tinypool|tinyspy|@?jest|jest-[\w-]+|expect|babel-jest|ts-jest|mocha|workerpool|jasmine(-core)?|ava|tape|qunit|tsx|esbuild|chai|c8|nyc|source-map-support|powerseam)[\\/]/;
const RUNNER_IN_BROWSER = /\/__vitest(_browser)?__\/|\/@vite\/client/;

export type Side = 'own' | 'loader' | 'runner' | 'platform' | 'package' | 'user';

export interface Frame {
  file: string;
  name: string;
  side: Side;
  /** It runs the top level of a module, as against a function in it. */
  isModuleBody: boolean;
}

const sides = new Map<string, Side>();

function sideOf(file: string): Side {
  if (isOwnFile(file)) return 'own';
  if (LOADER.test(file)) return 'loader';
  if (file.startsWith('node:')) return file.startsWith('node:internal/test_runner') ? 'runner' : 'platform';
  if (RUNNER_IN_BROWSER.test(file)) return 'runner';
  const inPackage = file.lastIndexOf('node_modules');
  if (inPackage < 0) return 'user';
  return RUNNER_PACKAGE.test(file.slice(inPackage + 'node_modules'.length)) ? 'runner' : 'package';
}

export interface CallSite {
  getFileName(): string | null | undefined;
  getFunctionName(): string | null;
  getMethodName(): string | null;
  getEnclosingLineNumber(): number | null;
  getEnclosingColumnNumber(): number | null;
  getLineNumber(): number | null;
  getColumnNumber(): number | null;
  getTypeName(): string | null;
  isToplevel(): boolean;
}

/** Text, in another engine, or while V8 is already preparing a stack. */
export function stackBelow(entry: object, count: number): CallSite[] | string | undefined {
  const { prepareStackTrace } = Error;
  Error.prepareStackTrace = (_, sites) => sites;
  try {
    return capturePlace(entry, count).stack as CallSite[] | string | undefined;
  } finally {
    Error.prepareStackTrace = prepareStackTrace;
  }
}

function frameOf(file: string | null | undefined, name: string | null | undefined, isModuleBody = false): Frame[] {
  if (!file) return [];
  const side = getOrAdd(sides, file, () => sideOf(host()?.bundledFrom?.(file) ?? file));
  return [{ file, name: name ?? '', side, isModuleBody }];
}

/** Older versions of Jest put a module in a function of this name. */
const isModuleBody = (site: CallSite): boolean =>
  site.getFunctionName() === 'Object.<anonymous>' ||
  (!site.getFunctionName() && (site.getEnclosingLineNumber() ?? 2) <= 1 && (site.getEnclosingColumnNumber() ?? 2) <= 1);

/** The frames below the innermost call of `entry`, less those of the engine's own functions. */
export function callerFrames(entry: object, count: number): Frame[] {
  const stack = stackBelow(entry, count);
  if (Array.isArray(stack))
    return stack.flatMap((site) => frameOf(site.getFileName(), site.getFunctionName(), isModuleBody(site)));
  return (stack ?? '')
    .split('\n')
    .flatMap((line) => frameOf(filesIn({ stack: line })[0], /([\w$]+)(?:@| \()/.exec(line)?.[1]));
}

/** Whether the function that called `entry` was itself called as a member of an object, other than a module or a timer. */
export function isCalledAsMethod(entry: object): boolean {
  const [site] = stackBelow(entry, 1) ?? [];
  if (typeof site !== 'object' || site.isToplevel()) return false;
  const [type, method] = [site.getTypeName(), site.getMethodName()];
  // V8 finds no method's name on an object that holds the function under several keys.
  return !/^(Module|Timeout|Immediate)$/.test(type ?? '') && (method !== null || type === 'Object');
}
