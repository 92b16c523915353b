// Serves mocks to `import`, and notes who has imported what. It may run in the hooks' thread, so it holds plain data.
import { fileURLToPath } from 'node:url';
import { fileKey } from '../../../src/paths.js';
import { exportNamesOf } from '../../project/mocks/export-names.js';
import { readLinks, type Link } from '../../project/mocks/links.js';
import { overwriteRange, standInSource, takeWholeMock } from '../../project/mocks/stand-in.js';
import { findFile, isPath } from '../../project/resolve.js';
import { mockedBy } from '../../transform/hoisted-mocks.js';
import { retraced } from '../coverage/trace.js';
import { keysOf, mockWith, nameKey } from './keys.js';

export interface ImportedMock {
  keys: string[];
  /** The file that asked for it. */
  importer: string;
}

/** Where a stand-in finds its mock. */
export const MOCK_FINDER = 'powerseam.mockedImport';

export class MockedImports {
  /** Those in force, then those that a file which is being linked is about to ask for. */
  private mocks: ImportedMock[] = [];
  /** For each key, the URLs that have imported it, each with the file whose mock it got, if it got one. */
  private readonly importers = new Map<string, Map<string, string | undefined>>();
  /** By URL, for the modules that were loaded while there were mocks. */
  private readonly sources = new Map<string, string | Link[]>();

  constructor(private readonly isTooling: (file: string) => boolean) {}

  setMocks(mocks: ImportedMock[]): void {
    this.mocks = [...mocks];
  }

  /** The URLs that have imported a module, other than those that were given this very mock. */
  holdersOf({ keys, importer }: Pick<ImportedMock, 'keys'> & Partial<ImportedMock>): string[] {
    const taken = keys.flatMap((key) => [...(this.importers.get(key) ?? [])]);
    return taken.flatMap(([url, from]) => ((from && from === importer) || this.isTooling(url) ? [] : [url]));
  }

  /** To be called with an ES module's final text. `isHooked` says whether its imports will reach `resolve`. */
  adapt(url: string, source: string, isHooked = true): string {
    const file = fileURLToPath(url);
    for (const specifier of mockedBy(source)) this.mocks.push({ keys: keysOf(specifier, file), importer: file });
    if (this.mocks.length === 0) return source;
    this.sources.set(url, source);
    if (isHooked && !/\*\s*as\b/.test(source)) return source;
    // From the end, since a longer text moves what follows it.
    return this.linksOf(url).reduceRight((text, link) => {
      if (!this.mockFor(keysOf(link.specifier, file), url)) return text;
      const standIn = isHooked ? undefined : this.standInFor(link.specifier, url);
      const linked = standIn ? overwriteRange(text, link.tail, `${JSON.stringify(standIn)};`) : text;
      const start = link.namespace?.start ?? link.tail.start;
      return retraced(text, takeWholeMock(linked, link), { start, end: link.tail.end });
    }, source);
  }

  /** The URL of the stand-in for a mocked module. `resolved` is for a second try, once Node has found the real one. */
  standInFor(specifier: string, importer: string, resolved?: string): string | undefined {
    if (this.mocks.length === 0 || /^(data|powerseam):/.test(specifier)) return undefined;
    const file = fileURLToPath(importer);
    const mock = this.mockFor(resolved ? [fileKey(resolved)] : keysOf(specifier, file), importer);
    if (!mock) return undefined;
    for (const key of mock.keys) this.noteKey(key, importer, mock.importer);
    const written = this.linksOf(importer).filter((link) => link.specifier === specifier);
    // A hook that runs before ours may have changed the specifier, as tsx does its extension.
    const isOfMock = (link: Link): boolean => !!mockWith([mock], keysOf(link.specifier, file));
    const links = written.length > 0 ? written : this.linksOf(importer).filter(isOfMock);
    const real = resolved ? fileKey(resolved) : findFile(specifier, file);
    const allNames = (): string[] => [...exportNamesOf(real), ...this.wantedThrough(importer, links)];
    // With the importer's URL in it, a new copy of the importer asks anew.
    const find = `globalThis[Symbol.for('${MOCK_FINDER}')](${JSON.stringify(mock.keys)}, ${JSON.stringify(importer)})`;
    return `data:text/javascript,${encodeURIComponent(standInSource(find, links, allNames))}`;
  }

  noteReal(specifier: string, importer: string, resolved: string): void {
    if (!isPath(specifier)) this.noteKey(nameKey(specifier), importer);
    if (resolved.startsWith('file:')) this.noteKey(fileKey(resolved), importer);
  }

  private noteKey(key: string, importer: string, from?: string): void {
    this.importers.set(key, (this.importers.get(key) ?? new Map<string, string | undefined>()).set(importer, from));
  }

  private mockFor(keys: string[], importer: string): ImportedMock | undefined {
    const mock = mockWith(this.mocks, keys);
    return mock && !this.isTooling(importer) ? mock : undefined;
  }

  private linksOf(url: string): Link[] {
    const known = this.sources.get(url) ?? [];
    const links = typeof known === 'string' ? readLinks(known).links : known;
    this.sources.set(url, links);
    return links;
  }

  /** For `export *` of a module that shows no names: those that are asked of the barrel, and that it has no other source of. */
  private wantedThrough(barrel: string, links: Link[]): string[] {
    const file = fileURLToPath(barrel);
    if (!links.some((link) => link.takesAll)) return [];
    const provided = new Set(exportNamesOf(file));
    return this.wantedOf(fileKey(file), new Set()).filter((name) => !provided.has(name));
  }

  private wantedOf(key: string, seen: Set<string>): string[] {
    if (seen.has(key)) return [];
    seen.add(key);
    return [...this.sources.keys()].flatMap((url) =>
      this.linksOf(url)
        .filter((link) => keysOf(link.specifier, fileURLToPath(url)).includes(key))
        .flatMap((link) => (link.takesAll ? this.wantedOf(fileKey(url), seen) : link.names)),
    );
  }
}
