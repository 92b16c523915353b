// Requests to suppress the initializers of a module's shared copy, made before it loads.
import { host } from '../host.js';
import type { PreparedModule } from '../modules/registry.js';
import { fileKey } from '../paths.js';
import type { SuppressionRequest } from '../protocol.js';
import { getOrAdd, remove, tryRead } from '../reflection.js';
import { relativeToRoot } from '../report/places.js';
import { usageError } from '../report/raise.js';
import { checkOptions, invalid, isNameList, requireLoader } from '../report/usage.js';
import { describeUnprepared } from '../report/unprepared.js';
import { currentScope, fileScope } from '../table/current.js';
import type { Scope } from '../table/scope.js';
import type { Choice } from './choice.js';
import { initialized, noteRun } from './initialized.js';

const VERB = 'suppressStaticInitializationFor';

export const NAME_OPTIONS = {
  only: ['a list of names', isNameList],
  except: ['a list of names', isNameList],
} satisfies Record<string, [string, (value: unknown) => boolean]>;

interface Entry {
  choice: Choice;
  scope: Scope;
  importer: string;
}

/** A list for each file, since under Mocha the scopes of all test files are open at once. */
const waiting = new Map<string, Entry[]>();

/** The latest request counts, and one for the file itself before a glob. One file's lists of `only` add up. */
function choiceFor(file: string): Choice | undefined {
  const entries = waiting.get(file)?.filter(({ scope }) => scope.isWithin(fileScope()) || fileScope().isWithin(scope));
  const latest = entries?.findLast(({ choice }) => !choice.isGlob) ?? entries?.at(-1);
  if (!entries || !latest?.choice.only) return latest?.choice;
  const isAlike = ({ choice, importer }: Entry): boolean =>
    importer === latest.importer && choice.isGlob === latest.choice.isGlob;
  return { ...latest.choice, only: [...new Set(entries.filter(isAlike).flatMap(({ choice }) => choice.only ?? []))] };
}

export function takeChoice(module: PreparedModule): Choice | undefined {
  const { registration } = module;
  const choice = choiceFor(fileKey(registration.file));
  // A copy that a fresh module's import cycle has made is not the shared one.
  if (registration.url?.includes('powerseam-fresh=')) return choice;
  noteRun(module, choice);
  if (choice) host()?.sharedCopySuppressed?.(registration.file);
  return choice;
}

export const isSuppressing = (): boolean => [...waiting.values()].some((entries) => entries.length > 0);

function resolve({ importer, resolved }: SuppressionRequest, specifier: string): string | undefined {
  return (
    (resolved === undefined ? (tryRead(() => host()?.resolve?.(specifier, importer)) as string) : resolved) || undefined
  );
}

/** The words of a name that the source must hold. Those of `Config.static` and `if statement` are partly ours. */
const wordsOf = (name: string): string[] =>
  name.split(/[.@ ]/).filter((word) => !/^(default|statement|block|)$/.test(word));

function filesOfGlob(glob: string, importer: string, names: string[]): string[] {
  const from = `'${glob}' from ${relativeToRoot(importer)}`;
  const match = /[*?{[(]/.test(glob) && host()?.matchGlob?.(glob, importer, names.flatMap(wordsOf));
  if (!match) throw invalid(`${VERB} cannot resolve ${from}. Write it as you would in an import there.`);
  if (match.files.length === 0) {
    throw invalid(
      `${VERB} finds no file for the glob ${from}. Write it as a path from that file, such as '../src/**'. ` +
        'Test files, set-up files and files that are not prepared do not count.',
    );
  }
  const unknown = names.find((name) => wordsOf(name).some((word) => match.unseen.includes(word)));
  if (unknown) throw usageError('NO_SUCH_MEMBER', `No file of the glob ${from} has an initializer '${unknown}'.`);
  return match.files;
}

/** Throws if the file has run in another way, and says whether it has yet to run. */
function isInTime(request: SuppressionRequest, file: string, choice: Choice): boolean {
  const run = initialized.get(fileKey(file));
  const ranForAnotherFile = run && run.scope.kind === 'file' && run.scope !== fileScope();
  if (!run || (ranForAnotherFile && host()?.dropEarlierModules?.(file))) return true;
  const earlier = run.choice;
  // A set-up file and a test may both ask, and so may two calls in one file.
  if (earlier && (isSame(earlier, choice) || (request.hoisted && hoisted.has(requestKey(request))))) return false;
  const how = earlier ? 'with other initializers suppressed' : 'with its initializers';
  const remedy = choice.isGlob
    ? 'narrow the glob'
    : `use importFresh(() => import('${request.literals?.[0]}'), { suppress: true })`;
  throw usageError(
    'ALREADY_INITIALIZED',
    `${relativeToRoot(file)} has already run, ${how}, so ${VERB} in ${relativeToRoot(request.importer)} comes too late. ` +
      `Call it in the set-up or test file that first loads the module, or ${remedy}.`,
  );
}

export function requestSuppression(request: SuppressionRequest): void {
  requireLoader(VERB);
  const { importer, literals: [specifier, options] = [] } = request;
  if (typeof specifier !== 'string') {
    throw invalid(
      `${VERB}(${request.text}) in ${relativeToRoot(importer)} takes effect before the file runs, so its arguments ` +
        'must be literals: a string, then perhaps { only: […] } or { except: […] }. For a computed choice, use importFresh.',
    );
  }
  const { only, except } = checkOptions<Pick<Choice, 'only' | 'except'>>(VERB, options, NAME_OPTIONS);
  // A file's own name may hold what a glob does, as `[id].js` does.
  const resolved = resolve(request, specifier);
  const choice: Choice = { suppresses: true, only, except, isGlob: !resolved };
  const named = resolved ? [resolved] : filesOfGlob(specifier, importer, only ?? except ?? []);
  const files = named.filter((file) => isInTime(request, file, choice));
  const unprepared = resolved && files.length > 0 && describeUnprepared(resolved);
  if (unprepared)
    throw usageError('NOT_PREPARED', `The initializers of '${specifier}' cannot be suppressed. ${unprepared}`);
  const entry = { choice, scope: currentScope(), importer };
  const lists = files.map((file) => getOrAdd(waiting, fileKey(file), () => []));
  for (const entries of lists) entries.push(entry);
  hoisted.add(requestKey(request));
  entry.scope.own(() => lists.forEach((entries) => remove(entries, entry)));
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
