import { UsageError } from '../../../src/report/errors.js';

/** For a part of Vitest or Vite that is not as we know it. `remedy` is a way round, where there is one. */
export const unknownVitest = (missing: string, remedy = ''): UsageError =>
  new UsageError(
    'NOT_INSTALLED',
    `powerseam does not know this version of Vitest or Vite: ${missing}. ` +
      `${remedy}${remedy && ' '}Update powerseam, or use a Vitest from 2 to 5.`,
  );
