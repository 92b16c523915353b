import { powerseam } from 'powerseam/vitest';

export default {
  plugins: [powerseam()],
  resolve: { alias: { 'node:test': 'vitest' } },
  test: { include: ['newcomer.js'] },
};
