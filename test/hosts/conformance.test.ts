import { test } from 'vitest';
import { expectConformance } from './support/conformance.js';
import { MAIN_RUNNERS, variants } from './support/variants.js';

for (const variant of variants.filter(({ quick, name }) => quick && !MAIN_RUNNERS.includes(name))) {
  test(`the conformance suite passes under ${variant.name}`, () => expectConformance(variant));
}
