import { defineConfig } from 'vitest/config';

export default defineConfig({
  test: { include: ['test/hosts/matrix.ts'], reporters: ['verbose'], testTimeout: 20 * 60_000 },
});
