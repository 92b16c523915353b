// Generates programs with closures and aliases, stubs one function, and calls every function by every route.
import { compileFunction } from 'node:vm';
import fc from 'fast-check';
import { isolate, times, verify, when, whenPrivate } from 'powerseam';
import { instrument } from 'powerseam/transform';
import { expect, test } from 'vitest';

/** Each defines `name`, and gives the expression that holds it. `id` is what tells one closure from its twins. */
const DEFINITIONS = {
  declaration: (name) => [`function ${name}(x) { return [id, '${name}', x]; }`, name],
  arrow: (name) => [`const ${name} = (x) => [id, '${name}', x];`, name],
  bareParameter: (name) => [`let ${name} = x => [id, '${name}', x];`, name],
  withDefault: (name) => [`var ${name} = function (x = id) { return [id, '${name}', x]; };`, name],
  withPattern: (name) => [`const ${name} = (...[x]) => [id, '${name}', x];`, name],
  method: (name) => [`const of${name} = { ${name}(x) { return [id, '${name}', x]; } };`, `of${name}.${name}`],
  property: (name) => [`const of${name} = { ${name}: (x) => [id, '${name}', x] };`, `of${name}.${name}`],
  assigned: (name) => [
    `const of${name} = {}; of${name}.${name} = function (x) { return [id, '${name}', x]; };`,
    `of${name}.${name}`,
  ],
  staticMethod: (name) => [`class Of${name} { static ${name}(x) { return [id, '${name}', x]; } }`, `Of${name}.${name}`],
  fieldObject: (name) => [
    `const of${name} = new (class { api = { ${name}: (x) => [id, '${name}', x] }; })();`,
    `of${name}.api.${name}`,
  ],
  patternDefault: (name) => [`const { ${name} = (x) => [id, '${name}', x] } = {};`, name],
};

/** Each gives a function that calls `f`, and is made before any stub. */
const ROUTES = {
  direct: (f) => `(x) => ${f}(x)`,
  alias: (f) => `((alias) => (x) => alias(x))(${f})`,
  bound: (f) => `${f}.bind(null)`,
  applied: (f) => `(x) => Reflect.apply(${f}, undefined, [x])`,
  frozen: (f) => `((table) => (x) => table.get('f')(x))(Object.freeze(new Map([['f', ${f}]])))`,
  callback: (f) => `(x) => [x].map((item) => item).map((item) => (0, ${f})(item))[0]`,
  proxied: (f) => `new Proxy(${f}, {})`,
};

/** Each runs a body twice, with `id` 0 and 1. */
const REPEATS = {
  factory: (body) => `function make(id) { ${body} } make(0); make(1);`,
  callback: (body) => `[0, 1].forEach((id) => { ${body} });`,
  loop: (body) => `for (let id = 0; id < 2; id++) { ${body} }`,
  loopInFactory: (body) => `(function make() { for (const id of [0, 1]) { ${body} } })();`,
  method: (body) => `class Maker { constructor(id) { ${body} } } new Maker(0); new Maker(1);`,
  curried: (body) => `const make = (id) => () => { ${body} }; make(0)(); make(1)();`,
};

const keyOf = (table) => fc.constantFrom(...Object.keys(table));
const programs = fc.record({
  definitions: fc.array(keyOf(DEFINITIONS), { minLength: 1, maxLength: 3 }),
  repeat: keyOf(REPEATS),
  strict: fc.boolean(),
  chosen: fc.nat(),
  byName: fc.boolean(),
  callsReal: fc.boolean(),
});

let count = 0;

function load({ definitions, repeat, strict }) {
  const body = definitions.map((kind, index) => {
    const name = `f${index}`;
    // In a loop, every turn would share a `var`.
    const [definition, held] = DEFINITIONS[kind](name).map((text) =>
      repeat.startsWith('loop') ? text.replace(/^var/, 'let') : text,
    );
    const routes = Object.values(ROUTES).map((route) => route(held));
    return `${definition} exports.made.push({ id, name: '${name}', fn: ${held}, routes: [${routes}] });`;
  });
  const source = `${strict ? "'use strict';" : ''} exports.made = []; ${REPEATS[repeat](body.join('\n'))}`;
  const module = { exports: {} as any };
  const { code } = instrument(source, { filename: `/project/reach-${++count}.js`, format: 'commonjs' });
  compileFunction(code, ['module', 'exports'])(module, module.exports);
  return module.exports;
}

test('every route to a stubbed closure sees the stub, and no other function is affected', () => {
  const property = fc.property(programs, (program) => {
    const exports = load(program);
    const chosen = exports.made[program.chosen % exports.made.length];
    const isMeant = ({ id, name }) => name === chosen.name && (program.byName || id === chosen.id);
    isolate(() => {
      const stubbing = program.byName ? whenPrivate(exports, chosen.name) : when(chosen.fn);
      stubbing.thenAnswer((call) => ['stubbed', program.callsReal ? call.callRealMethod() : call.args[0]]);
      for (const made of exports.made) {
        const real = [made.id, made.name, 7];
        const wanted = isMeant(made) ? ['stubbed', program.callsReal ? real : 7] : real;
        expect(made.routes.map((route) => route(7))).toEqual(made.routes.map(() => wanted));
      }
      verify(chosen.fn, times(chosen.routes.length)).calledWith(7);
    });
    expect(chosen.fn(7)).toEqual([chosen.id, chosen.name, 7]);
  });
  fc.assert(property, { seed: 8708, numRuns: 150 });
}, 120_000);
