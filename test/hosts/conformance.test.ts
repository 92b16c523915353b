import { test } from 'vitest';
import { expectConformance } from './support/conformance.js';
import { variants } from './support/variants.js';

for (const variant of variants.filter(({ quick }) => quick)) {
  test(`the conformance suite passes under ${variant.name}`, () => expectConformance(variant));
}
