// Requests to suppress the initializers of a module's shared copy, made before it loads.
import { host } from '../host.js';
import type { PreparedModule } from '../modules/registry.js';
import { fileKey } from '../paths.js';
import type { SuppressionRequest } from '../protocol.js';
import { getOrAdd, remove } from '../reflection.js';
import { relativeToRoot } from '../report/places.js';
import { usageError } from '../report/raise.js';
import { checkOptions, invalid, isNameList, requireLoader } from '../report/usage.js';
import { describeUnprepared } from '../seams/unprepared.js';
import { currentScope, fileScope } from '../table/current.js';
import type { Scope } from '../table/scope.js';
import type { Choice } from './choice.js';

const VERB = 'suppressStaticInitializationFor';

export const NAME_OPTIONS = {
  only: ['a list of names', isNameList],
  except: ['a list of names', isNameList],
} satisfies Record<string, [string, (value: unknown) => boolean]>;

/** A list for each file, since under Mocha the scopes of all test files are open at once. */
const waiting = new Map<string, { choice: Choice; scope: Scope }[]>();
/** The files whose shared copy has run, each with the choice that it ran under and the test file that it ran for. */
const initialized = new Map<string, { choice: Choice | undefined; scope: Scope }>();

export function takeChoice(module: PreparedModule): Choice | undefined {
  const file = fileKey(module.registration.file);
  const choice = waiting
    .get(file)
    ?.findLast(({ scope }) => scope.isWithin(fileScope()) || fileScope().isWithin(scope))?.choice;
  initialized.set(file, { choice, scope: fileScope() });
  if (choice) host()?.sharedCopySuppressed?.(module.registration.file);
  return choice;
}

export const isSuppressing = (): boolean => [...waiting.values()].some((entries) => entries.length > 0);

/** For a host that has dropped its modules, so that each will be evaluated again. */
export function forgetInitialized(files: Iterable<string> = [...initialized.keys()]): void {
  for (const file of files) initialized.delete(fileKey(file));
}

function resolve({ importer, resolved }: SuppressionRequest, specifier: string): string {
  try {
    const file = resolved === undefined ? host()?.resolve?.(specifier, importer) : resolved;
    if (file) return file;
  } catch {
    // Worded below, where the remedy is.
  }
  throw invalid(
    `${VERB} cannot resolve '${specifier}' from ${relativeToRoot(importer)}. Write it as you would in an import there.`,
  );
}

export function requestSuppression(request: SuppressionRequest): void {
  requireLoader(VERB);
  const [specifier, options] = request.literals ?? [];
  if (typeof specifier !== 'string') {
    throw invalid(
      `${VERB}(${request.text}) in ${relativeToRoot(request.importer)} takes effect before the file runs, so its arguments ` +
        'must be literals: a string, then perhaps { only: […] } or { except: […] }. For a computed choice, use importFresh.',
    );
  }
  const { only, except } = checkOptions<Pick<Choice, 'only' | 'except'>>(VERB, options, NAME_OPTIONS);
  const choice: Choice = { suppresses: true, only, except };
  const resolved = resolve(request, specifier);
  const file = fileKey(resolved);

  const run = initialized.get(file);
  const ranForAnotherFile = run && run.scope.kind === 'file' && run.scope !== fileScope();
  if (run && !(ranForAnotherFile && host()?.dropEarlierModules?.(resolved))) {
    const earlier = run.choice;
    // A set-up file and a test may both ask, and so may two calls in one file.
    if (earlier && (isSame(earlier, choice) || (request.hoisted && hoisted.has(requestKey(request))))) return;
    const how = earlier ? 'with other initializers suppressed' : 'with its initializers';
    throw usageError(
      'ALREADY_INITIALIZED',
      `${relativeToRoot(resolved)} has already run, ${how}, so ${VERB} in ${relativeToRoot(request.importer)} comes too late. ` +
        `Call it in the set-up or test file that first loads the module, or use importFresh(() => import('${specifier}'), { suppress: true }).`,
    );
  }
  const unprepared = describeUnprepared(resolved);
  if (unprepared)
    throw usageError('NOT_PREPARED', `The initializers of '${specifier}' cannot be suppressed. ${unprepared}`);
  const entry = { choice, scope: currentScope() };
  const entries = getOrAdd(waiting, file, () => []);
  entries.push(entry);
  hoisted.add(requestKey(request));
  entry.scope.own(() => remove(entries, entry));
}

const hoisted = new Set<string>();
const requestKey = ({ importer, text }: SuppressionRequest): string => `${importer}\n${text}`;
const isSame = (a: Choice, b: Choice): boolean => String([a.only, '/', a.except]) === String([b.only, '/', b.except]);

let announced: SuppressionRequest | undefined;

/** Rewritten code announces each call just before it makes it. */
export function announce(request: SuppressionRequest): void {
  announced = request;
}

export function takeAnnounced(): SuppressionRequest | undefined {
  const request = announced;
  announced = undefined;
  return request;
}
