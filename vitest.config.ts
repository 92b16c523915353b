import { powerseam } from 'powerseam/vitest';
import { defineConfig } from 'vitest/config';

/** `npm test` runs these and the api project, in under three minutes. Any other test file is left to `test:full`. */
const QUICK = [
  'test/hosts/main-runners.test.ts',
  'test/transparency/generated-programs.test.ts',
  'test/loading/suppression/kinds.test.ts',
];

/** These run rewritten code, compilers and whole runners, so nothing of their own is prepared. */
const unprepared = (name: string, include: string[], exclude: string[] = []) => ({
  test: { name, include, exclude: [...exclude, '**/node_modules/**'], testTimeout: 300_000, hookTimeout: 600_000 },
});

export default defineConfig({
  test: {
    projects: [
      {
        plugins: [powerseam()],
        test: { name: 'api', include: ['test/conformance/**/*.spec.ts', 'test/model/**/*.test.ts'] },
      },
      unprepared('quick', QUICK),
      unprepared('system', ['test/**/*.test.ts'], ['test/model/**', ...QUICK]),
    ],
  },
});
