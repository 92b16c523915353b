import { defineConfig } from 'vitest/config';

export default defineConfig({
  test: {
    include: ['test/long/*.long.ts'],
    reporters: ['verbose'],
    // For `vm.SourceTextModule`, which is the way to have V8 parse a module without running it.
    execArgv: ['--experimental-vm-modules', '--disable-warning=ExperimentalWarning'],
    testTimeout: 20 * 60_000,
    hookTimeout: 20 * 60_000,
  },
});
