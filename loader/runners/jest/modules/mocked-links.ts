// A linked ES module must declare each name that is asked of it, and a mock has members of any name. So each `import`
// statement of a mocked module is pointed at a stand-in of its own, which declares just what that statement asks for.
import type { ModuleMock } from '../../../../src/for-adapters.js';
import { UsageError } from '../../../../src/report/errors.js';
import { exportNamesOf } from '../../../project/mocks/export-names.js';
import { readLinks, type Link } from '../../../project/mocks/links.js';
import { overwriteRange, takeWholeMock, WHOLE } from '../../../project/mocks/stand-in.js';
import type { Resolvers } from './resolving.js';

/** Has Jest serve a module of a name that no file has. */
type Declare = (specifier: string, exports: () => object) => void;

interface Served {
  keys: string[];
  mock: ModuleMock;
  names(): string[];
  declare: Declare;
}

const mockedTwice = ({ specifier }: ModuleMock): UsageError =>
  new UsageError(
    'CONFLICT',
    `'${specifier}' is mocked by both mockModule and jest.unstable_mockModule. Remove one of them.`,
  );

export class MockedLinks {
  private served: Served[] = [];
  /** The ES modules that have been loaded. Most are never parsed. */
  private readonly modules = new Map<string, string | Link[]>();
  private standIns = 0;

  constructor(private readonly keysOf: Resolvers['keysOf']) {}

  add(mock: ModuleMock, names: () => string[], declare: Declare): void {
    this.served.push({ keys: this.keysOf(mock.specifier, mock.importer, mock.file), mock, names, declare });
  }

  /** For a module that the user has since mocked by Jest's own means. */
  withdraw(specifier: string, importer: string): void {
    const withdrawn = this.mocksOf(specifier, importer);
    this.served = this.served.filter((one) => !withdrawn.includes(one));
  }

  imported(): [importer: string, specifier: string][] {
    return [...this.modules.keys()].flatMap((file) =>
      this.linksOf(file).map((link): [string, string] => [file, link.specifier]),
    );
  }

  forgetImporters(): void {
    this.modules.clear();
  }

  /** To be called with the final text of each ES module. */
  adapt(file: string, code: string): string {
    this.modules.set(file, code);
    if (this.served.length === 0) return code;
    // From the end, since a longer text moves what follows it.
    return this.linksOf(file).reduceRight((text, link) => {
      const served = this.mocksOf(link.specifier, file).at(-1);
      if (!served) return text;
      return takeWholeMock(overwriteRange(text, link.tail, `"${this.standInFor(served, link, file)}";`), link);
    }, code);
  }

  private standInFor(served: Served, link: Link, importer: string): string {
    const { mock, names, declare } = served;
    const specifier = `${WHOLE}${this.standIns++}`;
    declare(specifier, () => {
      // Jest 27 keeps a file's text through `resetModules`, stand-ins and all.
      if (!this.served.includes(served)) throw mockedTwice(mock);
      const whole = mock.forImport(names()) as Record<string, unknown>;
      const wanted = link.takesAll ? [...Object.keys(whole), ...this.wantedOnlyOfMocks(importer)] : link.names;
      return {
        ...(link.namespace && { [WHOLE]: whole }),
        ...Object.fromEntries(wanted.map((name) => [name, whole[name]])),
      };
    });
    return specifier;
  }

  private mocksOf(specifier: string, importer: string): Served[] {
    const keys = this.served.length > 0 ? this.keysOf(specifier, importer) : [];
    return this.served.filter((one) => one.keys.some((key) => keys.includes(key)));
  }

  private linksOf(file: string): Link[] {
    const known = this.modules.get(file) ?? [];
    const links = typeof known === 'string' ? readLinks(known).links : known;
    this.modules.set(file, links);
    return links;
  }

  /** For `export *` of a module that shows no names: what is asked of the barrel, and that it has no other source of. */
  private wantedOnlyOfMocks(barrel: string): string[] {
    const provided = new Set(exportNamesOf(barrel));
    const barrels = new Set([barrel]);
    const wanted: string[] = [];
    for (const each of barrels) {
      for (const file of this.modules.keys()) {
        for (const link of this.linksOf(file).filter(({ specifier }) => this.keysOf(specifier, file).includes(each))) {
          if (link.takesAll) barrels.add(file);
          wanted.push(...link.names);
        }
      }
    }
    return wanted.filter((name) => !provided.has(name));
  }
}
