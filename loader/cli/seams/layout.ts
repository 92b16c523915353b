// Fits text and code to the terminal. Code that is broken still runs when it is pasted.

export const clip = (text: string, room: number): string =>
  text.length > room ? `${text.slice(0, Math.max(room - 1, 1))}…` : text;

function fill(pieces: string[], room: number, indent: string): string[] {
  const lines = [''];
  for (const piece of pieces) {
    const last = lines.at(-1) as string;
    if (last.trim() && (last + piece).trimEnd().length > room) lines.push(indent + piece);
    else lines[lines.length - 1] = last + piece;
  }
  return lines.map((line) => line.trimEnd());
}

export const wrapText = (text: string, room: number): string[] => fill(text.split(/(?<= )/), room, '');

const STRING = /'(?:\\.|[^'\\])*'/.source;
/** Up to a link of a chain, or the end of an argument. Options stay in one piece. */
const PHRASE = new RegExp(`(?:${STRING}|[^'])+?(?:, |(?<=\\))(?=\\.)|$)`, 'gs');
/** Up to any place where a line may end. */
const WORD = new RegExp(`(?:${STRING}|[^'])*?(?:${STRING}(?=[^,)\\];])|[ ([](?![)\\]])|$)`, 'gs');

export function wrapCode(code: string, room: number): string[] {
  if (code.length <= room) return [code];
  const phrases = code.match(PHRASE) ?? [code];
  const pieces = phrases.flatMap((phrase) =>
    phrase.trimEnd().length + 2 > room ? (phrase.match(WORD) ?? phrase) : phrase,
  );
  return fill(pieces.filter(Boolean), room, '  ');
}
