// The wording of "cannot tell".
import { doubtsOfErrors, type Doubt } from '../matching/doubt.js';
import type { UsageError } from './errors.js';
import type { Place } from './places.js';
import { usageError } from './raise.js';

/** `question` completes "Cannot tell whether". */
export function cannotTell(question: string, doubt: Doubt, place?: Place): UsageError {
  const { problem, remedy } = doubt.reason;
  const subject = doubt.path.startsWith('argument') ? doubt.path : `the value${doubt.path && ` at ${doubt.path}`}`;
  const error = usageError(
    'INVALID_ARGUMENT',
    `Cannot tell whether ${question}: ${subject} ${problem}.\n\n${remedy}`,
    place,
  );
  doubtsOfErrors.set(error, doubt);
  return error;
}
