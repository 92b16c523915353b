// Makes our two errors, with a stack that starts at the user's line and a message of bounded length.
import { UsageError, VerificationError, type UsageErrorCode } from './errors.js';
import { capturePlace, userFrames, type Place } from './places.js';

const MAX_MESSAGE_LENGTH = 9000;
const FRAMES = 40;

const bounded = (message: string): string =>
  message.length > MAX_MESSAGE_LENGTH ? `${message.slice(0, MAX_MESSAGE_LENGTH)}…` : message;

function startingAt<Raised extends Error>(error: Raised, place = capturePlace(undefined, FRAMES)): Raised {
  error.stack = [`${error.name}: ${error.message}`, ...userFrames(place).slice(0, 12)].join('\n');
  return error;
}

/** For an error that is thrown a second time. */
export function notingCaught(error: Error): Error {
  const message = `${error.message}\n\nThis was thrown into the code under test, which caught it or left it in a promise.`;
  const frames = error.stack?.slice(error.stack.indexOf(error.message) + error.message.length) ?? '';
  return error.message.endsWith('in a promise.')
    ? error
    : Object.assign(error, { message, stack: `${error.name}: ${message}${frames}` });
}

export function usageError(code: UsageErrorCode, message: string, place?: Place): UsageError {
  return startingAt(new UsageError(code, bounded(message)), place);
}

export function verificationError(message: string, place?: Place): VerificationError {
  return startingAt(new VerificationError(bounded(message)), place);
}

/** For a host whose resolver finds nothing. `form` is 'an import' or 'a require'. */
export const unresolvedFreshImport = (specifier: string, importer: string, form: string): Error =>
  usageError(
    'INVALID_ARGUMENT',
    `importFresh cannot resolve '${specifier}' from ${importer} to a file. Write it as you would in ${form} there.`,
  );
