// The pipeline: parse, analyse, then rewrite.
import { hash } from 'node:crypto';
import MagicString from 'magic-string';
import { KEY_LENGTH, type Manifest } from '../../src/protocol.js';
import { bindingsOf, type BindingScope } from './analyse/bindings.js';
import { compiledExportsOf, exportsOf } from './analyse/exports.js';
import { findInitializers } from './analyse/initializers/find.js';
import { findModuleMocks } from './analyse/module-mocks.js';
import { surveySites } from './analyse/sites/survey.js';
import { findTestCalls } from './analyse/test-calls.js';
import { findWrittenOwners } from './analyse/written-owners.js';
import { offerForAdoption } from './rewrite/adoption.js';
import { bindDefaultExport, describeBindings, unlockConstants } from './rewrite/bindings.js';
import { gateClass } from './rewrite/classes.js';
import { declareClosureScopes } from './rewrite/closures.js';
import { routeConstruction } from './rewrite/constructions.js';
import { gateFunction } from './rewrite/functions.js';
import { announceOwner, routeDependencies } from './rewrite/imports.js';
import { guardInitializers } from './rewrite/initializers.js';
import { hoistModuleMocks, specifierOfMock } from './rewrite/module-mocks.js';
import { isRegistered, register, type Identity } from './rewrite/registration.js';
import { announceSuppressions, explainLoad, routeFreshImport, type Resolutions } from './rewrite/test-calls.js';
import { Writer } from './rewrite/writer.js';
import { keptRuns, type Run } from './runs.js';
import { BRACE_INDENT, compose, withFences, type SourceMap } from './source-map.js';
import { contains, hasDirective, OPT_OUT, stringValue } from './syntax/nodes.js';
import { parse, type Format, type Parsed } from './syntax/parse.js';
import { topLevelOf } from './syntax/wrappers.js';

export { alignedRuns } from './runs.js';

export interface RewriteOptions {
  filename: string;
  format: Format | 'detect';
  /** The host runs even CommonJS as strict code. */
  strict?: boolean;
  /** Coverage is being measured. */
  covered?: boolean;
  /** For a file that is not to be prepared, but calls `importFresh` or `suppressStaticInitializationFor`. */
  testCallsOnly?: boolean;
  identity?: Identity;
  /** What the host has turned the specifier 'powerseam' into. */
  ownSpecifier?: string;
}

export interface Rewritten {
  code: string;
  map: SourceMap;
}

export interface Plan {
  format: Format;
  /** What the file gives to `mockModule`, `importFresh` and `suppressStaticInitializationFor`. */
  specifiers: string[];
  /** To be called once. */
  rewrite(extras?: { resolutions?: Resolutions; earlierMap?: SourceMap; onRuns?(runs: Run[]): void }): Rewritten;
}

/** Why a file is left as it is. */
export interface Untouched {
  reason: string;
}

const MAX_SOURCE_LENGTH = 32 * 1024 * 1024;

/** Throws a `SyntaxError` for a source that does not parse. */
export function planRewrite(source: string, options: RewriteOptions): Plan | Untouched {
  if (source.length > MAX_SOURCE_LENGTH) return { reason: 'it is too large (over 32 MB)' };
  try {
    return analyse(source.replace(/^\uFEFF/, ''), options);
  } catch (error) {
    const isOverflow =
      error instanceof RangeError || (error instanceof SyntaxError && /stack space/.test(error.message));
    if (isOverflow) return { reason: 'it is nested too deeply to be parsed' };
    throw error;
  }
}

