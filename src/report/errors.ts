/** Why a call of powerseam was refused. */
export type UsageErrorCode =
  | 'NOT_INSTALLED'
  | 'NOT_PREPARED'
  | 'NOT_RECORDED'
  | 'NO_SUCH_MEMBER'
  | 'UNFINISHED'
  | 'ALREADY_INITIALIZED'
  | 'CONFLICT'
  | 'INVALID_ARGUMENT'
  | 'INVALID_CONFIG'
  | 'LIMIT_EXCEEDED';

/**
 * powerseam was asked for something that it cannot do. The message says what happened and what to do about it.
 *
 * @example
 * expect(() => verify(notRecorded).called()).toThrow(UsageError);
 */
export class UsageError extends Error {
  /** Stable across releases, unlike the message. */
  readonly code: UsageErrorCode;

  constructor(code: UsageErrorCode, message: string) {
    super(message);
    this.code = code;
  }
}

/**
 * An expectation was not met. The message shows the wanted call and the actual ones.
 *
 * @example
 * expect(() => verify(mailer).send('nobody')).toThrow(VerificationError);
 */
export class VerificationError extends Error {}

// On the prototype, so that the name is there when the engine writes the stack's first line.
Object.defineProperty(UsageError.prototype, 'name', { value: 'UsageError', writable: true, configurable: true });
Object.defineProperty(VerificationError.prototype, 'name', {
  value: 'VerificationError',
  writable: true,
  configurable: true,
});
