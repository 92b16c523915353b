import {
  anyArgs,
  captor,
  constructorOf,
  inOrder,
  mockConstruction,
  never,
  or,
  timeout,
  verify,
  verifyNew,
  when,
  whenNew,
} from 'powerseam';
import { lookup, Mailer, mailer, parse } from './shop.js';

// A shared set-up file can export what it makes, with `declaration` on: every type here can be named.
export const made = {
  stubbing: when(lookup),
  overloaded: when(parse),
  stub: when(mailer, 'send').calledWith('to', 'body').thenReturn(true),
  construction: whenNew(Mailer),
  mailers: mockConstruction(Mailer),
  checks: [verify(lookup), verify(mailer, never()), verifyNew(Mailer), inOrder(mailer)] as const,
  values: [anyArgs(), or(1, 2), captor<string>(), timeout(1), constructorOf(Mailer)] as const,
};
