// The set-up file. Vitest evaluates it for every test file, so it only hands over to code that Node keeps loaded.
import { createRequire } from 'node:module';
import * as vitest from 'vitest';
import type { TaskFunctions } from '../scopes/join.js';
import type * as Worker from './start.js';

const { startInWorker } = createRequire(import.meta.url)('./vitest-worker.cjs') as typeof Worker;

// In a variable, because Vitest 5 has no such entry, and Vite would try to resolve a literal.
const suiteEntry = 'vitest/suite';
startInWorker(
  vitest,
  'aroundEach' in vitest ? undefined : ((await import(/* @vite-ignore */ suiteEntry)) as TaskFunctions),
);
