import fc from 'fast-check';
import { expect, test } from 'vitest';
import { evaluate, lineCount, prepare } from './evaluate.js';
import { program } from './programs.js';

/** `PROGRAMS=100000 npx vitest run generated-programs` runs it long. */
const numRuns = Number(process.env.PROGRAMS ?? 300);
const TICKS = 40;

const show = (value: unknown): string =>
  JSON.stringify(value, (_, part) =>
    typeof part === 'function' ? `function ${part.name}/${part.length}` : (part ?? String(part)),
  );

/** Everything that a program does, in order, with the microtask that it does it in. */
async function trace(source: string): Promise<string[]> {
  const entries: string[] = [];
  let tick = 0;
  const log = (label: unknown, value?: unknown) => (entries.push(`${tick} ${label} ${show(value)}`), value);
  // The wording of an engine's error may name a variable of ours, so errors of those kinds are compared by class.
  const logError = (error: Error) => log('threw', error instanceof RangeError ? error.message : error.name);
  const settle = (result: any): void => {
    if (result instanceof Promise) result.then(settle, logError);
    else if (typeof result?.next !== 'function') log('gave', result);
    else for (const sent of [1, 2]) attempt(() => result.next(sent));
  };
  const attempt = (call: () => unknown) => {
    try {
      settle(call());
    } catch (error) {
      logError(error);
    }
  };
  const subjects: unknown[] = [];
  attempt(() => evaluate(source, { log, attempt, subjects }));
  while (tick++ < TICKS) await undefined;
  return entries;
}

function parses(source: string): boolean {
  try {
    return !!new Function(source);
  } catch {
    return false;
  }
}

test(
  'a generated program keeps its results, order of evaluation, promise timing and errors',
  { timeout: 0 },
  async () => {
    let steps = 0;
    await fc.assert(
      fc.asyncProperty(program.filter(parses), async (source) => {
        const prepared = prepare(source);
        const expected = await trace(source);
        steps += expected.length;
        expect(lineCount(prepared)).toBe(lineCount(source));
        expect(await trace(prepared)).toEqual(expected);
      }),
      { seed: 262, numRuns },
    );
    expect(steps).toBeGreaterThan(numRuns * 5);
  },
);
