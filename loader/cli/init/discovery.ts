// Finds which runners a package has, and how each is started.
import { Refusal } from '../refusal.js';
import { shown } from '../terminal.js';
import { launchOf, type Launch } from './project/launch.js';
import { dependsOn, installedPackage, managerOf, type Package } from './project/packages.js';
import { commandsOf, isPlaceholder, scriptsOf } from './project/scripts.js';
import { flagsAmong, word } from './project/shell.js';
import { ava } from './runners/ava.js';
import { jasmine } from './runners/jasmine.js';
import { jest } from './runners/jest/index.js';
import { mocha } from './runners/mocha.js';
import { NODE_FLAGS, nodeTest } from './runners/node-test.js';
import { qunit } from './runners/qunit.js';
import type { Runner } from './runners/runner.js';
import { tape } from './runners/tape.js';
import { vitest } from './runners/vitest/index.js';

/** A runner, as one package starts it. */
export interface Suite {
  runner: Runner;
  launch: Launch;
}

const INSTALLED = [vitest, jest, mocha, jasmine, ava, tape, qunit];
const RUNNER_NAMES = [nodeTest, ...INSTALLED].map(({ name }) => name);

/** These may use Mocha or Jasmine as a library, where powerseam cannot join them. */
const FOREIGN = [
  'karma',
  'grunt',
  'ng test',
  'ember test',
  'bun test',
  'deno test',
  'playwright test',
  'cypress',
  'wdio',
  'tap',
];

const isDependency = (owner: Package, runner: Runner): boolean => dependsOn(owner, runner.package?.name as string);
const hasArgument = ({ launch }: Suite, pattern: RegExp): boolean => launch.args.some(({ text }) => pattern.test(text));

/** `node node_modules/grunt-cli/bin/grunt test` starts a tool, and no test of the project's. */
function startsTool({ launch: { args } }: Suite): boolean {
  const flags = flagsAmong(args, NODE_FLAGS);
  const script = args.find((each) => !each.text.startsWith('-') && !flags.includes(each));
  return !!script?.text.includes('node_modules');
}

export function suitesOfScript(owner: Package, script: string): Suite[] {
  const suites = commandsOf(owner, script).flatMap((command) => {
    for (const runner of [...INSTALLED, nodeTest]) {
      const launch = launchOf(command, runner.programs);
      if (launch) return { runner, launch: { ...launch, owner, script } };
    }
    return [];
  });
  const certain = suites.filter((suite) => suite.runner !== nodeTest || hasArgument(suite, /^--test$/));
  // Jest and Vitest run tests in processes of their own, so a script that starts them needs nothing itself.
  if (certain.length > 0 || [jest, vitest].some((runner) => isDependency(owner, runner))) return certain;
  // What is left is `node some/file.js`, which may as well be a build step.
  const own = suites.filter((suite) => !startsTool(suite));
  const likely = own.filter((suite) => hasArgument(suite, /test|spec/i));
  const runner = isDependency(owner, tape) ? tape : nodeTest;
  return (likely.length > 0 || script !== 'test' ? likely : own.slice(-1)).map(({ launch }) => ({ runner, launch }));
}

function unscripted(owner: Package, runner: Runner): Suite {
  const program = word(runner.programs[0] as string);
  return { runner, launch: { owner, folder: owner.folder, preludes: [], launchers: [], program, args: [] } };
}

export function scriptedSuites(owner: Package): Suite[] {
  const others = [...scriptsOf(owner).keys()].filter((name) => /^(tests?\b|unit|spec|jest|mocha|vitest)/.test(name));
  const inOrder = ['test', ...others.filter((name) => name.includes('unit')), ...others];
  return inOrder.map((script) => suitesOfScript(owner, script)).find((suites) => suites.length > 0) ?? [];
}

/** For a package whose scripts name no runner. With no runner and no tests yet, it gets node:test. */
export function impliedSuite(owner: Package): Suite {
  const script = scriptsOf(owner).get('test')?.trim();
  const isForeign = commandsOf(owner, 'test').some((command) => launchOf(command, FOREIGN));
  const [runner, ...others] = isForeign ? [] : INSTALLED.filter((each) => isDependency(owner, each));
  if (runner && others.length === 0) return unscripted(owner, runner);
  if (runner) {
    const names = [runner, ...others].map(({ name }) => name).join(' and ');
    throw new Refusal(
      `${shown(owner.file)} has ${names}, and no script that starts one. Add a "test" script, and run init again.`,
    );
  }
  if (!script || isPlaceholder(script)) return unscripted(owner, nodeTest);
  throw new Refusal(
    `The "test" script of ${shown(owner.file)}, \`${script}\`, starts no runner that init knows: ${RUNNER_NAMES.join(', ')}.\n` +
      `If it starts one of them in its own way, give Node this flag there, or put it in NODE_OPTIONS:\n` +
      '  --import powerseam/register',
  );
}

/** The installed version of a suite's runner, which must be one that powerseam joins. */
export function versionOf({ runner, launch }: Suite): string {
  if (!runner.package) return process.versions.node;
  const { name, oldest } = runner.package;
  const manager = managerOf(launch.owner);
  const version = installedPackage(launch.folder, name)?.manifest.version;
  if (!version) {
    const remedy = dependsOn(launch.owner, name) ? `${manager.name} install` : `${manager.add} ${name}`;
    throw new Refusal(
      `${runner.name} is not installed for ${shown(launch.owner.file)}. Run \`${remedy}\`, then init again.`,
    );
  }
  if (version.localeCompare(oldest, 'en', { numeric: true }) < 0) {
    throw new Refusal(
      `powerseam needs ${runner.name} ${oldest} or later, and ${version} is installed. Upgrade it with \`${manager.add} ${name}@latest\`.`,
    );
  }
  return version;
}

export function labelOf(suite: Suite): string {
  const { runner, launch } = suite;
  const version = runner.package ? versionOf(suite) : `on Node ${versionOf(suite)}`;
  return `${runner.name} ${version}${launch.owner.folder === process.cwd() ? '' : ` in ${shown(launch.owner.folder)}`}`;
}
