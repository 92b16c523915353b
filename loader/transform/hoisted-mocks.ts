// An ES module's imports are all linked before any code runs, so a host that links natively must learn from the
// rewritten text what a file mocks. This is how that is written, and read.

const OPENING = 'data:text/javascript,/*powerseam-mocks:';

/** The specifier of an import that runs `code`. Only another import runs before a module's imports. */
export const hoistedImport = (specifiers: string[], code: string): string =>
  `${OPENING}${encodeURIComponent(JSON.stringify(specifiers)).replaceAll('*', '%2A')}*/${encodeURIComponent(code)}`;

/** What a rewritten ES module gives to `mockModule`. */
export function mockedBy(code: string): string[] {
  const start = code.indexOf(`"${OPENING}%5B`);
  if (start < 0) return [];
  const list = code.slice(start + OPENING.length + 1, code.indexOf('*/', start));
  return JSON.parse(decodeURIComponent(list)) as string[];
}
