// `mocha --require powerseam/mocha`
import { host, setHost, type Host } from '../../../src/for-adapters.js';
import { installLoader } from '../../node/install.js';
import { startOnNode } from '../../node/start.js';
import { loadSettings } from '../../project/settings.js';
import { followFiles, joinFiles, reportSetUpAtExit } from './files.js';
import { importModules } from '../shared/importing.js';
import { findMocha } from './internals.js';
import { ownCopies } from '../shared/own-copies.js';
import { joinTests } from './tests.js';

const { Mocha, loader } = findMocha();
const preparer = installLoader({ settings: loadSettings(process.cwd()) });
startOnNode();
const copies = ownCopies(host() as Required<Host>);
setHost({ ...(host() as Host), ...copies.additions });

importModules(loader, preparer);
const files = followFiles(Mocha, copies);
reportSetUpAtExit();

const { run } = Mocha.Runner.prototype;
Mocha.Runner.prototype.run = function (...args) {
  joinFiles(this, Mocha, files);
  joinTests(this, files);
  return run.apply(this, args);
};
