// The names that the printed lines use, and the imports that give them.
import { basename, dirname } from 'node:path';
import { isIdentifier, quoted } from '../code.js';
import type { Imported } from './reading/references.js';
import type { TestFile } from './test-file.js';

/** Words of the language, and the names that a test file has already. */
const TAKEN = `arguments await break case catch class const continue debugger default delete do else enum eval export
  exports extends false finally for function if implements import in instanceof interface let module new null package
  private protected public require return static super switch this throw true try typeof undefined var void while with yield
  after afterAll afterEach assert before beforeAll beforeEach createRequire describe expect it jest test vi
  mock mockModule suppressStaticInitializationFor when whenNew whenPrivate Whitebox`.split(/\s+/);

export const member = (owner: string, ...keys: string[]): string =>
  owner + keys.map((key) => (isIdentifier(key) ? `.${key}` : `[${quoted(key)}]`)).join('');

/** `order-service.ts` is `orderService`, and an `index` goes by its folder. */
export function nameForModule(path: string): string {
  const stem = basename(path).replace(/\.([cm]?[jt]s|[jt]sx)$/, '');
  const words = (stem === 'index' ? basename(dirname(path)) : stem).replace(/^node:/, '').match(/[\p{L}\d]+/gu) ?? [];
  const name = words
    .map((each, index) => (index === 0 ? each : each.replace(/^./, (first) => first.toUpperCase())))
    .join('');
  return isIdentifier(name) ? name : 'subject';
}

export class Names {
  private readonly taken = new Set(TAKEN);
  private readonly given = new Map<string, string>();
  private readonly verbs = new Set<string>();
  /** By the text that follows the braces, the entries between them. */
  private readonly braces = new Map<string, string[]>();
  private readonly declarations: string[] = [];
  private readonly locals = new Map<string, string>();

  constructor(private readonly test: TestFile) {}

  /** Keeps a name free for the global that has it. */
  reserve(name: string): void {
    this.taken.add(name);
  }

  /** The same key always gets the same name, and `declare` is called when it first does. */
  private name(key: string, wish: string, declare: (name: string) => void): string {
    let name = this.given.get(key);
    if (name) return name;
    name = wish;
    for (let count = 2; this.taken.has(name); count++) name = `${wish}${count}`;
    this.taken.add(name);
    this.given.set(key, name);
    declare(name);
    return name;
  }

  /** A constant that a test declares ahead of the lines that use it. */
  local(wish: string, value: string): string {
    return this.name(value, isIdentifier(wish) ? wish : 'value', (name) =>
      this.locals.set(name, `const ${name} = ${value};`),
    );
  }

  /** The declarations of the constants that a line uses, in order. */
  setupFor(code: string): string[] {
    const used =
      code.replace(/^const \S+|'(\\.|[^'])*'|\.[$\p{ID_Continue}]+/gu, '').match(/[$\p{ID_Continue}]+/gu) ?? [];
    const lines = used.flatMap((name) => this.locals.get(name) ?? []);
    return [...new Set(lines.flatMap((line) => [...this.setupFor(line), line]))];
  }

  /** One of powerseam's exports. */
  verb(name: string): string {
    this.verbs.add(name);
    return name;
  }

  /** An expression for the import. A package is loaded as the source loads it, since it may have a build for each way. */
  imported({ specifier, by, members, local }: Imported): string {
    const [first, ...rest] = members;
    const from = quoted(specifier);
    const isRequired = by === 'require';
    const key = JSON.stringify([specifier, by, first]);
    const wish =
      rest.length === 0 && local
        ? local
        : first && first !== 'default' && isIdentifier(first)
          ? first
          : nameForModule(specifier);
    const name = this.name(key, wish, (name) => {
      if (first === undefined)
        this.declarations.push(isRequired ? `const ${name} = require(${from});` : `import * as ${name} from ${from};`);
      else if (first === 'default' && !isRequired) this.declarations.push(`import ${name} from ${from};`);
      else this.addToBraces(isRequired ? `= require(${from})` : `from ${from}`, first, name);
    });
    return member(name, ...rest);
  }

  private addToBraces(tail: string, key: string, name: string): void {
    const renamed = `${isIdentifier(key) ? key : quoted(key)}${tail.startsWith('=') ? ':' : ' as'} ${name}`;
    this.braces.set(tail, [...(this.braces.get(tail) ?? []), key === name ? name : renamed]);
  }

  get imports(): string[] {
    const isModule = this.test.format === 'module';
    const line = (tail: string, names: string[]): string =>
      `${tail.startsWith('=') ? 'const' : 'import'} { ${names.join(', ')} } ${tail};`;
    const verbs = [...this.verbs].sort((a, b) => a.localeCompare(b, 'en'));
    const all = [
      ...(verbs.length > 0 ? [line(isModule ? "from 'powerseam'" : "= require('powerseam')", verbs)] : []),
      ...[...this.braces].map(([tail, names]) => line(tail, names)),
      ...this.declarations,
    ];
    const [imports, requires] = [
      all.filter((each) => each.startsWith('import')),
      all.filter((each) => each.startsWith('const')),
    ];
    if (!isModule || requires.length === 0) return all;
    return [
      "import { createRequire } from 'node:module';",
      ...imports,
      'const require = createRequire(import.meta.url);',
      ...requires,
    ];
  }
}
