// `importFresh`: matches its callback with the import that the callback makes, and that with the copy which then loads.
import { host, type FreshImport } from '../host.js';
import { allModules, rememberExports, type PreparedModule } from '../modules/registry.js';
import { fileKey } from '../paths.js';
import type { ResolvedImport } from '../protocol.js';
import { isObject, remove } from '../reflection.js';
import { usageError } from '../report/raise.js';
import { invalid } from '../report/usage.js';
import { describeUnprepared } from '../report/unprepared.js';
import type { Choice } from './choice.js';
import { explainFailure } from './failures.js';
import { hasRun } from './initialized.js';
import { selections } from './selection.js';

export interface FreshRequest {
  choice: Choice | undefined;
  query: string;
  specifier?: string;
  file?: string;
  module?: PreparedModule;
}

let requestsSoFar = 0;
/** Oldest first. A callback that a compiler has lowered makes its import a moment after it returns. */
const awaitingImport: FreshRequest[] = [];
const awaitingCopy: FreshRequest[] = [];

export const wantsFresh = (): boolean => awaitingImport.length > 0;

export function loadFresh(load: () => unknown, choice: Choice | undefined): unknown {
  const request: FreshRequest = { choice, query: `powerseam-fresh=${++requestsSoFar}` };
  const stopWaiting = (): void => {
    remove(awaitingImport, request);
    remove(awaitingCopy, request);
  };
  const fail = (error: unknown): never => {
    stopWaiting();
    throw request.choice ? explainFailure(error, request.module) : error;
  };
  const finish = (exports: unknown): unknown => {
    stopWaiting();
    checkLoaded(request);
    if (request.module) selections.get(request.module)?.supplyRest();
    return exports;
  };
  awaitingImport.push(request);
  let result: unknown;
  try {
    result = load();
  } catch (error) {
    fail(error);
  }
  const isPromise = Object.prototype.toString.call(result) === '[object Promise]' && result !== request.module?.exports;
  return isPromise ? (result as Promise<unknown>).then(finish, fail) : finish(result);
}

const copiesExistOf = (file: string): boolean =>
  allModules().some(({ registration }) => fileKey(registration.file) === file);

function checkLoaded({ specifier, file, module, choice }: FreshRequest): void {
  if (specifier === undefined) {
    throw invalid(
      "importFresh saw no import in its callback. Write it in place, as importFresh(() => import('./module.js')), or with require.",
    );
  }
  if (file && !module && copiesExistOf(file)) {
    throw invalid(
      `'${specifier}' was not evaluated anew. An ES module can be loaded fresh only by import(), and a mocked one not at all.`,
    );
  }
  if (choice && !module)
    throw usageError(
      'NOT_PREPARED',
      `'${specifier}' is not a prepared module, so it was loaded with nothing suppressed.`,
    );
}

function begin(specifier: unknown, importer: string, resolved?: ResolvedImport): [FreshImport, FreshRequest] {
  const request = awaitingImport.shift() as FreshRequest;
  request.specifier = String(specifier);
  const expect = (file: string): void => {
    const unprepared = request.choice && describeUnprepared(file);
    if (unprepared)
      throw usageError(
        'NOT_PREPARED',
        `The initializers of '${request.specifier}' cannot be suppressed. ${unprepared}`,
      );
    request.file = fileKey(file);
    if (!awaitingCopy.includes(request)) awaitingCopy.push(request);
  };
  const queryFor = (file: string): string => (request.query += hasRun(file) ? '' : '-first');
  return [{ specifier: request.specifier, importer, resolved, queryFor, expect }, request];
}

const unsupported = (form: string): Error => invalid(`Under this host, importFresh cannot load a module by ${form}.`);

export async function importFreshCopy(
  specifier: unknown,
  importer: string,
  load: (specifier: string) => Promise<unknown>,
  resolved?: ResolvedImport,
): Promise<unknown> {
  const [fresh, request] = begin(specifier, importer, resolved);
  const { importFresh } = host() ?? {};
  if (!importFresh) throw unsupported('import()');
  const namespace = await importFresh(fresh, load);
  if (request.module && isObject(namespace)) rememberExports(namespace, request.module);
  return namespace;
}

export function requireFreshCopy(
  specifier: unknown,
  importer: string,
  require: (specifier: string) => unknown,
): unknown {
  const [fresh] = begin(specifier, importer);
  const { requireFresh } = host() ?? {};
  if (!requireFresh) throw unsupported('require()');
  return requireFresh(fresh, require);
}

/** The request that a module which is now starting is the fresh copy for. */
export function claimRequest(module: PreparedModule): FreshRequest | undefined {
  if (awaitingCopy.length === 0) return undefined;
  const { file, url } = module.registration;
  const isFor = (request: FreshRequest): boolean =>
    request.file === fileKey(file) && (url === undefined || url.split(/[?&#]/).includes(request.query));
  const request = awaitingCopy.find(isFor);
  if (!request) return undefined;
  remove(awaitingCopy, request);
  request.module = module;
  return request;
}