function analyse(source: string, options: RewriteOptions): Plan | Untouched {
  const parsed = parse(source, options.format);
  const { program, format } = parsed;
  if (program.body.length === 0) return { reason: 'it holds no code' };
  if (isRegistered(program, source)) return { reason: 'it is prepared already' };
  const optedOut = hasDirective(topLevelOf(program), OPT_OUT);
  const calls = findTestCalls(program, source);
  const mocks = findModuleMocks(program, source, options.ownSpecifier);
  const hasTestCalls = mocks.length + calls.suppressions.length + calls.freshCandidates.length > 0;
  if (optedOut && !hasTestCalls) return { reason: `it has the directive '${OPT_OUT}'` };

  const file = options.filename;
  const writer = new Writer(source, keyOf(file, source), !!options.covered, parsed.bareLoops);
  const prepares = !optedOut && !options.testCallsOnly;
  if (!optedOut) for (const owner of findWrittenOwners(parsed, source)) announceOwner(writer, owner);
  const { manifest, scopes, variables } = prepares ? prepare(writer, parsed, options) : bare(parsed);
  const specifiers = [
    ...mocks.map(specifierOfMock),
    ...calls.suppressions.map(({ literals }) => literals?.[0]),
    ...calls.freshCandidates.map(({ specifier }) => stringValue(specifier)),
  ].filter((specifier) => typeof specifier === 'string');

  const rewrite: Plan['rewrite'] = ({ resolutions, earlierMap, onRuns } = {}) => {
    for (const load of calls.loads) explainLoad(writer, load);
    for (const candidate of calls.freshCandidates) routeFreshImport(writer, candidate, resolutions);
    const hoisted =
      hoistModuleMocks(writer, mocks, { file, format, resolutions }) +
      announceSuppressions(writer, calls.suppressions, { file, format, resolutions });
    const identity = (prepares && options.identity) || {};
    if (identity.offersAdoption && format === 'commonjs')
      offerForAdoption(writer, program, file, (scopes[0] as BindingScope).names);
    register(writer, { program, file, format, manifest, scopes, variables, identity, hoisted, prepares });

    if (options.covered && !earlierMap) {
      for (const end of parsed.blockEnds) if (source[end - 2] === '\n') writer.edits.before(end - 1, BRACE_INDENT);
    }

    const output = writer.edits.apply();
    const code = output.toString();
    // A stack points to the start of a token. Only coverage asks where things end, at several times the size of map.
    if (!options.covered) for (const start of parsed.tokenStarts) output.addSourcemapLocation(start);
    const { mappings } = output.generateMap({ hires: options.covered ? 'boundary' : false });
    onRuns?.(keptRuns(code, source, mappings));
    let map: SourceMap = { version: 3, sources: [file], sourcesContent: [source], names: [], mappings };
    if (earlierMap) map = compose(map, earlierMap);
    return { code, map: options.covered ? withFences(code, map, !earlierMap) : map };
  };
  return { format, specifiers, rewrite };
}

/**
 * For hosts. A file that we cannot parse or rewrite is left to the host, which either runs it or reports it in its
 * usual way.
 */
export function tryPlan(source: string, options: RewriteOptions): Plan | Untouched {
  try {
    return planRewrite(source, options);
  } catch (error) {
    if (!(error instanceof SyntaxError)) throw error;
    return { reason: `it could not be parsed: ${error.message}` };
  }
}

type Prepared = { manifest: Manifest; scopes: BindingScope[]; variables: string[] };

function prepare(writer: Writer, parsed: Parsed, options: RewriteOptions): Prepared {
  const survey = surveySites(parsed, writer.source, parsed.format === 'module' || !!options.strict);
  const { initializers, guards, callables } = findInitializers(parsed, writer.source);
  const isTouchable = (node: { start: number; end: number; type: string }): boolean =>
    !parsed.untouchable.some((zone) => contains(zone, node));

  const keepsDefinitions = !!options.identity?.hasWritableExports;
  const defaultBinding = bindDefaultExport(writer, parsed.program, survey.scopes[0] as BindingScope, keepsDefinitions);
  guardInitializers(writer, guards, initializers);
  for (const plan of survey.classes) gateClass(writer, plan, parsed.hasDirectEval);
  for (const plan of survey.functions) gateFunction(writer, plan);
  declareClosureScopes(writer, survey);
  for (const scope of survey.scopes) unlockConstants(writer, scope);
  for (const node of parsed.constructions) if (isTouchable(node)) routeConstruction(writer, node);
  routeDependencies(writer, survey);

  const exported =
    parsed.format === 'module' ? exportsOf(parsed.program, defaultBinding) : compiledExportsOf(parsed.program);
  const bindings = survey.scopes.map(describeBindings);
  const handed = [...survey.handed];
  return {
    manifest: { format: parsed.format, sites: survey.sites, bindings, handed, initializers, callables, ...exported },
    scopes: survey.scopes,
    variables: survey.closureScopes[0]?.variables ?? [],
  };
}

function bare(parsed: Parsed): Prepared {
  const scope = bindingsOf({ ...parsed.program, body: [] }, [], parsed);
  const manifest: Manifest = {
    format: parsed.format,
    exports: [],
    sites: [],
    handed: [],
    bindings: [{ names: [] }],
    initializers: [],
    callables: [],
  };
  return { manifest, scopes: [scope], variables: [] };
}

/** Being a hash of the source, the key cannot be part of any name that the source already uses. */
function keyOf(file: string, source: string): string {
  const digest = hash('sha1', file + source, 'buffer');
  return digest.readUIntBE(0, 6).toString(36).padStart(KEY_LENGTH, '0').slice(-KEY_LENGTH);
}

/** A source as it is, with a map that says so. */
export function unchanged(source: string, filename: string): Rewritten {
  const { mappings } = new MagicString(source).generateMap({ hires: 'boundary' });
  return { code: source, map: { version: 3, sources: [filename], sourcesContent: [source], names: [], mappings } };
}
