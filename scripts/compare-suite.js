// Runs a project's own suite without powerseam and with it, and compares each test's result and the coverage.
import { spawnSync } from 'node:child_process';
import fs from 'node:fs';
import { tmpdir } from 'node:os';
import { join, resolve } from 'node:path';
import { parseArgs } from 'node:util';
import { differencesBetween } from './suite-comparison/differences.js';
import { readCoverage, readTests } from './suite-comparison/reports.js';

const USAGE = `Usage: node scripts/compare-suite.js FOLDER PLAIN_COMMAND POWERSEAM_COMMAND [--keep FOLDER]

Each command is run by the shell in FOLDER, and writes two files into the folder that $REPORTS names:
  tests.json (from Jest, Vitest or Mocha) or tests.tap
  coverage-summary.json (from Istanbul's json-summary reporter) or lcov.info

--keep  Keeps the reports there. A plain run that is found there is not repeated, unless its command has changed.

Exits with 0 if the runs are the same, 1 if they differ, and 2 if they cannot be compared.`;

function run(command, project, reports) {
  fs.rmSync(reports, { recursive: true, force: true });
  fs.mkdirSync(reports, { recursive: true });
  const log = fs.openSync(join(reports, 'output.log'), 'w');
  const env = { ...process.env, REPORTS: reports };
  const { status, signal } = spawnSync(command, { cwd: project, env, shell: true, stdio: ['ignore', log, log] });
  fs.closeSync(log);
  fs.writeFileSync(join(reports, 'run.json'), JSON.stringify({ command, project, exit: status ?? signal }));
}

function recordIn(reports) {
  const file = join(reports, 'run.json');
  return fs.existsSync(file) ? JSON.parse(fs.readFileSync(file, 'utf8')) : {};
}

function outcomeIn(reports) {
  const { project, exit } = recordIn(reports);
  return { exit, tests: readTests(reports, project), coverage: readCoverage(reports, project) };
}

const passesOf = ({ tests }) => [...tests.values()].filter((state) => state === 'passed').length;

/** Two runs that both did nothing would be the same, so the plain one must show that it did something. */
function plainOutcome(command, project, reports) {
  const kept = recordIn(reports);
  if (kept.command !== command || kept.project !== project) run(command, project, reports);
  const outcome = outcomeIn(reports);
  if (passesOf(outcome) > 0 && outcome.coverage.size > 0) return outcome;
  fs.rmSync(join(reports, 'run.json'));
  const lack = passesOf(outcome) > 0 ? 'coverage' : 'test that passes';
  throw new Error(`The plain command reported no ${lack}. See ${join(reports, 'output.log')}\n\n${USAGE}`);
}

function compare() {
  const { values, positionals } = parseArgs({ allowPositionals: true, options: { keep: { type: 'string' } } });
  if (positionals.length !== 3) throw new Error(USAGE);
  const [folder, plainCommand, preparedCommand] = positionals;
  const project = fs.realpathSync(folder);
  const reports = resolve(values.keep ?? fs.mkdtempSync(join(tmpdir(), 'compare-suite-')));

  const plain = plainOutcome(plainCommand, project, join(reports, 'plain'));
  run(preparedCommand, project, join(reports, 'powerseam'));
  const differences = differencesBetween(plain, outcomeIn(join(reports, 'powerseam')));

  if (differences.length > 0) {
    console.log([`Differences: ${differences.length}. The reports are in ${reports}`, ...differences].join('\n  '));
    return 1;
  }
  console.log(`Same: ${passesOf(plain)} of ${plain.tests.size} tests pass. Files covered: ${plain.coverage.size}`);
  if (!values.keep) fs.rmSync(reports, { recursive: true });
  return 0;
}

try {
  process.exitCode = compare();
} catch (error) {
  console.error(error.message);
  process.exitCode = 2;
}
