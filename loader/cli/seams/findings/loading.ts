// What could stop an import of the file: imports that would fail, and the work of each project file as it loads.
import { dirname, join } from 'node:path';
import { isDynamicPattern } from 'tinyglobby';
import { pathWithin } from '../../../../src/paths.js';
import { packageOf } from '../../../project/selection.js';
import { nearestPackage } from '../../../project/settings.js';
import { quoted } from '../../code.js';
import { foldersUpFrom } from '../../files.js';
import { Refusal } from '../../refusal.js';
import { shown } from '../../terminal.js';
import { analyse, type Analysis } from '../reading/analysis.js';
import { referencesOf, type Load } from '../reading/references.js';
import { resolveImport } from '../reading/resolve.js';
import { BadSyntax, isScript, readSource, whyUnprepared, type Source } from '../reading/source.js';
import type { Report, Seam } from '../report.js';
import type { Subject } from '../subject.js';

const LONGEST_DETAIL = 200;

/** A `require` in a body that sets the module up counts, and one in any other function does not. */
const runsAsItLoads = ({ within }: Load, { scopes }: Analysis): boolean =>
  within.every((node) => scopes.some(({ body }) => 'body' in node && node.body === body));

/** A folder of the project that holds all of several files. Its root would take in too much. */
function sharedFolder(files: string[]): string | undefined {
  const [first] = files;
  if (!first || files.length === 1) return undefined;
  const folder = foldersUpFrom(dirname(first)).find((each) => files.every((file) => pathWithin(each, file)));
  const within = folder && pathWithin(nearestPackage(dirname(first))?.folder ?? folder, folder);
  return within && !isDynamicPattern(within) ? folder : undefined;
}

export function findLoading({ source: entry, test, names }: Subject): Pick<Report, 'seams' | 'suppressAll'> {
  const seams: Seam[] = [];
  const working: string[] = [];
  const seen = new Set([entry.path]);
  const mock = (specifier: string): string => `${names.verb('mockModule')}(${quoted(specifier)});`;
  const suppress = (file: string, options = ''): string =>
    `${names.verb('suppressStaticInitializationFor')}(${quoted(test.specifierOf(file))}${options});`;

  function follow({ specifier, node, isOptional }: Load, importer: Source): void {
    const fail = (detail: string, code: string | null): void => {
      const { line } = importer.positionOf(node.start);
      seams.push({ kind: 'unloadable', file: shown(importer.path), line, name: specifier, detail, setup: [], code });
    };
    const resolution = resolveImport(specifier, importer.path);
    if (resolution.kind !== 'file') {
      if (isOptional || seen.has(specifier)) return;
      if (resolution.kind === 'no such file') fail('There is no such file. Build it or make it first.', null);
      if (resolution.kind !== 'not installed') return;
      seen.add(specifier);
      return fail('not installed', mock(specifier));
    }
    const { path } = resolution;
    if (seen.has(path) || packageOf(path) !== packageOf(entry.path)) return;
    seen.add(path);
    if (path.endsWith('.node')) fail('a native add-on', mock(test.specifierOf(path)));
    try {
      if (isScript(path)) visit(readSource(path));
    } catch (error) {
      if (!(error instanceof Refusal)) throw error;
      fail(error instanceof BadSyntax ? `its line ${error.position.line}: ${error.problem}` : error.message, null);
    }
  }

  /** In the order in which it all runs: a file's imports first. */
  function visit(source: Source): void {
    const analysis = analyse(source);
    for (const load of referencesOf(source).loads) if (runsAsItLoads(load, analysis)) follow(load, source);
    const { path, lines } = source;
    if (analysis.initializers.length === 0) return;
    const isPrepared = !whyUnprepared(source);
    if (isPrepared) working.push(path);
    for (const { name, line } of analysis.initializers.toSorted((a, b) => a.line - b.line)) {
      // Nothing can be skipped in a file that is not prepared, but the whole of it can be kept from loading.
      const code = isPrepared ? suppress(path, `, { only: [${quoted(name)}] }`) : mock(test.specifierOf(path));
      const detail = lines[line - 1]?.trim().slice(0, LONGEST_DETAIL);
      seams.push({ kind: 'load-time', file: shown(path), line, name, detail, setup: [], code });
    }
  }

  visit(entry);
  const folder = sharedFolder(working);
  return { seams, suppressAll: (folder ? [join(folder, '**')] : working).map((file) => suppress(file)) };
}
