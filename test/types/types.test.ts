import { spawnSync } from 'node:child_process';
import { cpSync, existsSync, mkdirSync, mkdtempSync, readFileSync, rmSync, writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { beforeAll, describe, expect, test } from 'vitest';

const root = join(import.meta.dirname, '../..');
const sideInstall = join(root, 'fixtures/typescript');
const compilers = [
  { version: '5.4', home: join(sideInstall, 'node_modules/typescript-5.4') },
  { version: '6.0', home: join(root, 'node_modules/typescript') },
  { version: '7', home: join(sideInstall, 'node_modules/typescript-7') },
];
const timeout = 180_000;

function run(command: string, args: string[], cwd: string, shell = false) {
  const { status, stdout, stderr, error } = spawnSync(command, args, { cwd, shell, encoding: 'utf8' });
  if (error) throw error;
  return { status, output: stdout + stderr };
}

/** The headline of the error that the compiler printed for each line of mistakes.ts, keyed by the line's text. */
function errorsByMistake(output: string) {
  const lines = readFileSync(join(import.meta.dirname, 'mistakes/mistakes.ts'), 'utf8').split(/\r?\n/);
  const errors = output.matchAll(/^mistakes\/mistakes\.ts\((\d+),\d+\): error TS\d+: (.*)/gm);
  return Object.fromEntries([...errors].map(([, line, message]) => [lines[Number(line) - 1], message]));
}

beforeAll(() => {
  if (compilers.every(({ home }) => existsSync(join(home, 'bin/tsc')))) return;
  const install = run('npm', ['ci', '--ignore-scripts', '--include=dev'], sideInstall, process.platform === 'win32');
  expect(install.status, install.output).toBe(0);
}, timeout);

// Installed under node_modules, as a user has it: from inside the package, the compiler could name its private files.
// The project stays under the root, where it finds the types of Node and the runners.
let project: string;
beforeAll(() => {
  mkdirSync(join(root, '.tmp'), { recursive: true });
  project = mkdtempSync(join(root, '.tmp/types-'));
  for (const folder of ['consumer', 'with-node', 'mistakes']) {
    cpSync(join(import.meta.dirname, folder), join(project, folder), { recursive: true });
  }
  writeFileSync(join(project, 'package.json'), JSON.stringify({ type: 'module' }));
  for (const entry of ['package.json', 'dist']) {
    cpSync(join(root, entry), join(project, 'node_modules/powerseam', entry), { recursive: true });
  }
  return () => rmSync(project, { recursive: true });
});

describe.each(compilers)('TypeScript $version', { timeout }, ({ version, home }) => {
  const tsc = (...args: string[]) =>
    run(process.execPath, [join(home, 'bin/tsc'), '--pretty', 'false', ...args], project);
  const clean = { status: 0, output: '' };

  beforeAll(() => {
    expect(tsc('--version').output).toContain(`Version ${version}.`);
  }, timeout);

  test('accepts right tests and refuses wrong ones, with lib es2018 and no other types', () => {
    expect(tsc('--project', 'consumer')).toEqual(clean);
  });

  test('needs no more than lib es5', () => {
    expect(tsc('--project', 'consumer/tsconfig.es5.json')).toEqual(clean);
  });

  test("checks Node's built-ins, `using` and the runners' matchers where their types are present", () => {
    expect(tsc('--project', 'with-node')).toEqual(clean);
  });

  test('says what is wrong with a mistake', () => {
    const wrongArgument = (given: string, wanted: string) =>
      `Argument of type '${given}' is not assignable to parameter of type '${wanted}'.`;

    expect(errorsByMistake(tsc('--project', 'mistakes').output)).toEqual({
      "when(lookup).thenReturn('1');": wrongArgument('string', 'number'),
      'when(save).thenReturn(1);': wrongArgument('number', 'Promise<number>'),
      'when(lookup).thenResolve(1);': expect.stringContaining('does not return a promise: use thenReturn'),
      "when(lookup).thenThrow('no');": wrongArgument('string', 'Throwable'),
      "when(charge).calledWith('1', 'EUR');": wrongArgument('string', 'Arg<number>'),
      "when(charge).calledWith(anyString(), 'EUR');": wrongArgument('Matcher<string>', 'Arg<number>'),
      'when(charge).calledWith(1);': expect.stringContaining('Too few arguments: give them all, or end with anyArgs()'),
      "when(lookup).calledWith('EUR', 1);": expect.stringContaining('Too many arguments'),
      "when(mailer, 'sned');": wrongArgument('"sned"', 'keyof Mailer'),
      "when(lookup('EUR'));": wrongArgument('number', 'AnyFunction'),
      'whenNew(Mailer).withNoArguments();': expect.stringContaining('use withArguments or withAnyArguments'),
      "verify(mailer).sennd('to', 'body');": expect.stringContaining("Did you mean 'send'?"),
      "mockStatic(Mailer, { only: ['conect'] });": expect.stringContaining(`Did you mean '"connect"'?`),
      'mock<Request>({ url: 1 });': "Type 'number' is not assignable to type 'string'.",
    });
  });
});
