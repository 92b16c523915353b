import { powerseam } from 'powerseam/vitest';
import { defineConfig } from 'vitest/config';

export default defineConfig({ plugins: [powerseam()], test: { include: ['spec/*.spec.js'] } });
