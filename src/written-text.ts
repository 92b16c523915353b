// The rewrite brackets each of its changes with comments, which outlast the tools that run after it. So the text of a
// function can be given back as it was, with whatever those tools have done to the rest of it.

const OPEN = '/*$<';
const CLOSE = '/*$>*/';

/** `text` stands in place of `written`. After a slash, a comment needs a space, which a second `<` owns up to. */
export function marked(text: string, written: string, previousCharacter: string | undefined): string {
  const open = previousCharacter === '/' ? ` ${OPEN}<` : OPEN;
  return `${open}${written && encodeURIComponent(written)}*/${text}${CLOSE}`;
}

const CHANGE = /(?: \/\*\$<<|\/\*\$<)([^/]*)\*\/[^]*?(?:\/\*\$>\*\/|$)/g;

/** Blanks each change with NULs, so that offsets and lines stay and none of it can be taken for the user's text. */
export const withChangesBlanked = (code: string): string =>
  code.replace(CHANGE, (change) => change.replace(/[^\n]/g, '\0'));

/** An arrow may begin or end in the middle of a change. */
export function asWritten(text: string): string {
  const [open, close] = [text.indexOf(OPEN), text.indexOf(CLOSE)];
  if ((open < 0 && close < 0) || !text.includes('$ps')) return text;
  const start = close >= 0 && (open < 0 || close < open) ? close + CLOSE.length : 0;
  return text.slice(start).replace(CHANGE, (_, written: string) => decodeURIComponent(written));
}
