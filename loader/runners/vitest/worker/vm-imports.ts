// In a vm pool, Vitest links by itself the ES modules that it otherwise leaves to Node.
import Module, { createRequire } from 'node:module';
import type { Host } from '../../../../src/for-adapters.js';
import { importingOnNode } from '../../../node/install.js';
import { unknownVitest } from '../unknown-vitest.js';
import { vmExecutors } from './internals.js';

const ownRequire = createRequire(__filename);

export function joinVmImports(): Pick<Host, 'syncBuiltins'> {
  const executors = vmExecutors();
  if (!executors) throw unknownVitest('its vm pools have changed', 'Run with --pool=forks.');
  const { cjs, esm } = executors;
  const { createEsModule } = esm;
  esm.createEsModule = (url, read, ...rest) => {
    const prepare = (source: string): string => importingOnNode().prepareImported(url, source);
    const readPrepared = (): string | Promise<string> => {
      const source = read();
      return typeof source === 'string' ? prepare(source) : source.then(prepare);
    };
    return createEsModule.call(esm, url, url.startsWith('file:') ? readPrepared : read, ...rest);
  };

  return {
    // Vitest copies the exports of a built-in module once, for `import`, and before Vitest 5 never again.
    syncBuiltins() {
      Module.syncBuiltinESMExports();
      for (const [id, module] of cjs.moduleCache ?? []) {
        if (!Module.isBuiltin(id) || module.status !== 'evaluated') continue;
        for (const [name, { value }] of Object.entries(Object.getOwnPropertyDescriptors(ownRequire(id)))) {
          if (value !== undefined && name !== 'default' && name in module.namespace) module.setExport(name, value);
        }
      }
    },
  };
}
