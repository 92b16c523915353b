// Every Node version threshold, each named for the behaviour that it guards.

const [major = 0, minor = 0, patch = 0] = process.versions.node.split('.').map(Number);

type Version = [major: number, minor: number, patch: number];

/** Each entry is the first release of its line that has the behaviour. Lines after the last have it from the start. */
function since(...firsts: Version[]): boolean {
  const first = firsts.find(([line]) => line === major);
  if (!first) return firsts.every(([line]) => line < major);
  return minor > first[1] || (minor === first[1] && patch >= first[2]);
}

export const node = {
  /** Earlier versions of `module.registerHooks` break CommonJS that is imported. */
  hasDependableSyncHooks: since([22, 22, 3], [24, 11, 1], [25, 1, 0]),
  /** Node runs TypeScript by itself, unless a flag has turned that off. */
  stripsTypes: !!(process.features as { typescript?: unknown }).typescript,
  /** The imports of an ES module that is required pass through no hook, and Node opens them with `fs.openSync`. */
  opensRequiredImports: major === 20,
};
