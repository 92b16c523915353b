import { createRequire } from 'node:module';
import type { Adapter, Installed } from '../common/adapter.js';
import { context, enclosingTest } from '../common/attempt.js';
import { importFile, interceptFiles, isModule } from '../common/importing.js';
import { markJoined } from '../common/joined.js';
import { followSpecFiles } from '../common/spec-files.js';
import { followFiles, joinFiles } from './files.js';
import { expectMocha, type MochaClass } from './internals.js';
import { joinTests } from './tests.js';

let runsInProgress = 0;

/** A run that a test or a hook starts is part of that test or hook. */
const isNested = (): boolean => !!enclosingTest() || (runsInProgress > 0 && !!context().getStore());

function joinMocha(module: NodeJS.Module, release: Installed): void {
  const Mocha = module.exports as MochaClass;
  expectMocha(Mocha, release);
  followSpecFiles();
  markJoined(release.name);

  for (const name of ['loadFiles', 'loadFilesAsync'] as const) {
    const load = Mocha.prototype[name];
    Mocha.prototype[name] = function (...args) {
      if (!isNested()) followFiles(this);
      return load.apply(this, args);
    };
  }

  const { run } = Mocha.Runner.prototype;
  Mocha.Runner.prototype.run = function (...args) {
    if (isNested()) return run.apply(this, args);
    joinFiles(this, Mocha, release);
    joinTests(this, release);
    runsInProgress++;
    this.prependOnceListener('end', () => runsInProgress--);
    return run.apply(this, args);
  };
}

/** Mocha awaits what `require` gives it, for specs and for later `--require` files alike. */
function importModules(loader: NodeJS.Module): void {
  const { resolve } = createRequire(loader.filename);
  interceptFiles(loader, (id, require) => (isModule(resolve(id)) ? importFile(resolve(id)) : require()));
}

export const mocha: Adapter = {
  name: 'Mocha',
  package: 'mocha',
  oldest: '9',
  afterLoad: {
    'lib/mocha.js': joinMocha,
    'lib/mocha.cjs': joinMocha,
    // https://github.com/mochajs/mocha/blob/v11.7.0/lib/nodejs/esm-utils.js
    'lib/nodejs/esm-utils.js': importModules,
    'lib/nodejs/esm-utils.cjs': importModules,
  },
};
