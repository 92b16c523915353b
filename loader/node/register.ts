// `node --import powerseam/register`
import { startOnNode } from './start.js';
import { followTestFiles } from './test-files.js';
import { joinTestRunner } from './test-runner.js';

startOnNode(joinTestRunner());
followTestFiles();
