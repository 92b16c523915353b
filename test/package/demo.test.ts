import { beforeAll, describe, expect, test } from 'vitest';
import { node, root, run, type Outcome } from './commands.js';

describe('npm run demo', () => {
  let demo: Outcome;
  const section = (title: string) => demo.output.split(/^=== /m).find((part) => part.startsWith(title));

  beforeAll(async () => {
    demo = await run('npm', ['run', 'demo'], root);
  });

  test('exits 0, with no warning', () => {
    expect(demo.status, demo.output).toBe(0);
    expect(demo.output).not.toMatch(/warn|deprecat/i);
  });

  test('passes the same tests under node:test and Vitest', () => {
    expect(section('examples/orders under node:test')).toMatch(/pass 8\n. fail 0/);
    expect(section('examples/orders under Vitest')).toMatch(/Tests +8 passed \(8\)/);
  });

  test('shows one failed verification, labelled as meant', () => {
    const shown = section('A verification that FAILS ON PURPOSE');

    expect(shown).toContain("TaxTable.rateFor('de') was wanted 1 time");
    expect(shown).toMatch(/rateFor\('DE'\) +\S*src\/orders\.ts:\d+/);
    expect(demo.output.match(/VerificationError/g)).toHaveLength(1);
  });
});

test("the example's types are right", async () => {
  expect(await node(['node_modules/typescript/bin/tsc', '--project', 'examples/orders'], root)).toEqual({
    status: 0,
    output: '',
  });
});
