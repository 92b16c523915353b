// Parts a command into what launches a program, such as `cross-env TZ=UTC nyc`, the program, and its arguments.
import type { Package } from './packages.js';
import type { Command } from './scripts.js';
import { programOf, valuesOf, type Word } from './shell.js';

/** One way in which a package starts a test runner. */
export interface Launch {
  owner: Package;
  /** The script that the user runs. Absent if no script names the runner. */
  script?: string;
  folder: string;
  preludes: Word[][];
  launchers: Word[];
  program: Word;
  args: Word[];
}

export const NODES = ['node', 'tsx', 'ts-node', 'ts-node-esm', 'babel-node'];
const COVERAGE_TOOLS = ['nyc', 'c8', 'istanbul'];
const LAUNCHERS = [
  ...['cross-env', 'cross-env-shell', 'env', 'env-cmd', 'dotenv', 'dotenvx', 'xvfb-run', 'time', 'exec'],
  ...['npx', 'pnpx', 'npm', 'pnpm', 'yarn'],
  ...NODES,
  ...COVERAGE_TOOLS,
];

const isAssignment = ({ text }: Word): boolean => /^\w+=/.test(text);
const isLauncher = (each: Word): boolean => isAssignment(each) || LAUNCHERS.includes(programOf(each));

/** `eslint test/mocha.js` names a runner, and does not start it. */
function startsAt(words: Word[], index: number): boolean {
  const { text } = words[index] as Word;
  const isProjectFile = /[\\/]|\.[cm]?js$/.test(text) && !text.includes('node_modules');
  const isPreloaded = /^(-r|--require|--import|--loader)$/.test(words[index - 1]?.text ?? '');
  if (isProjectFile || isPreloaded || isAssignment(words[index] as Word)) return false;
  const first = words.findIndex((each) => !isAssignment(each));
  return index === first || isLauncher(words[first] as Word) || words[index - 1]?.text === '--';
}

/** A program's name may take in its subcommand, as `react-scripts test` does. */
export function launchOf(
  { folder, preludes, words }: Command,
  programs: string[],
): Omit<Launch, 'owner' | 'script'> | undefined {
  const names = (each: Word, index: number): string[] => [
    programOf(each),
    `${programOf(each)} ${words[index + 1]?.text}`,
  ];
  // In `npx tsx --test` or `node node_modules/.bin/tsx`, the last one is what runs the tests.
  const start = words.findLastIndex(
    (each, index) => names(each, index).some((name) => programs.includes(name)) && startsAt(words, index),
  );
  if (start < 0) return undefined;
  const at = programs.includes(programOf(words[start] as Word)) ? start : start + 1;
  const program = words[at] as Word;
  const args = words.slice(at + 1).filter(({ text }) => text !== '--');
  return { folder, preludes, launchers: words.slice(0, at), program, args };
}

/** A run of one test would fail a coverage threshold, and write over the project's report. */
function withoutCoverage(launchers: Word[]): Word[] {
  let isCoverage = false;
  return launchers.filter((each) => {
    if (isLauncher(each)) isCoverage = COVERAGE_TOOLS.includes(programOf(each));
    return !isCoverage;
  });
}

/** The launch as a line for the shell, with other arguments. */
export function commandLine({ preludes, launchers, program }: Launch, args: Word[]): string {
  const commands = [...preludes, [...withoutCoverage(launchers), program, ...args]];
  return commands.map((words) => words.map(({ raw }) => raw).join(' ')).join(' && ');
}

/** Whether the launch has this text anywhere, as in `NODE_OPTIONS=--experimental-vm-modules`. */
export const mentions = ({ preludes, launchers, program, args }: Launch, pattern: RegExp): boolean =>
  [...preludes.flat(), ...launchers, program, ...args].some(({ text }) => pattern.test(text));

/** The variables that the launch sets, where their values are written out. */
export const variablesOf = ({ preludes, launchers }: Launch): Word[] =>
  [...preludes.flat(), ...launchers].filter(isAssignment);

export const variableOf = (launch: Launch, name: string): string | undefined =>
  valuesOf(variablesOf(launch), name).at(-1) ?? process.env[name];
