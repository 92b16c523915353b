// Generated code, of the size and shape of an ordinary application's.

export const times = (count, make) => Array.from({ length: count }, (_, index) => make(index));

/** `value(n)` gives `n` plus what its dependency gives, and `leaf` gives 1 at the end of every chain. */
export function moduleSource(index, dependency, typed) {
  const type = (text) => (typed ? text : '');
  return `import { value as inner } from '${dependency}';

const LIMITS = new Map([['default', ${index}]]);

function normalise(entry${type(': { amount?: number }')}) {
  return { ...entry, amount: entry.amount ?? 0 };
}

export class Ledger${index} {
  entries${type(': { amount: number }[]')} = [];

  add(entry${type(': { amount?: number }')} = {}) {
    this.entries.push(normalise(entry));
    return this;
  }

  get total() {
    return this.entries.reduce((sum, { amount }) => sum + amount, 0);
  }
}

export const isAllowed = (amount${type(': number')}, kind = 'default') => amount <= (LIMITS.get(kind) ?? 0);

export function describe({ name, amount }${type(': { name: string; amount: number }')}) {
  if (!isAllowed(amount)) return \`\${name} is over its limit\`;
  return \`\${name}: \${amount.toFixed(2)}\`;
}

export function value(amount${type(': number')})${type(': number')} {
  return new Ledger${index}().add({ amount }).total + inner(0);
}
`;
}

/** Chains of `depth` modules, each ending in `leaf`. */
export function modules(count, { depth, typed = false }) {
  const extension = typed ? 'ts' : 'js';
  const files = times(count, (index) => [
    `src/m${index}.${extension}`,
    moduleSource(index, (index + 1) % depth === 0 ? './leaf.js' : `./m${index + 1}.js`, typed),
  ]);
  return { ...Object.fromEntries(files), [`src/leaf.${extension}`]: 'export function value() { return 1; }\n' };
}

/** A test file for each chain, with four tests for each of its modules. */
export function suite(count, depth, header) {
  const files = times(count / depth, (file) => {
    const indexes = times(depth, (offset) => file * depth + offset);
    const imports = indexes.map((index) => `import * as m${index} from '../src/m${index}.js';`);
    const tests = indexes.flatMap((index) =>
      times(
        4,
        (amount) => `test('m${index} adds ${amount}', () => assert.equal(m${index}.value(${amount}), ${amount + 1}));`,
      ),
    );
    return [
      `test/f${file}.test.ts`,
      ["import assert from 'node:assert/strict';", header, ...imports, ...tests].join('\n'),
    ];
  });
  return { ...modules(count, { depth, typed: true }), ...Object.fromEntries(files) };
}
