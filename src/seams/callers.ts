// A swapped built-in stays real for the module loader, the test runner and ourselves. Only the stack tells who calls.
import { host } from '../host.js';
import { capturePlace, filesIn, isOwnFile } from '../report/places.js';

const LOADER = /^node:internal\/(modules|test_runner|source_map|process\/esm_loader)\b/;
const RUNNER_PACKAGE =
  /^[\\/](@?vitest|vite|vite-node|tinypool|@?jest|jest-[\w-]+|expect|babel-jest|ts-jest|mocha|workerpool|tsx|esbuild|chai|c8|nyc|source-map-support|powerseam)[\\/]/;
const RUNNER_IN_BROWSER = /\/__vitest(_browser)?__\/|\/@vite\/client/;
const FRAMES = 24;

type Side = 'tooling' | 'user' | 'either';

const sides = new Map<string, Side>();

function sideOf(file: string): Side {
  if (LOADER.test(file) || RUNNER_IN_BROWSER.test(file) || isOwnFile(file)) return 'tooling';
  const inPackage = file.lastIndexOf('node_modules');
  if (inPackage >= 0 && RUNNER_PACKAGE.test(file.slice(inPackage + 'node_modules'.length))) return 'tooling';
  return file.startsWith('node:') || inPackage >= 0 ? 'either' : 'user';
}

interface CallSite {
  getFileName(): string | null | undefined;
}

let isLooking = false;

/** The nearest frame that is the user's or the tooling's decides. A dependency acts for whoever called it. */
export function isCalledByTooling(entry: object): boolean {
  if (isLooking || host()?.isCompiling?.()) return true;
  isLooking = true;
  try {
    for (const file of callerFiles(entry)) {
      let side = sides.get(file);
      if (!side) sides.set(file, (side = sideOf(host()?.bundledFrom?.(file) ?? file)));
      if (side !== 'either') return side === 'tooling';
    }
    return false;
  } finally {
    isLooking = false;
  }
}

function callerFiles(entry: object): string[] {
  const { prepareStackTrace } = Error;
  Error.prepareStackTrace = (_, sites) => sites;
  try {
    const stack = capturePlace(entry, FRAMES).stack as string | CallSite[] | undefined;
    if (Array.isArray(stack)) return stack.flatMap((site) => site.getFileName() ?? []);
    // Text, in another engine, or while V8 is already preparing a stack.
    return filesIn({ stack });
  } finally {
    Error.prepareStackTrace = prepareStackTrace;
  }
}
