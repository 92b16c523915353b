// Rewrites every JavaScript file that we have installed.
import { readdirSync, readFileSync } from 'node:fs';
import { join, relative } from 'node:path';
import { setImmediate } from 'node:timers/promises';
import vm from 'node:vm';
import { decode } from '@jridgewell/sourcemap-codec';
import { parse } from 'acorn';
import { instrument } from 'powerseam/transform';
import { beforeAll, expect, test } from 'vitest';
import { ROOT } from '../hosts/support/installs.js';

type Format = 'module' | 'commonjs';

function* scriptsIn(folder: string): Generator<string> {
  for (const entry of readdirSync(folder, { withFileTypes: true })) {
    const path = join(folder, entry.name);
    if (entry.isDirectory() && entry.name !== '.cache') yield* scriptsIn(path);
    else if (entry.isFile() && /\.[cm]?js$/.test(entry.name)) yield path;
  }
}

function complaintOf(read: () => unknown): string | undefined {
  try {
    read();
    return undefined;
  } catch (error) {
    return String(error);
  }
}

const askV8 = (code: string, format: Format) =>
  complaintOf(() =>
    format === 'module'
      ? new vm.SourceTextModule(code)
      : vm.compileFunction(code, ['exports', 'require', 'module', '__filename', '__dirname']),
  );

const askAcorn = (code: string, format: Format) =>
  complaintOf(() => parse(code, { ecmaVersion: 'latest', sourceType: format }));

/** By what V8 accepts, since packages also ship modules for bundlers that their package.json does not declare. */
function formatOf(file: string, source: string): Format | undefined {
  const formats: Format[] = file.endsWith('.mjs') ? ['module'] : ['commonjs', 'module'];
  return formats.find((format) => !askV8(source, format));
}

/** Reads the text as well as the map, so that a wrong map cannot vouch for itself. */
function firstMovedLine(source: string, code: string, mappings: string): number | undefined {
  const [before, after] = [source.replace(/^\uFEFF/, '').split('\n'), code.split('\n')];
  const decoded = decode(mappings);
  const moved = before.findIndex((text, line) => {
    const segments = (decoded[line] ?? []).filter((segment) => segment.length !== 1);
    // Parameters that move behind the gate can leave a line empty.
    if (segments.length === 0) return text.trim() !== '' && after[line]?.trim() !== '';
    const isInPlace = segments.some(([to, , , from]) => after[line][to] === text[from]);
    return !isInPlace || segments.some(([, , sourceLine]) => sourceLine !== line);
  });
  return moved < 0 ? undefined : moved + 1;
}

const rewritten = { commonjs: 0, module: 0, bytes: 0 };
const notJavaScript: string[] = [];
const refused: string[] = [];
const withoutCode: string[] = [];
const leftUntouched: string[] = [];
const unparsable: string[] = [];
const moved: string[] = [];

function examine(file: string): unknown {
  const name = relative(ROOT, file);
  const source = readFileSync(file, 'utf8');
  const format = formatOf(file, source);
  if (!format) return notJavaScript.push(name);

  let output;
  try {
    output = instrument(source, { filename: file, format });
  } catch (error) {
    return refused.push(`${name}: ${error}`);
  }
  const { code, map } = output;
  if (code === source) {
    const isEmpty = parse(source, { ecmaVersion: 'latest', sourceType: format }).body.length === 0;
    return (isEmpty ? withoutCode : leftUntouched).push(name);
  }

  rewritten[format]++;
  rewritten.bytes += Buffer.byteLength(source);
  const complaint = askV8(code, format) ?? askAcorn(code, format);
  if (complaint) unparsable.push(`${name}: ${complaint}`);
  const line = firstMovedLine(source, code, map.mappings);
  if (line) moved.push(`${name}:${line}`);
}

beforeAll(async () => {
  const files = [...scriptsIn(join(ROOT, 'node_modules'))];
  for (const file of files) {
    examine(file);
    // The worker has to answer Vitest now and then.
    await setImmediate();
  }
  console.table({
    'files found': files.length,
    'rewritten as CommonJS': rewritten.commonjs,
    'rewritten as ES modules': rewritten.module,
    'MB rewritten': Math.round(rewritten.bytes / 1e6),
    'untouched, since they hold no code': withoutCode.length,
    'untouched for another reason': leftUntouched.length,
    'accepted by V8, refused by us': refused.length,
    'rejected by V8 as they are': notJavaScript.length,
  });
  if (notJavaScript.length > 0) console.log(`Rejected by V8 as they are:\n${notJavaScript.join('\n')}`);
});

test('every file that holds code, and that V8 accepts, is rewritten', () => {
  expect({ refused, leftUntouched }).toEqual({ refused: [], leftUntouched: [] });
  expect(rewritten.commonjs).toBeGreaterThan(1000);
  expect(rewritten.module).toBeGreaterThan(500);
});

test('V8 and acorn both parse every output', () => {
  expect(unparsable).toEqual([]);
});

test('every line stays where it was', () => {
  expect(moved).toEqual([]);
});
