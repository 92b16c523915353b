// Vitest and Playwright read a function's text to learn which fixtures it destructures, so the parameters of such a
// function must stay as written. It gets no gate, and is swapped where it is held instead.
import type { FunctionNode } from '../syntax/nodes.js';

/** A call of a test, a hook or a fixture list, with the names that are passed to it as they are. */
const PASSED_TO_RUNNER =
  /\b(?:test|it|(?:before|after|around)(?:Each|All))(?:\.\w+)*\(\s*(?:(['"`]).*?\1\s*,\s*)?([\w$]+)\s*[,)]/g;

export type FixtureTest = (node: FunctionNode, name: string, callee: string) => boolean;

export function createFixtureTest(source: string): FixtureTest {
  let passedToRunner: Set<string | undefined> | undefined;
  return ({ params: [first, second] }, name, callee) => {
    if (first?.type !== 'ObjectPattern') return false;
    if (second?.type === 'Identifier' && second.name === 'use') return true;
    if (/(test|\bit|base)\.(extend|scoped|override|use)$/i.test(callee)) return true;
    passedToRunner ??= new Set(Array.from(source.matchAll(PASSED_TO_RUNNER), (match) => match[2]));
    return passedToRunner.has(name);
  };
}
