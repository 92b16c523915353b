// The set-up file. Vitest evaluates it for every test file, so it only hands over to code that Node keeps loaded.
import { createRequire } from 'node:module';
import * as vitest from 'vitest';
import type { OlderParts } from '../scopes/older.js';
import type * as Worker from './start.js';

const { startInWorker, canWrap } = createRequire(import.meta.url)('./vitest-worker.cjs') as typeof Worker;

// Computed, because Vitest 5 has no such entries, and Vite would try to resolve a literal.
const entry = (name: string): Promise<object> => import(/* @vite-ignore */ ['vitest', name].join('/'));

startInWorker(
  vitest,
  canWrap(vitest) ? undefined : ({ ...(await entry('suite')), ...(await entry('runners')) } as OlderParts),
);
