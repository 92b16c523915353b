// `npm run test:matrix`. To choose by name: `npm run test:matrix -- -t 'Mocha.*Node 20'`.
import { test } from 'vitest';
import { describeBehaviour } from './behaviour/all.js';
import { DEFAULT_NODES, expectConformance } from './support/conformance.js';
import { variants } from './support/variants.js';
import { mochaAt } from './variants/mocha.js';
import { nodeTest } from './variants/node.js';
import { vitestAt } from './variants/vitest.js';

for (const variant of variants) {
  for (const node of variant.nodes ?? DEFAULT_NODES) {
    test(`${variant.name} conforms on Node ${node}`, () => expectConformance(variant, node));
  }
}

// `npm run test:full` has the other versions of these runners, on the current Node.
for (const node of [22, 24, 26]) describeBehaviour({ host: nodeTest, dialect: 'node', node });
describeBehaviour({ host: vitestAt(3), dialect: 'vitest', node: 20 });
describeBehaviour({ host: vitestAt(5), dialect: 'vitest', node: 26 });
describeBehaviour({ host: mochaAt(11), dialect: 'mocha', node: 20 });
describeBehaviour({ host: mochaAt(12), dialect: 'mocha', node: 26 });
