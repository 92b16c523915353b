// Builds modules whose load-time work stands among jumps, which is where a guard could disturb V8's counts.
import fc from 'fast-check';

const value = fc.constantFrom(
  'work(1)',
  'new Map()',
  'list[1]',
  'String(2).toLowerCase()',
  'work(function () { return 1; }, function () { return 2; })',
  '({ a: work(1), b: () => 1, c: work(() => 1, () => 2) })',
  '[function () {}, work(2)]',
);

// Each `$` becomes a number of its own.
const works = fc
  .tuple(
    fc.constantFrom(
      'const v$ = @;',
      'exports.e$ = @;',
      'work(@);',
      'exports.f$ = function () {\nreturn @;\n};',
      'let u$;',
      // V8 by itself miscounts what follows such a loop if it holds a function or ends its block.
      'outer$: for (let turn = 0; turn < 3; turn++) {\nwork(new Map());\nif (flip()) continue;\nwork(1);\n}\nwork(2);',
      'for (let turn = 0; turn < 0; turn++) work(new Map());\nwork(2);',
      'Object.assign(exports, { g: @ });',
      'class K$ extends Object { static s = @; }',
    ),
    value,
  )
  .map(([form, text]) => form.replace('@', text));

function block(depth: number, inLoop: boolean): fc.Arbitrary<string> {
  const jump = fc.constantFrom(...(inLoop ? ['continue', 'break'] : ['return'])).map((word) => `if (flip()) ${word};`);
  const around = (form: string, loops: boolean) => block(depth - 1, loops).map((body) => form.replace('@', () => body));
  const nested = () => [
    around('for (const each of list) {\n@\n}', true),
    around('if (flip()) {\n@\n} else {\nwork(3);\n}', inLoop),
    around('try {\n@\n} catch {\nwork(4);\n}', inLoop),
    around('(function () {\n@\n})();', false),
    around('list.forEach((each) => {\n@\n});', false),
  ];
  const statement = fc.oneof(works, works, works, jump, jump, ...(depth > 0 ? nested() : []));
  return fc.array(statement, { minLength: 2, maxLength: 5 }).map((statements) => statements.join('\n'));
}

/** CommonJS files in src/, and a `load.cjs` that requires each. */
export function jumpingPrograms(count: number): Record<string, string> {
  const sources = fc.sample(block(2, false), { seed: 5, numRuns: count });
  return {
    ...Object.fromEntries(
      sources.map((source, index) => [`src/${index}.cjs`, `${source.replace(/\$/g, (_, at) => at)}\n`]),
    ),
    'load.cjs': `let turn = 0;
      Object.assign(globalThis, { list: [1, 2, 3], work: (value) => value, flip: () => (turn = (turn * 7 + 3) % 11) % 3 === 0 });
      for (let index = 0; index < ${count}; index++) require('./src/' + index + '.cjs');`,
  };
}
