import { powerseam } from 'powerseam/vitest';
import { defineConfig } from 'vitest/config';

export default defineConfig({
  test: {
    projects: [
      {
        plugins: [powerseam()],
        test: { name: 'api', include: ['test/conformance/**/*.spec.ts', 'test/model/**/*.test.ts'] },
      },
      {
        // These run rewritten code, compilers and whole runners, so nothing of their own is prepared.
        test: {
          name: 'system',
          include: ['test/**/*.test.ts'],
          exclude: ['test/model/**', '**/node_modules/**'],
          testTimeout: 300_000,
          hookTimeout: 600_000,
        },
      },
    ],
  },
});
