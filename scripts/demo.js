// `npm run demo`: runs examples/orders under both runners, then one test that is meant to fail.
import { spawnSync } from 'node:child_process';
import { fileURLToPath } from 'node:url';

const example = fileURLToPath(new URL('../examples/orders', import.meta.url));
const vitest = fileURLToPath(new URL('../node_modules/vitest/vitest.mjs', import.meta.url));
const withPowerseam = ['--import', 'powerseam/register'];

const announce = (title) => console.log(`\n=== ${title} ===\n`);
const node = (args, stdio) => spawnSync(process.execPath, args, { cwd: example, stdio, encoding: 'utf8' });

function mustPass(runner, args) {
  announce(`examples/orders under ${runner}`);
  if (node(args, 'inherit').status === 0) return;
  console.error(`\nThe example failed under ${runner}.`);
  process.exit(1);
}

mustPass('node:test', [...withPowerseam, '--test', '--test-reporter=spec', 'test/orders.test.ts']);
mustPass('Vitest', [vitest, 'run', '--reporter=verbose']);

announce('A verification that FAILS ON PURPOSE, to show its message');
const { stdout, stderr } = node([...withPowerseam, '--test-reporter=spec', 'test/fails-on-purpose.ts']);
// From the error's name to its first frame. The runner's own report would read as if the demo had failed.
const [message] = /^ *VerificationError[^]*?^ +at .*/m.exec(stdout) ?? [];
if (!message) {
  console.error(`The verification did not fail as it was meant to:\n${stdout}${stderr}`);
  process.exit(1);
}
console.log(message);

announce('The demo passed. The failure above was meant');
