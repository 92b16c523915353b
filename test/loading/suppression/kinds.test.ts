import { beforeAll, describe, expect, test } from 'vitest';
import { sharedInstall } from '../support.js';
import { CASES, IO } from './cases.js';

const makePackage = sharedInstall('loading');

const NAMES = '{ connect, log, check, socket, Entity, Strict }';
const withIo = (file: string, source: string) =>
  `${file.endsWith('.cjs') ? `const ${NAMES} = require('./io.cjs');` : `import ${NAMES} from './io.cjs';`}\n${source}`;

describe('a module is loaded with', () => {
  let observed;

  beforeAll(async () => {
    const loads = Object.entries(CASES).map(
      ([file, { options = { suppress: true }, seen }]) =>
        `await observe(${JSON.stringify(file)}, ${JSON.stringify(options)}, (copy) => ${seen?.[0]});`,
    );
    observed = await makePackage({
      ...Object.fromEntries(Object.entries(CASES).map(([file, { source }]) => [file, withIo(file, source)])),
      'io.cjs': IO,
      'tsconfig.json': '{ "compilerOptions": { "experimentalDecorators": true } }',
      'main.js': `
        import { importFresh } from 'powerseam';
        import io from './io.cjs';
        const observed = {};
        async function observe(file, options, look) {
          const outcome = await importFresh(() => import('./' + file), options).then(
            (copy) => ({ seen: look(file.endsWith('.cjs') ? copy.default : copy) }),
            (error) => ({ error: error.name + ': ' + error.message }),
          );
          observed[file] = { ...outcome, ran: io.ran.splice(0) };
        }
        ${loads.join('\n')}
        console.log(JSON.stringify(observed));`,
    }).observe('main.js');
  });

  test.for(Object.entries(CASES))('%s', ([file, { ran = [], seen, error }]) => {
    const refusal = error && expect.stringMatching(new RegExp(`^UsageError: [^]*${error.source}`));
    expect(observed[file]).toEqual({ ran, seen: seen?.[1], error: refusal });
  });
});

test('globs, repeated requests and the modules beside a suppressed one', async () => {
  const asking = (...calls: string[]) =>
    `import { suppressStaticInitializationFor } from 'powerseam';
    ${calls.map((call) => `suppressStaticInitializationFor(${call});`).join('\n')}`;
  const { observe } = makePackage({
    'io.cjs': IO,
    'app/a.js': "import { connect, log } from '../io.cjs'; export const a = connect('a'), b = log('a');",
    'app/[id].js': "import { connect, log } from '../io.cjs'; connect('id'); log('id'); export const c = connect('c');",
    'app/a.test.js': "import { log } from '../io.cjs'; log('test');",
    'beside/extends.js': "import { a } from '../app/a.js'; export class User extends a.Model {}",
    'beside/reads.js': "import { a } from '../app/a.js';\nexport const url = a.url;",
    'empty.js': asking("'./nothing/**'"),
    'misspelt.js': asking("'./app/**', { only: ['conect'] }"),
    'late.js': asking("'./app/*.js', { except: ['log'] }"),
    'right.js': asking(
      "'./app/**', { only: ['a'] }",
      "'./app/[id].js', { only: ['log'] }",
      "'./app/[id].js', { only: ['c'] }",
    ),
    'main.js': `
      import { ran } from './io.cjs';
      const outcomes = [];
      for (const file of ['empty', 'misspelt', 'right', 'app/a', 'app/[id]', 'app/a.test', 'beside/extends', 'beside/reads', 'late'])
        outcomes.push(await import('./' + file + '.js').then(() => ran.splice(0), (error) => error.code + ' ' + error.message));
      console.log(JSON.stringify(outcomes));`,
  });
  expect(await observe('main.js')).toEqual([
    expect.stringMatching(/^INVALID_ARGUMENT .* finds no file for the glob '.\/nothing\/\*\*'/),
    expect.stringMatching(/^NO_SUCH_MEMBER .*'conect'/),
    [],
    ['log a'],
    ['connect id'],
    ['log test'],
    [],
    expect.stringMatching(/^INVALID_ARGUMENT beside\/reads.js:2:\d+ reads a [^]*except: \['a'\]/),
    expect.stringMatching(/^ALREADY_INITIALIZED app\//),
  ]);
});

test("a CommonJS copy is not left in its import cycle's other module", async () => {
  const { observe } = makePackage({
    'a.cjs': "exports.b = require('./b.cjs'); exports.id = require('node:crypto').randomUUID();",
    'b.cjs': "const a = require('./a.cjs'); exports.kind = () => typeof a.id;",
    'main.cjs': `
      const { importFresh } = require('powerseam');
      const copy = importFresh(() => require('./a.cjs'), { suppress: true });
      console.log(JSON.stringify([copy.b.kind(), require('./a.cjs').b.kind(), require('./b.cjs').kind()]));`,
  });
  expect(await observe('main.cjs')).toEqual(['undefined', 'string', 'string']);
});

test('work that is kept, and trips over a suppressed value in the shared copy, is told what mends it', async () => {
  const body = 'const pool = connect(), holder = { pool };\nconst url = log(((one) => one.pool.url)(holder));';
  const { observe } = makePackage({
    'app/io.cjs': IO,
    'app/a.cjs': withIo('a.cjs', body),
    'app/b.mjs': withIo('b.mjs', body),
    'main.cjs': `
      const { suppressStaticInitializationFor } = require('powerseam');
      suppressStaticInitializationFor('./app/{a,b}.*', { except: ['url'] });
      const loads = [(async () => void require('./app/a.cjs'))(), import('./app/b.mjs')];
      Promise.allSettled(loads).then((all) => console.log(JSON.stringify(all.map(({ reason }) => String(reason)))));`,
  });
  expect(await observe('main.cjs')).toEqual([
    expect.stringMatching(/^UsageError: app\/a.cjs:3:[^]*'pool' in app\/a.cjs .*except: \['pool'\]/),
    expect.stringMatching(/^UsageError: app\/b.mjs:3:[^]*'pool' in app\/b.mjs .*except: \['pool'\]/),
  ]);
});
