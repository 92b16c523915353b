import { powerseam } from 'powerseam/vitest';
import { defineConfig } from 'vitest/config';

export default defineConfig({
  plugins: [powerseam()],
  // Only so that one test file serves both runners. powerseam needs no more than the plugin.
  resolve: { alias: { 'node:test': 'vitest' } },
});
