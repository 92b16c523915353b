// A file as plain JavaScript, with the way back to the lines that the user wrote.
import { dirname, extname } from 'node:path';
import { GREATEST_LOWER_BOUND, LEAST_UPPER_BOUND, originalPositionFor, TraceMap } from '@jridgewell/trace-mapping';
import type { BuildFailure, Loader, TransformOptions } from 'esbuild';
import { loadEsbuild } from '../../../project/lazy.js';
import { needsCompiling } from '../../../project/resolve.js';
import { createSelector } from '../../../project/selection.js';
import { loadSettings } from '../../../project/settings.js';
import { tsconfigFor } from '../../../project/tsconfig.js';
import { hasDirective, OPT_OUT } from '../../../transform/syntax/nodes.js';
import { parse, type Parsed } from '../../../transform/syntax/parse.js';
import { topLevelOf } from '../../../transform/syntax/wrappers.js';
import { readText, withoutMark } from '../../files.js';
import { Refusal } from '../../refusal.js';
import { printable, shown } from '../../terminal.js';

export interface Position {
  /** From 1. */
  line: number;
  column: number;
  /** The identifier that stands there, if the compiler has renamed it. */
  name?: string;
}

export interface Source {
  path: string;
  /** As the user wrote them. */
  lines: string[];
  /** What `parsed` was read from. */
  code: string;
  parsed: Parsed;
  positionOf(offset: number): Position;
}

export const isScript = (path: string): boolean => /\.([cm]?[jt]s|[jt]sx)$/.test(path);

/** Calls of a name that is no import, so that JSX is not taken for a call of a package. */
const JSX_AS_CALLS = { jsx: 'react', jsxFactory: 'JSX', jsxFragmentFactory: 'JSX', jsxImportSource: undefined };

const LINE_END = /\r\n|[\r\n\u2028\u2029]/g;

export class BadSyntax extends Refusal {
  constructor(
    path: string,
    lines: string[],
    readonly position: Position,
    readonly problem: string,
  ) {
    const { line, column } = position;
    const from = Math.max(0, column - 50);
    const visible = (end: number): string => printable((lines[line - 1] ?? '').slice(from, end).replaceAll('\t', ' '));
    const frame = [
      `  ${line} | ${visible(from + 70)}`,
      `  ${' '.repeat(`${line}`.length)} | ${' '.repeat(visible(column).length)}^`,
    ];
    super([`Syntax error at ${shown(path)}:${line}:${column + 1}: ${printable(problem)}`, '', ...frame].join('\n'));
  }
}

function locator(text: string): Source['positionOf'] {
  const starts = [0, ...[...text.matchAll(LINE_END)].map((end) => end.index + end[0].length)];
  return (offset) => {
    const index = starts.findLastIndex((start) => start <= offset);
    return { line: index + 1, column: offset - (starts[index] as number) };
  };
}

/** Only what the parser cannot read is compiled away, so `#private` members and imports stay as they are. */
function compile(path: string, text: string, lines: string[]): { code: string; map: string } {
  const compilerOptions = needsCompiling(path) ? tsconfigFor(path).compilerOptions : {};
  try {
    return loadEsbuild().transformSync(text, {
      // Many projects keep JSX in .js files.
      loader: needsCompiling(path) ? (extname(path).replace(/^\.[cm]?/, '') as Loader) : 'jsx',
      supported: { decorators: false },
      sourcemap: 'external',
      sourcesContent: false,
      charset: 'utf8',
      logLevel: 'silent',
      tsconfigRaw: {
        compilerOptions: { ...compilerOptions, ...JSX_AS_CALLS, useDefineForClassFields: true },
      } as TransformOptions['tsconfigRaw'],
    });
  } catch (error) {
    const [first] = (error as BuildFailure).errors ?? [];
    if (!first?.location) throw error;
    const { line, column, lineText } = first.location;
    // esbuild counts bytes.
    const characters = Buffer.from(lineText).subarray(0, column).toString().length;
    throw new BadSyntax(path, lines, { line, column: characters }, first.text);
  }
}

function parseOrFault(code: string): Parsed | (SyntaxError & { pos: number }) {
  try {
    return parse(code, 'detect');
  } catch (error) {
    if (error instanceof SyntaxError) return error as SyntaxError & { pos: number };
    throw error;
  }
}

export function readSource(path: string): Source {
  const text = withoutMark(readText(path).text);
  const lines = text.split(LINE_END);
  const plain = needsCompiling(path) ? undefined : parseOrFault(text);
  if (plain && !(plain instanceof Error)) return { path, lines, code: text, parsed: plain, positionOf: locator(text) };

  const { code, map } = compile(path, text, lines);
  const [trace, locate] = [new TraceMap(map), locator(code)];
  const positionOf = (offset: number): Position => {
    const find = (bias: 1 | -1): ReturnType<typeof originalPositionFor> =>
      originalPositionFor(trace, { ...locate(offset), bias });
    const found = [find(GREATEST_LOWER_BOUND), find(LEAST_UPPER_BOUND)].find(({ line }) => line !== null);
    return { line: found?.line ?? 1, column: found?.column ?? 0, name: found?.name ?? undefined };
  };
  const parsed = parseOrFault(code);
  if (parsed instanceof Error)
    throw new BadSyntax(path, lines, positionOf(parsed.pos), parsed.message.replace(/ \(\d+:\d+\)$/, ''));
  return { path, lines, code, parsed, positionOf };
}

/** Why powerseam would leave the file as it is, with the remedy. */
export function whyUnprepared({ path, parsed }: Source): string | undefined {
  if (hasDirective(topLevelOf(parsed.program), OPT_OUT)) return `it has the directive '${OPT_OUT}'. Take that out.`;
  return createSelector(loadSettings(dirname(path)))(path);
}
