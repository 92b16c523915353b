// The syntax tree has no node for punctuation, so its place is found in the text between nodes.

const COMMENT_OR_CHARACTER = /\/\*[^]*?\*\/|(?:\/\/|<!--).*|[^]/y;

/** The position of the next `character` outside comments, or `limit`. Nothing before it may be a string or a regular expression. */
export function findPunctuator(source: string, from: number, character: string, limit = source.length): number {
  for (let position = from; position < limit;) {
    const current = source[position];
    if (current === character) return position;
    if (current === '/' || current === '<') {
      COMMENT_OR_CHARACTER.lastIndex = position;
      COMMENT_OR_CHARACTER.test(source);
      position = COMMENT_OR_CHARACTER.lastIndex;
    } else {
      position++;
    }
  }
  return limit;
}

/** Where code may first be put: after the hashbang line, if there is one. */
export const afterHashbang = (source: string): number => /^#!.*(\r\n|[^])/.exec(source)?.[0].length ?? 0;
