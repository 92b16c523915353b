// `import.meta.resolve` exists only in an ES module, and the rest of the loader is built as CommonJS.
export const resolve = (specifier: string): string => import.meta.resolve(specifier);
