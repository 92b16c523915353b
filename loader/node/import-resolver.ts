// `import.meta.resolve` exists only in an ES module, and the rest of the loader is built as CommonJS.
// Node heeds `parent` only under a flag, which Vitest gives its workers.
export const resolve = (specifier: string, parent?: string): string => import.meta.resolve(specifier, parent);
