// A Node whose tests we failed to notice would let every stub leak into the next test. These checks are made only
// once something is set up outside a test, and use none of the internals that they check.
import { channel } from 'node:diagnostics_channel';
import { fileScope, type KnownRunner } from '../../../src/for-adapters.js';
import { checkReporterAtExit } from '../../node/coverage/moments.js';
import { cannotFollow } from '../common/adapter.js';
import { context } from '../common/attempt.js';
import { hasLoadedNodeTest } from '../common/joined.js';
import { NODE_TEST } from './internals.js';

let hasFollowedTest = false;
let isListening = false;

export function noteFollowedTest(): void {
  if (!hasFollowedTest) checkReporterAtExit();
  hasFollowedTest = true;
}

const unseen = (): Error => cannotFollow(NODE_TEST, 'it ran a test without Test.runInAsyncScope');

/** From Node 24 a public channel tells of every test, even one that sets up from a callback. */
function listenForUnseenTests(): void {
  isListening = true;
  let hasFailed = false;
  // A test whose `before` has failed ends without having run.
  channel('tracing:node.test:error').subscribe(() => (hasFailed = true));
  channel('tracing:node.test:end').subscribe((message) => {
    const { type, name } = message as { type: string; name: string };
    if (hasFollowedTest || hasFailed || type !== 'test' || name === '<root>') return;
    fileScope().restore();
    throw unseen();
  });
}

/** `caller` is the runner that is on the stack. */
export function checkNodeTest(caller: KnownRunner | undefined): void {
  if (caller?.name === NODE_TEST.name && !context().getStore()) throw unseen();
  if (!isListening && hasLoadedNodeTest()) listenForUnseenTests();
}
