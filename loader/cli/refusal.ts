export const EXIT = { done: 0, failed: 1, misused: 2 } as const;

/** Ends the command with a message and no stack. The message names the cause, then the remedy. */
export class Refusal extends Error {
  constructor(
    message: string,
    readonly exitCode: number = EXIT.failed,
  ) {
    super(message);
  }
}
