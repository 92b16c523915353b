// The wording of a check that recording does not cover.
import type { UsageError } from './errors.js';
import { usageError } from './raise.js';
import { requireLoader } from './usage.js';

function remedyFor({ name, isPrivate, isOwner }: { name: string; isPrivate?: boolean; isOwner?: boolean }): string {
  if (isOwner) return 'stub it with when, or call spy, spyStatic or mockStatic on it';
  if (name.startsWith('new ')) return 'call whenNew, mockConstruction or spyStatic on the class';
  if (isPrivate)
    return "stub it with whenPrivate, or call spy, spyStatic or mockStatic on its owner, or spy(owner, 'name')";
  return 'stub it with when, spy on it, or call spyStatic or mockStatic on its owner';
}

export function notRecorded(subject: Parameters<typeof remedyFor>[0]): UsageError {
  requireLoader(`Verifying ${subject.name}`);
  return usageError(
    'NOT_RECORDED',
    `${subject.name} was not being recorded, so there is nothing to verify. Before the code under test runs, ${remedyFor(subject)}.`,
  );
}

export function partlyRecorded(name: string, parts: string[]): UsageError {
  const listed = parts.slice(0, 12).join(', ') + (parts.length > 12 ? ` and ${parts.length - 12} more` : '');
  return usageError(
    'NOT_RECORDED',
    `${name} was only partly recorded, so it is not known what was not called. Not recorded: ${listed}. ` +
      'Before the code under test runs, call spy, spyStatic or mockStatic on all of it, or check just the functions that are recorded.',
  );
}

export const unknowable = (name: string, reason: string): UsageError =>
  usageError('NOT_RECORDED', `${name} cannot be checked in this way, because ${reason}`);
