// Why two ordinary objects cannot be told equal or different.
import type { Reason } from './doubt.js';

const PARTS = 'objectContaining(…) with the properties that matter';

export const ANOTHER_CLOSURE: Reason = {
  problem: 'is another closure of the wanted function, and what it has closed over cannot be read',
  remedy: `Write same(…) for the very object that holds it, or ${PARTS}.`,
  isLive: true,
};

export const ANY_NAME: Reason = {
  problem: 'is compared with a proxy that answers to every name, and lists none',
  remedy: 'Write same(…) for that very object.',
  isLive: true,
};

export const THROWING_GETTER: Reason = {
  problem: 'is a getter that throws',
  remedy: `Write same(…) for the very object that has it, or ${PARTS}.`,
};

export const oneSided = (name: string): Reason => ({
  problem: `differs from the wanted value only in that one of them has ${name}, which is hidden and may be just a cache`,
  remedy: `Write same(…) for that very object, or ${PARTS}.`,
});
