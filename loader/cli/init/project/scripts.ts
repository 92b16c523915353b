// Follows a script of package.json, through the scripts that it calls, to the commands that it runs.
import { resolve } from 'node:path';
import picomatch from 'picomatch';
import type { Package } from './packages.js';
import { commandsIn, programOf, type Word } from './shell.js';

export interface Command {
  /** Where it runs. */
  folder: string;
  /** The commands before it that set its environment. */
  preludes: Word[][];
  words: Word[];
}

const RUNS_SEVERAL = ['npm-run-all', 'run-s', 'run-p', 'concurrently'];
const CALLERS = ['npm', 'pnpm', 'yarn', ...RUNS_SEVERAL];
const SETS_ENVIRONMENT = ['export', 'set', 'source', '.'];
const ACROSS_WORKSPACE = /^(-w|-ws|--workspaces?|-r|--recursive|-F|--filter|--prefix|-C|--cwd)(=|$)/;

export function scriptsOf({ manifest }: Package): Map<string, string> {
  return new Map(
    Object.entries(manifest.scripts ?? {}).filter((entry): entry is [string, string] => typeof entry[1] === 'string'),
  );
}

/** What `npm init` writes. */
export const isPlaceholder = (script: string): boolean => /^echo .*no test specified.*exit \d$/.test(script);

/** The scripts that `npm run unit -- --ci` or `run-s test:*` calls, and the words that it adds to them. */
function callsIn([caller, ...words]: Word[], names: string[]): { called: string[]; added: Word[] } {
  if (RUNS_SEVERAL.includes(programOf(caller as Word))) {
    const patterns = words.map(({ text }) => text.replace(/^(npm|pnpm|yarn)(:| (run )?)/, ''));
    return { called: names.filter((name) => picomatch.isMatch(name, patterns.filter(Boolean))), added: [] };
  }
  const at = words.findIndex(({ text }) => !/^(-|run$|run-script$)/.test(text));
  const name = words[at]?.text ?? '';
  const dashes = words.findIndex(({ text }) => text === '--');
  const isElsewhere = words.slice(0, dashes < 0 ? undefined : dashes).some(({ text }) => ACROSS_WORKSPACE.test(text));
  const called = names.includes(name) && !isElsewhere ? [name] : [];
  return { called, added: words.slice(at + 1).filter(({ text }) => text !== '--') };
}

export function commandsOf(owner: Package, script: string, callers: string[] = []): Command[] {
  const scripts = scriptsOf(owner);
  const callable = [...scripts.keys()].filter((name) => name !== script && !callers.includes(name));
  const commands: Command[] = [];
  let { folder } = owner;
  let preludes: Word[][] = [];
  for (const words of commandsIn(script, scripts.get(script) ?? '')) {
    const [program = '', operand = '.'] = words.map(({ text }) => text);
    if (program === 'cd') folder = resolve(folder, operand);
    if (SETS_ENVIRONMENT.includes(program)) preludes = [...preludes, words];
    const at = words.findIndex(
      (each, index) =>
        CALLERS.includes(programOf(each)) || (words[index + 1]?.text === '--run' && programOf(each) === 'node'),
    );
    const { called, added } = callsIn(words.slice(Math.max(at, 0)), at >= 0 && folder === owner.folder ? callable : []);
    if (called.length === 0) commands.push({ folder, preludes, words });
    for (const inner of called.flatMap((name) => commandsOf(owner, name, [...callers, script]))) {
      const joined = [...words.slice(0, at), ...inner.words, ...added];
      commands.push({ folder: inner.folder, preludes: [...preludes, ...inner.preludes], words: joined });
    }
  }
  return commands;
}
