import { readdirSync, readFileSync } from 'node:fs';
import { join, relative } from 'node:path';
import { expect, test } from 'vitest';
import { runNode, withHost } from '../hosts/support/run.js';
import { browserAt } from '../hosts/variants/browser.js';

const host = browserAt(4);

/** Prints what the dev server gives for each module, and which plugins it has. */
const SERVE = `
  import { createServer } from 'vite';
  const server = await createServer({ logLevel: 'silent', server: { port: 0, watch: null } });
  await server.listen();
  const served = {};
  for (const path of ['src/rates.ts', 'src/Price.tsx', 'src/Greeting.vue', 'src/receipt.ts']) {
    const text = await (await fetch(server.resolvedUrls.local[0] + path)).text();
    // The version of a bundled dependency is a hash of the config and of the time.
    served[path] = text.replace(/\\?v=\\w+/g, '').replace(/\\/\\/# sourceMappingURL.*/, '');
  }
  console.log(JSON.stringify({ served, plugins: server.config.plugins.map(({ name }) => name) }));
  await server.close();`;

async function node(folder: string, args: string[], withPlugin: boolean): Promise<string> {
  const { code, output } = await runNode(folder, { args, env: { WITH_POWERSEAM: withPlugin ? 'yes' : '' } });
  expect(code, output).toBe(0);
  return output;
}

async function build(folder: string, withPlugin: boolean): Promise<Record<string, string>> {
  await node(folder, ['node_modules/vite/bin/vite.js', 'build'], withPlugin);
  const files = readdirSync(join(folder, 'dist'), { recursive: true, withFileTypes: true })
    .filter((entry) => entry.isFile())
    .map((entry) => join(entry.parentPath, entry.name));
  return Object.fromEntries(files.map((file) => [relative(folder, file), readFileSync(file, 'latin1')]));
}

const INTEROP = /const \w+ = __vite__cjsImport[^;]*;/g;

/** Vite writes its declarations for CommonJS imports in whichever order they happen to resolve. */
const withInteropInOrder = (served: Record<string, string>) =>
  Object.values(served).map((code) => [code.replace(INTEROP, ''), code.match(INTEROP)?.sort()]);

test('a production build is byte for byte the same with and without the plugin', () =>
  withHost(host, {}, async (folder) => {
    const plain = await build(folder, false);

    expect(Object.values(plain).join()).toContain('taxRate');
    expect(await build(folder, true)).toEqual(plain);
  }));

test('vite dev serves the same code with and without the plugin', () =>
  withHost(host, {}, async (folder) => {
    const serve = async (withPlugin) =>
      JSON.parse(await node(folder, ['--input-type=module', '--eval', SERVE], withPlugin));

    const [plain, withPlugin] = [await serve(false), await serve(true)];

    expect(withPlugin.plugins.filter((name) => !plain.plugins.includes(name))).toEqual(['powerseam']);
    expect(plain.served['src/rates.ts']).toContain('function lookup');
    expect(withInteropInOrder(withPlugin.served)).toEqual(withInteropInOrder(plain.served));
  }));
