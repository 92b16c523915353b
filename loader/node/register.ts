// `node --import powerseam/register`
import { startOnNode } from './start.js';
import { joinTestRunner } from './test-runner.js';

startOnNode();
joinTestRunner();
