// `node --import powerseam/register`
import { startOnNode } from './node/start.js';
import { followTestFiles } from './runners/node-test/files.js';
import { joinTestRunner } from './runners/node-test/tests.js';

startOnNode(joinTestRunner());
followTestFiles();
