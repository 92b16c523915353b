import { describe } from 'vitest';
import { files } from './files.js';
import { mockedModules } from './mocked-modules.js';
import { mochaWays, vitestWays } from './own-ways.js';
import { packages } from './packages.js';
import { avaWays, jasmineWays, nodeWays, qunitWays, tapeWays } from './registered-ways.js';
import type { Runner } from './scenario.js';
import { scopes } from './scopes.js';
import { settings } from './settings.js';
import { watching } from './watching.js';

const OWN_WAYS = {
  vitest: vitestWays,
  mocha: mochaWays,
  node: nodeWays,
  jasmine: jasmineWays,
  ava: avaWays,
  tape: tapeWays,
  qunit: qunitWays,
};

export function describeBehaviour(runner: Runner): void {
  describe(`${runner.host.name} behaves${runner.node ? ` on Node ${runner.node}` : ''}:`, () => {
    for (const area of [scopes, files, mockedModules, settings, packages, watching]) area(runner);
    OWN_WAYS[runner.dialect]?.(runner);
  });
}
