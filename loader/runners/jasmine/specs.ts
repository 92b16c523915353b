// Gives each spec a scope, through Jasmine's public hooks.
import { expectMembers, type Release } from '../common/adapter.js';
import { oneAtATime } from '../common/attempt.js';
import { markJoined } from '../common/joined.js';
import { endSpecFiles, followSpecFiles } from '../common/spec-files.js';
import { onFailure, type WithQueueRunner } from './failures.js';

type Hooks = Record<'beforeAll' | 'beforeEach' | 'afterEach' | 'afterAll', (hook: () => void) => void>;

export interface Env extends Hooks {
  topSuite(): { children: { id: string }[] };
  addReporter(reporter: object): void;
  fail(error: Error): void;
}

export interface Core extends WithQueueRunner {
  getEnv(): Env;
}

const joined = new WeakSet<Env>();

export function joinSpecs(core: Core, release: Release): void {
  expectMembers(release, 'jasmine', core, ['getEnv']);
  const env = core.getEnv();
  if (joined.has(env)) return;
  joined.add(env);
  followSpecFiles();
  const turns = oneAtATime();
  onFailure(core, release, turns.failed);
  env.beforeEach(turns.begin);
  env.afterEach(() => {
    const error = turns.end();
    if (error) throw error;
  });
  env.afterAll(() => endSpecFiles().forEach(({ error }) => env.fail(error)));
  markJoined(release.name);
}
