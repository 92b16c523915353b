import { loadFresh } from '../../loading/fresh.js';
import { NAME_OPTIONS, requestSuppression, takeAnnounced } from '../../loading/requests.js';
import type { Choice } from '../../loading/choice.js';
import { isFunction, isPlainObject } from '../../reflection.js';
import { checkOptions, invalid, requireLoader, wrongArgument } from '../../report/usage.js';

/** Its arguments were read from the source, so the call itself has only to act on them. */
export function suppressStaticInitializationFor(): void {
  requireLoader('suppressStaticInitializationFor');
  const request = takeAnnounced();
  if (!request) {
    throw invalid(
      'suppressStaticInitializationFor takes effect before its file runs, so it must be called by that name, with ' +
        'literal arguments, in a file outside node_modules. To choose at run time, use importFresh.',
    );
  }
  requestSuppression(request);
}

export function importFresh(load: unknown, given?: unknown): unknown {
  if (!isFunction(load))
    throw wrongArgument('importFresh', "a function that imports, such as () => import('./module.js')", load);
  const { suppress, values } = checkOptions<{ suppress?: boolean | object; values?: Choice['values'] }>(
    'importFresh',
    given,
    {
      suppress: [
        'true, { only: […] } or { except: […] }',
        (value) => typeof value === 'boolean' || isPlainObject(value),
      ],
      values: ['an object of names and values', isPlainObject],
    },
  );
  const names =
    typeof suppress === 'object'
      ? checkOptions<Pick<Choice, 'only' | 'except'>>("importFresh's 'suppress'", suppress, NAME_OPTIONS)
      : {};
  requireLoader('importFresh');
  return loadFresh(load, suppress || values ? { ...names, suppresses: !!suppress, values } : undefined);
}
