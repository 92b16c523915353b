// Stands where a host's runner.ts would, and counts tests without running them.
import { pathToFileURL } from 'node:url';

export { expect } from 'expect';

let count = 0;
const ignore = () => {};

export const describe = (_title: string, body: () => void) => body();
export const test = () => count++;
export { ignore as afterAll, ignore as afterEach, ignore as beforeAll, ignore as beforeEach };

export async function printCounts(specs: string[]): Promise<void> {
  const counts: Record<string, number> = {};
  for (const spec of specs) {
    count = 0;
    await import(pathToFileURL(spec).href);
    if (count === 0) throw new Error(`${spec} declares no test.`);
    counts[spec] = count;
  }
  console.log(JSON.stringify(counts));
}
