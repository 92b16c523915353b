// `node --import powerseam/register`, which joins whichever runner the process loads.
import { isMainThread, parentPort } from 'node:worker_threads';
import { refuseForeignHost } from '../src/for-adapters.js';
import { startOnNode } from './node/start.js';
import { ava, loadAvaInItsWorker } from './runners/ava/adapter.js';
import { jasmine } from './runners/jasmine/adapter.js';
import { mocha } from './runners/mocha/adapter.js';
import { joinNodeTest } from './runners/node-test/adapter.js';
import { checkNodeTest } from './runners/node-test/self-check.js';
import { qunit } from './runners/qunit/adapter.js';
import { joinAsTheyLoad } from './runners/common/discovery.js';
import { requireJoinedRunner } from './runners/common/joined.js';
import { tape } from './runners/tape/adapter.js';

// Node repeats a `--require` in the thread that runs module hooks, where ours would then be installed twice.
const isHooksThread = !isMainThread && !parentPort;

if (!isHooksThread) {
  refuseForeignHost();
  startOnNode({ checkOutsideTests: () => checkNodeTest(requireJoinedRunner()) });
  joinNodeTest();
  joinAsTheyLoad([mocha, jasmine, ava, tape, qunit]);
  loadAvaInItsWorker();
}
