// Reads what a run wrote into its folder of reports. A run that wrote nothing has no tests and no coverage.
import fs from 'node:fs';
import { join, relative, resolve } from 'node:path';

const TAP_RESULT = /^ *(not )?ok \d+(?: -)? ?(.*?)( # (?:SKIP|TODO)\b.*)?$/gim;
const LCOV_MEASURES = { lines: 'L', functions: 'FN', branches: 'BR' };
const ISTANBUL_MEASURES = ['statements', 'lines', 'functions', 'branches'];

function textOf(reports, name) {
  const file = join(reports, name);
  return fs.existsSync(file) ? fs.readFileSync(file, 'utf8') : '';
}

/** Vitest writes the same format. A file has a result too, since it can fail outside its tests. */
function jestResults({ testResults }, project) {
  return testResults.flatMap(({ name, status, assertionResults }) => {
    const file = relative(project, name);
    const tests = assertionResults.map((test) => [`${file}: ${test.fullName}`, test.status]);
    return status === 'failed' ? [...tests, [file, 'failed']] : tests;
  });
}

function mochaResults({ passes, failures, pending }) {
  return Object.entries({ passed: passes, failed: failures, skipped: pending }).flatMap(([state, tests]) =>
    tests.map(({ fullTitle }) => [fullTitle, state]),
  );
}

function tapResults(text) {
  return [...text.matchAll(TAP_RESULT)].map(([, failed, name, skipped]) => {
    if (skipped) return [name, 'skipped'];
    return [name, failed ? 'failed' : 'passed'];
  });
}

function resultsIn(reports, project) {
  const json = textOf(reports, 'tests.json');
  if (!json) return tapResults(textOf(reports, 'tests.tap'));
  const report = JSON.parse(json);
  return report.testResults ? jestResults(report, project) : mochaResults(report);
}

/** Each test's state, by its name. Tests that share a name are numbered in order. */
export function readTests(reports, project) {
  const [states, counts] = [new Map(), new Map()];
  for (const [name, state] of resultsIn(reports, project)) {
    const count = (counts.get(name) ?? 0) + 1;
    counts.set(name, count);
    states.set(count === 1 ? name : `${name} (${count})`, state);
  }
  return states;
}

function istanbulFiles({ total: _total, ...files }) {
  return Object.entries(files).map(([file, summary]) => [
    file,
    ISTANBUL_MEASURES.map((measure) => `${measure} ${summary[measure].covered}/${summary[measure].total}`),
  ]);
}

function lcovFiles(text) {
  return [...text.matchAll(/^SF:(.*)$([^]*?)^end_of_record/gm)].map(([, file, record]) => {
    const count = (field) => new RegExp(`^${field}:(\\d+)`, 'm').exec(record)?.[1] ?? 0;
    const figure = ([measure, field]) => `${measure} ${count(`${field}H`)}/${count(`${field}F`)}`;
    return [file, Object.entries(LCOV_MEASURES).map(figure)];
  });
}

/** Each file's totals, such as "lines 3/4, functions 1/1", by its path in the project. */
export function readCoverage(reports, project) {
  const json = textOf(reports, 'coverage-summary.json');
  const files = json ? istanbulFiles(JSON.parse(json)) : lcovFiles(textOf(reports, 'lcov.info'));
  return new Map(files.map(([file, totals]) => [relative(project, resolve(project, file)), totals.join(', ')]));
}
