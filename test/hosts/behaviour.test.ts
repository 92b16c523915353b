import { describeBehaviour } from './behaviour/all.js';
import { mocha } from './variants/mocha.js';
import { nodeTest } from './variants/node.js';
import { vitest } from './variants/vitest.js';

describeBehaviour({ host: nodeTest, dialect: 'node' });
describeBehaviour({ host: vitest, dialect: 'vitest' });
describeBehaviour({ host: mocha, dialect: 'mocha' });
