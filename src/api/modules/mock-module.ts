// `mockModule`: checks a request, and keeps its mock in force with the host for as long as its file is the current one.
import { host, type ModuleMock, type ModuleMocking } from '../../host.js';
import { fileKey } from '../../paths.js';
import type { MockRequest } from '../../protocol.js';
import { isObject, isPlainObject, remove, tryRead } from '../../reflection.js';
import { relativeToRoot } from '../../report/places.js';
import { usageError } from '../../report/raise.js';
import { checkOptions, invalid, requireLoader, wrongArgument } from '../../report/usage.js';
import { currentScope, fileScope } from '../../table/current.js';
import type { Scope } from '../../table/scope.js';
import { overwrite, type Slot } from '../../table/values.js';
import { mockExports } from './exports.js';

interface Declared {
  /** The same however the module was named. */
  identity: string;
  request: MockRequest;
  scope: Scope;
  isHandedOut: boolean;
}

const declared: Declared[] = [];

const isPath = (specifier: string): boolean => /^(\.{1,2}(\/|$)|\/|file:)/.test(specifier);

const describe = ({ specifier, importer }: Pick<ModuleMock, 'specifier' | 'importer'>): string =>
  `mockModule('${specifier}') in ${relativeToRoot(importer)}`;

/** What messages call it: `pg`, `fs`, and `rates` for `../src/rates.js`. */
const nameFor = (specifier: string): string =>
  isPath(specifier) ? specifier.replace(/.*\/(?=.)|\.([cm]?[jt]sx?|node)$/g, '') : specifier.replace(/^node:/, '');

function asRequest(given: unknown): MockRequest {
  if (isObject(given) && 'readFromSource' in given) return given as MockRequest;
  throw invalid(
    "mockModule acts before its file's imports, so it must be a statement at the top level of a test or set-up file, " +
      "which imports it from 'powerseam'. To stub a module for one test, use mockStatic(module).",
  );
}

function readArguments({ literals, text, importer }: MockRequest): [string, Record<string, unknown>] {
  if (!literals) {
    throw invalid(
      `mockModule(${text}) in ${relativeToRoot(importer)} acts before the file runs, so its arguments must be ` +
        'literals: a string, then perhaps { values: { … } }. Give an export its behaviour afterwards, with when(…).',
    );
  }
  const [specifier, options] = literals;
  if (typeof specifier !== 'string' || !specifier) throw wrongArgument('mockModule', 'a specifier', specifier);
  if (/^powerseam(\/|$)/.test(specifier)) throw invalid('mockModule cannot mock powerseam itself.');
  const { values = {} } = checkOptions<{ values?: Record<string, unknown> }>('mockModule', options, {
    values: ['an object of export names and values', isPlainObject],
  });
  return [specifier, values];
}

function fileFor({ importer, resolved }: MockRequest, specifier: string): string | undefined {
  const file = resolved === undefined ? tryRead(() => host()?.resolve?.(specifier, importer)) : resolved;
  if (typeof file === 'string') return file;
  if (!isPath(specifier) || specifier.endsWith('.node')) return undefined;
  throw invalid(
    `${describe({ specifier, importer })} names no file. Write it as you would in an import there. ` +
      "For a native add-on that has not been built, end it with '.node'.",
  );
}

function tooLate(mock: ModuleMock, reason: string): Error {
  return usageError(
    'ALREADY_INITIALIZED',
    `${describe(mock)} comes too late: ${reason}. Call mockModule in the set-up or test file that first loads it.`,
  );
}

/** Where test files share modules, one that took this mock could otherwise carry it into another file's tests. */
function checkUser(scope: Scope, mock: ModuleMock): void {
  const user = host()?.context?.getStore() as Scope | undefined;
  if (user?.kind !== 'test' || user.ended || user.isWithin(scope)) return;
  throw user.fail(
    usageError(
      'CONFLICT',
      `This test reached the mock of ${describe(mock)}, through a module that both test files share. ` +
        'Run each file in a process of its own, or move that call to a set-up file.',
    ),
  );
}

/** `restoreAll` does not end it, since the modules that have the mock would keep it and later ones would not. */
function keepInForce(entry: Declared, slot: Slot): void {
  const { scope } = entry;
  scope.own(() => (scope.ended ? remove(declared, entry) : keepInForce(entry, slot)));
  overwrite(scope, slot, true);
}

function mocking(): ModuleMocking {
  const found = host()?.moduleMocking;
  if (found) return found;
  throw usageError('NOT_INSTALLED', 'This host cannot keep a module from loading. Use mockStatic(module) instead.');
}

/** The transform calls this before the file's imports, and puts the same request first in the call as it is written. */
export function mockModule(given: unknown): void {
  requireLoader('mockModule');
  const request = asRequest(given);
  const [specifier, values] = readArguments(request);
  const file = fileFor(request, specifier);
  const identity = fileKey(file ?? specifier).replace(/^node:/, '');
  if (currentScope() !== fileScope()) {
    throw invalid(
      `${describe({ specifier, importer: request.importer })} was loaded by a running test. Import that file at the top of a test file.`,
    );
  }
  const scope = fileScope();
  const inForce = declared.filter((other) => other.identity === identity && scope.isWithin(other.scope));
  const isRepeat = ({ request: other }: Declared): boolean => other.options === request.options;
  const earlier = inForce.at(-1);
  const isHoistedAlready = inForce.some((other) => isRepeat(other) && other.request.importer === request.importer);
  if (isHoistedAlready || (earlier && isRepeat(earlier))) return;

  const entry: Declared = { identity, request, scope, isHandedOut: false };
  const faces = mockExports(nameFor(specifier), values, () => checkUser(scope, mock));
  const mock: ModuleMock = {
    specifier,
    importer: request.importer,
    file,
    forRequire: (names) => ((entry.isHandedOut = true), faces.forRequire(names)),
    forImport: (names) => ((entry.isHandedOut = true), faces.forImport(names)),
  };
  const holder = mocking().holderOf(mock);
  if (holder) throw tooLate(mock, `${relativeToRoot(holder)} has already loaded that module`);
  if (earlier?.isHandedOut && earlier.scope === scope)
    throw tooLate(
      mock,
      `${relativeToRoot(earlier.request.importer)} has mocked it with other values, which are in use`,
    );
  declared.push(entry);
  keepInForce(entry, {
    name: specifier,
    holder: mock,
    key: 'inForce',
    read: () => true,
    write: () => mocking().install(mock),
  });
}
