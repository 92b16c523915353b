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

export function usageError(code: UsageErrorCode, message: string, place?: Place): UsageError {
  return startingAt(new UsageError(code, bounded(message)), place);
}

export function verificationError(message: string, place?: Place): VerificationError {
  return startingAt(new VerificationError(bounded(message)), place);
}
