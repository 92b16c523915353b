import { effects } from './legacy/effects.js';
import { expect } from './runner.js';

/** What real legacy code did while the action ran. */
export function effectsOf(action: () => unknown): string[] {
  const before = effects.length;
  action();
  return effects.slice(before);
}

export async function effectsOfAsync(action: () => Promise<unknown>): Promise<string[]> {
  const before = effects.length;
  await action();
  return effects.slice(before);
}

export function thrownBy(action: () => unknown): Error {
  try {
    action();
  } catch (error) {
    return error as Error;
  }
  throw new Error('The action was expected to throw, but it returned.');
}

/** For `toThrow`: a UsageError with this code, whose message has the given text. */
export function usageError(code: string, text: string | RegExp = /./) {
  return expect.objectContaining({ name: 'UsageError', code, message: messageWith(text) });
}

/** For `toThrow`: a VerificationError whose message has the given text. */
export function verificationError(text: string | RegExp = /./) {
  return expect.objectContaining({ name: 'VerificationError', message: messageWith(text) });
}

export function sleep(milliseconds: number): Promise<void> {
  return new Promise((resolve) => setTimeout(resolve, milliseconds));
}

function messageWith(text: string | RegExp) {
  return typeof text === 'string' ? expect.stringContaining(text) : expect.stringMatching(text);
}
