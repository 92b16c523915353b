// Notices a runner as it loads, by the names of its files, and hands it to its adapter.
import { existsSync, readFileSync } from 'node:fs';
import Module, { createRequire } from 'node:module';
import { join } from 'node:path';
import { usageError } from '../../../src/for-adapters.js';
import type { Adapter, Installed } from './adapter.js';
import { isUnderAnotherRunner } from './joined.js';

type Moment = 'beforeLoad' | 'afterLoad';

// Taken now, since a test may stub it.
const { parse } = JSON;

function installedAt(folder: string, adapter: Adapter): Installed | undefined {
  const manifest = join(folder, 'package.json');
  if (!existsSync(manifest)) return undefined;
  const { name, version } = parse(readFileSync(manifest, 'utf8').trim()) as { name?: string; version: string };
  return name === adapter.package ? { name: adapter.name, version, folder } : undefined;
}

function refuseOlder({ name, version }: Installed, oldest: string): void {
  if (version.localeCompare(oldest, 'en', { numeric: true }) >= 0) return;
  const found = version.split('.', 2).join('.');
  throw usageError('NOT_INSTALLED', `powerseam needs ${name} ${oldest} or later; found ${found}. Update ${name}.`);
}

function handOver(adapter: Adapter, moment: Moment, module: NodeJS.Module, file: string): void {
  const path = file.replaceAll('\\', '/');
  for (const [ending, take] of Object.entries(adapter[moment] ?? {})) {
    const runner = path.endsWith(`/${ending}`) && installedAt(file.slice(0, -ending.length - 1), adapter);
    if (!runner) continue;
    try {
      refuseOlder(runner, adapter.oldest);
      take(module, runner);
    } catch (error) {
      // It is then a library that is being tested. If it does run tests, they are refused as they set up.
      if (!isUnderAnotherRunner(adapter.name)) throw error;
    }
  }
}

export function joinAsTheyLoad(adapters: Adapter[]): void {
  const endings = adapters.flatMap(({ beforeLoad, afterLoad }) => Object.keys({ ...beforeLoad, ...afterLoad }));
  const mayBeRunner = new RegExp(`(${endings.join('|').replaceAll('/', '[\\\\/]')})$`);
  const notice = (moment: Moment, module: NodeJS.Module, file: string): void => {
    if (mayBeRunner.test(file)) for (const adapter of adapters) handOver(adapter, moment, module, file);
  };

  // Every CommonJS file comes through here, imported or required.
  // https://github.com/nodejs/node/blob/v22.12.0/lib/internal/modules/cjs/loader.js
  const prototype = Module.prototype as unknown as { load(this: NodeJS.Module, file: string): void };
  const { load } = prototype;
  prototype.load = function (file) {
    notice('beforeLoad', this, file);
    load.call(this, file);
    notice('afterLoad', this, file);
  };

  for (const [file, module] of Object.entries(createRequire(__filename).cache)) {
    if (module) notice('beforeLoad', module, file);
    if (module?.loaded) notice('afterLoad', module, file);
  }
}
