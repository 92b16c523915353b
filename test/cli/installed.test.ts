// A newcomer's path, from the install to a first test, under each runner.
import { rmSync } from 'node:fs';
import { join } from 'node:path';
import { expect, test } from 'vitest';
import { withProject, writeFiles } from '../hosts/support/project.js';
import { succeed } from '../package/commands.js';
import { gitUrlIn, tarballIn } from '../package/origins.js';
import { manifest } from './support.js';

const BODY = "whenPrivate(prices, 'tax').thenReturn(1); console.log('The total is', prices.total(100));";

/** Each runner's script, and a test in its dialect. */
const RUNNERS = {
  'node --test': `require('node:test')('stubs', () => { ${BODY} });`,
  'vitest run': `import { test } from 'vitest'; test('stubs', () => { ${BODY} });`,
  jest: `test('stubs', () => { ${BODY} });`,
  mocha: `it('stubs', () => { ${BODY} });`,
  'jasmine test/*.js': `it('stubs', () => { ${BODY} });`,
  ava: `require('ava')('stubs', (t) => { ${BODY} t.pass(); });`,
  'tape test/*.js': `require('tape')('stubs', (t) => { ${BODY} t.end(); });`,
  qunit: `QUnit.test('stubs', (assert) => { ${BODY} assert.expect(0); });`,
};

test.for([
  { origin: 'the tarball', locate: tarballIn },
  { origin: 'a git URL', locate: gitUrlIn },
])('installed from $origin, init sets up each runner for a private stub', { timeout: 900_000 }, ({ locate }) =>
  withProject('cli', {}, async (home) => {
    // npm's record of the install is a hard link to the kept one.
    for (const name of ['powerseam', '.package-lock.json'])
      rmSync(join(home, 'node_modules', name), { recursive: true });
    await succeed(
      'npm',
      ['install', '--save-dev', '--prefer-offline', '--no-audit', '--no-fund', await locate(home)],
      home,
    );

    for (const [script, text] of Object.entries(RUNNERS)) {
      const project = join(home, 'projects', script.split(' ')[0]);
      const imports = text.startsWith('import')
        ? "import { whenPrivate } from 'powerseam'; import prices from '../prices.js';"
        : "const { whenPrivate } = require('powerseam'); const prices = require('../prices.js');";
      writeFiles(project, {
        'package.json': manifest(script),
        'prices.js': 'const tax = (net) => net / 4;\nexports.total = (net) => net + tax(net);',
        'test/prices.test.js': `${imports}\n${text}`,
      });

      await succeed('npm', ['exec', '--no', '--', 'powerseam', 'init', '--yes'], project);
      expect(await succeed('npm', ['test'], project), script).toContain('The total is 101');
    }
  }),
);
