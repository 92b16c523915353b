// The text of the throwaway test, and of the module whose private function it stubs.
import { isTypeScript, quoted, specifierOf } from '../../code.js';

/** How a runner's tests are written. */
export interface Dialect {
  /** What a test file imports, as the name that it binds and the package. */
  imports?: [binding: string, from: string];
  /** One test, whose body calls `check()`. */
  test(title: string): string;
  /** Whether this file is run, or compiled, as an ES module. */
  isModule(file: string): boolean;
  /** TypeScript is imported by the name of its output. */
  wantsExtension?(file: string): boolean;
}

export const TESTS_IN_PROBE = 2;

const HEADER = '// @ts-nocheck\n// `powerseam init` wrote this to check its work, and removes it again.\n';
const usesImport = (file: string, dialect: Dialect): boolean => isTypeScript(file) || dialect.isModule(file);

export function subjectText(file: string, dialect: Dialect): string {
  const exported = usesImport(file, dialect) ? 'export { reveal };' : 'exports.reveal = reveal;';
  return `${HEADER}function secret() { return 'real'; }\nfunction reveal() { return secret(); }\n${exported}\n`;
}

interface Probe {
  subject: string;
  dialect: Dialect;
  /** A file that gets one byte for each test that passes. */
  tally?: string;
  stubs: boolean;
}

const STUBBING = `whenPrivate(subject, 'secret').thenReturn('stubbed');
  if (subject.reveal() !== 'stubbed') throw new Error('The stub did not answer.');`;

/** Both tests are the same, so that in any order the second shows that the first one's stub was undone. */
export function testText(file: string, { subject, dialect, tally, stubs }: Probe): string {
  const path = specifierOf(subject, file);
  const specifier = dialect.wantsExtension?.(file) ? path.replace(/ts$/, 'js') : path.replace(/\.ts$/, '');
  const imports = [
    dialect.imports,
    tally ? ['{ appendFileSync }', 'node:fs'] : undefined,
    stubs ? ['{ whenPrivate }', 'powerseam'] : undefined,
    ['* as subject', specifier],
  ].flatMap((entry) => {
    if (!entry) return [];
    const [binding, from] = entry as [string, string];
    if (usesImport(file, dialect)) return `import ${binding} from ${quoted(from)};`;
    return `const ${binding.replace('* as ', '')} = require(${quoted(from)});`;
  });
  return `${HEADER}${imports.join('\n')}

function check() {
  if (subject.reveal() !== 'real') throw new Error('A stub outlived its test.');
  ${stubs ? STUBBING : ''}
  ${tally ? `appendFileSync(${quoted(tally)}, '.');` : ''}
}

${Array.from({ length: TESTS_IN_PROBE }, (_, index) => dialect.test(quoted(`powerseam check ${index + 1}`))).join('\n')}
`;
}
