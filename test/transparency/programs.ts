// Builds programs out of the constructs that the transform rewrites. Every step of one writes to its log.
import fc from 'fast-check';

const pick = (...choices: fc.Arbitrary<string>[]) => fc.oneof(...choices);
const oneOf = (...texts: string[]) => fc.constantFrom(...texts);
const join = (parts: TemplateStringsArray, ...holes: fc.Arbitrary<string>[]) =>
  fc.tuple(...holes).map((texts) => String.raw({ raw: parts }, ...texts));
const some = (part: fc.Arbitrary<string>, separator: string, maxLength: number) =>
  fc.array(part, { maxLength }).map((parts) => parts.join(separator));

// Few names, so that they collide and shadow one another.
const name = oneOf('a', 'b', 'c', 'k');
const gap = oneOf('', '', ' ', '\n', '/* ) , = */', '// (\n');
const label = fc.nat(99).map(String);

const { value } = fc.letrec<{ value: string }>((tie) => ({
  value: fc.oneof(
    { maxDepth: 2 },
    oneOf('1', '"s"', 'null', 'undefined', '{}', '[1, 2]', '({ a: 1, b: [2] })', 'this?.x'),
    name,
    join`log(${label}, ${tie('value')})`,
    join`(log(${label}), ${tie('value')})`,
    join`(() => ${name})`,
    join`new Box(${tie('value')})`,
    join`new (log(${label}, Box))`,
  ),
}));

const pattern = (own: string) =>
  pick(
    fc.constant(own),
    join`${fc.constant(own)} ${gap}= ${value}`,
    join`{ ${fc.constant(own)} = ${value} }`,
    join`{ a: ${fc.constant(own)} } = ${value}`,
    join`{ ...${fc.constant(own)} }`,
    join`[${fc.constant(own)} = ${value}] = []`,
  );

const parameters = fc
  .shuffledSubarray(['a', 'b', 'c'])
  .chain((names) => fc.tuple(fc.tuple(...names.map(pattern)), oneOf('', '', '...rest'), gap))
  .map(([patterns, rest, space]) => `(${space}${[...patterns, rest].filter(Boolean).join(`,${space}`)})`);

const step = pick(
  join`log(${label}, ${value});`,
  join`var ${name} = ${value};`,
  join`{ let ${name} = ${label}; log(${label}, ${name}); }`,
  join`${name} = ${value};`,
  join`log(${label}, typeof arguments === "object" && arguments.length);`,
  join`function ${name}() {}`,
  join`if (${value}) throw new RangeError(${label});`,
);
const body = (extra = fc.constant('')) => join`{${gap}${some(step, '\n', 3)} ${extra} return [${value}, ${name}]; }`;
const awaits = join`log(${label}, await ${value}); log(${label});`;
const yields = join`log(${label}, yield ${value});`;

const callable = pick(
  join`function ${parameters} ${body()}`,
  join`async function ${parameters} ${body(awaits)}`,
  join`function* ${parameters} ${body(yields)}`,
  join`async function* ${parameters} ${body(join`${yields} ${awaits}`)}`,
  join`${parameters} => ${body()}`,
  join`${parameters} =>${gap}[${value}]`,
  join`async ${parameters} => ${body(awaits)}`,
);

const member = pick(
  join`x = ${value};`,
  join`static s = ${value};`,
  join`static { log(${label}, ${value}); }`,
  join`m${parameters} ${body()}`,
  join`m = ${callable};`,
  join`get g() ${body()}`,
  join`set g(${pattern('a')}) ${body()}`,
);
const constructor = (first: string) =>
  pick(
    fc.constant(''),
    join`constructor${parameters} { ${fc.constant(first)} this.y = ${value}; this.z = () => 1; ${step} }`,
  );

const args = some(value, ', ', 4);
const use = (subject: string) => join`attempt(() => ${fc.constant(subject)}(${args}));`;

const unit = (index: number) => {
  const own = fc.constant(`u${index}`);
  return pick(
    join`${oneOf('const', 'let', 'var')} ${own} = ${callable}${oneOf(';', '\n')} subjects.push(${own}); ${use(`u${index}`)} ${use(`u${index}`)}`,
    join`const ${own} = { m${parameters} ${body()}, f: ${callable} }; subjects.push(${own}.m); ${use(`u${index}.m`)} ${use(`u${index}.f`)}`,
    join`class ${own} { #p = ${label}; ${some(member, '\n', 3)} ${constructor('')} }
      class ${own}s extends ${own} { ${some(member, '\n', 2)} ${constructor('super(log(0));')} }
      ${use(`new u${index}s`)} attempt(() => { const o = new ${own}(); o.g = ${value}; return [o.g, o.m(${args})]; });`,
    join`const ${own} = (function () { const inner = ${callable}; log(${label}); return { inner }; })(); ${use(`u${index}.inner`)}`,
    join`try { log(${label}, ${value}); k = 1; } catch (error) { log(error.name); }`,
    join`if (${value}) log(${label}); else exports.e = log(${label}, ${value});`,
    join`switch (log(${label})) { case 0: log(${label}); default: exports.d = ${value}; break; }`,
    join`const { a: ${own} = ${value} } = log(${label}, {});`,
  );
};

export const program = join`${oneOf('', '"use strict";', '"use strict"\n')}
let a = 'a', b = 'b'; var c = 'c'; const k = 'k';
class Box { constructor(content) { log('box', content); } }
${unit(0)}
${unit(1)}
${unit(2)}
log("subjects", subjects);`;
