import { availableParallelism } from 'node:os';
import { defineConfig } from 'vitest/config';

export default defineConfig({
  test: {
    include: ['test/hosts/matrix.ts'],
    reporters: ['verbose'],
    testTimeout: 20 * 60_000,
    // Each case is a process in a folder of its own.
    sequence: { concurrent: true },
    maxConcurrency: availableParallelism(),
  },
});
