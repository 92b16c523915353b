import { expect, test } from 'vitest';
import { expectConformance } from './support/conformance.js';
import { MAIN_RUNNERS, variants } from './support/variants.js';

test.each(MAIN_RUNNERS)('the conformance suite passes under %s', (name) => {
  const variant = variants.find((one) => one.name === name);
  expect(variant, `No variant is named '${name}'.`).toBeDefined();
  return expectConformance(variant!);
});
