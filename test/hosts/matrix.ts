// `npm run test:matrix`. To choose by name: `npm run test:matrix -- -t 'Mocha.*Node 20'`.
import { test } from 'vitest';
import { DEFAULT_NODES, expectConformance } from './support/conformance.js';
import { variants } from './support/variants.js';

for (const variant of variants) {
  for (const node of variant.nodes ?? DEFAULT_NODES) {
    test(`${variant.name} conforms on Node ${node}`, () => expectConformance(variant, node));
  }
}
