// Reads a script of package.json into commands and words. Each word keeps its place, so that a script can be edited.

export interface Word {
  /** Without its quotes. */
  text: string;
  /** As it is written. */
  raw: string;
  /** The script that it is in, and where it ends there. Absent for a word that we supplied. */
  place?: { script: string; end: number };
}

const WORD = /(?:"(?:\\.|[^"\\])*"|'[^']*'|\$\([^)]*\)|\\.|[^\s"'&|;()<>])+/.source;
const TOKEN = new RegExp(`(?<redirect>[\\d&]?[<>]+&?\\s*${WORD})|(?<word>${WORD})|[&|;()\\n]`, 'g');

const unquoted = (raw: string): string =>
  raw.replace(/"((?:\\.|[^"\\])*)"|'([^']*)'/g, (_, double?: string, single?: string) => double ?? single ?? '');

export function commandsIn(script: string, text: string): Word[][] {
  const commands: Word[][] = [[]];
  for (const { 0: raw, groups, index } of text.matchAll(TOKEN)) {
    if (groups?.word) commands.at(-1)?.push({ text: unquoted(raw), raw, place: { script, end: index + raw.length } });
    else if (!groups?.redirect) commands.push([]);
  }
  return commands.filter((words) => words.length > 0);
}

export function word(text: string): Word {
  if (/^[\w@=:,./-]+$/.test(text)) return { text, raw: text };
  return { text, raw: process.platform === 'win32' ? `"${text}"` : `'${text.replaceAll("'", "'\\''")}'` };
}

/** `./node_modules/mocha/bin/_mocha.js` is `_mocha`, and `vitest@3` is `vitest`. */
export const programOf = ({ text }: Word): string => text.replace(/^.*[\\/]|\.([cm]?js|cmd|exe)$|(?<=.)@.*$/g, '');

/** How many of the words after a flag belong to it. */
export type Flags = Record<string, 0 | 1 | 'many'>;

/** The given flags with their values, in the order that they are written. */
export function flagsAmong(words: Word[], flags: Flags): Word[] {
  let wanted = 0;
  return words.filter(({ text }) => {
    if (!text.startsWith('-')) return wanted-- > 0;
    const [name = '', value] = text.split('=');
    const count = Object.hasOwn(flags, name) ? flags[name] : undefined;
    wanted = count === 'many' ? Infinity : value === undefined ? (count ?? 0) : 0;
    return count !== undefined;
  });
}

/** What follows each `--name`, after a space or `=`. */
export const valuesOf = (words: Word[], ...names: string[]): string[] =>
  words.flatMap(({ text }, index) => {
    if (names.includes(text)) return words[index + 1]?.text ?? [];
    const name = names.find((each) => text.startsWith(`${each}=`));
    return name ? text.slice(name.length + 1) : [];
  });
