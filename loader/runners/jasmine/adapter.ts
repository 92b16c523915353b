// https://github.com/jasmine/jasmine-npm/blob/v5.1.0/lib/jasmine.js
// https://github.com/jasmine/jasmine-npm/blob/v5.1.0/lib/parallel_worker.js
import { createRequire } from 'node:module';
import { expectMembers, type Adapter, type Installed } from '../common/adapter.js';
import { enclosingTest } from '../common/attempt.js';
import { endSpecFiles, openSpecFile } from '../common/spec-files.js';
import { loadInTurn } from './files.js';
import { joinSpecs, type Core, type Env } from './specs.js';

interface Command {
  jasmine: Core;
  env: Env;
  specFiles: string[];
  loadRequires?(): unknown;
  loadHelpers(): unknown;
  loadSpecs(): unknown;
}

interface Worker {
  loadFiles_(files: string[]): unknown;
  runSpecFile(file: string): void;
}

const globalCore = (): Core | undefined => (globalThis as { jasmine?: Core }).jasmine;

// Throughout, a run or a worker that a test starts is part of that test, and is left alone.

function joinCommand(module: NodeJS.Module, release: Installed): void {
  const { prototype } = module.exports as { prototype: Command };
  expectMembers(release, 'Jasmine', prototype, ['loadHelpers', 'loadSpecs']);
  // Our hooks must be the outermost, so they are added at the first chance, which is now if Jasmine is loading us.
  const booted = globalCore();
  if (booted && !enclosingTest()) joinSpecs(booted, release);
  for (const name of ['loadRequires', 'loadHelpers'] as const) {
    const load = prototype[name];
    if (!load) continue;
    prototype[name] = function (this: Command) {
      if (!enclosingTest()) joinSpecs(this.jasmine, release);
      return load.call(this);
    };
  }

  const { loadSpecs } = prototype;
  prototype.loadSpecs = function () {
    if (enclosingTest()) return loadSpecs.call(this);
    expectMembers(release, 'Jasmine', this, ['env', 'specFiles']);
    joinSpecs(this.jasmine, release);
    const loadOne = (file: string): unknown => loadSpecs.call(Object.create(this, { specFiles: { value: [file] } }));
    return loadInTurn(this.env, this.specFiles, loadOne);
  };
}

/** A worker of `--parallel` loads and runs one file at a time. */
function joinWorker(module: NodeJS.Module, release: Installed): void {
  const { prototype } = module.exports as { prototype: Worker };
  expectMembers(release, 'ParallelWorker', prototype, ['loadFiles_', 'runSpecFile']);
  const require = createRequire(module.filename);
  const joinBooted = (): void => {
    const core = require('jasmine-core') as { jasmine?: Core; noGlobals(): { jasmine: Core } };
    joinSpecs(globalCore() ?? core.jasmine ?? core.noGlobals().jasmine, release);
  };
  if (require.resolve('jasmine-core') in require.cache && !enclosingTest()) joinBooted();
  const { loadFiles_: loadFiles, runSpecFile } = prototype;
  prototype.loadFiles_ = function (files) {
    if (!enclosingTest()) joinBooted();
    return loadFiles.call(this, files);
  };
  prototype.runSpecFile = function (file) {
    if (enclosingTest()) return runSpecFile.call(this, file);
    // A file that failed to load had no run to end its scope.
    endSpecFiles();
    openSpecFile(file);
    runSpecFile.call(this, file);
  };
}

export const jasmine: Adapter = {
  name: 'Jasmine',
  package: 'jasmine',
  oldest: '3',
  afterLoad: { 'lib/jasmine.js': joinCommand, 'lib/parallel_worker.js': joinWorker },
};
