import { UsageError } from '../../../src/report/errors.js';
import type { Options } from '../../project/options.js';
import { checkSettings } from '../../project/settings.js';
import { OPTIONS_ORIGIN, withOurRuntime, type Joinable } from './provided.js';
import { runningJest } from './version.js';

export type { Options };

interface JestConfig extends Joinable {
  projects?: (string | JestConfig)[];
}

function extend(config: unknown, options: Options): unknown {
  if (typeof config === 'function') return (...args: unknown[]) => extend(config(...args), options);
  if (typeof config !== 'object' || config === null || Array.isArray(config)) {
    throw new UsageError(
      'INVALID_CONFIG',
      `withPowerseam needs a Jest config, or a function that gives one, not ${JSON.stringify(config)}. With no config of your own, give it {}.`,
    );
  }
  if (config instanceof Promise) return config.then((awaited) => extend(awaited, options));

  const { projects } = config as JestConfig;
  return {
    ...withOurRuntime(config, options, runningJest()?.major),
    ...(projects && { projects: projects.map((one) => (typeof one === 'string' ? one : extend(one, options))) }),
  };
}

/**
 * Gives a copy of a Jest config that prepares modules, after your own transformers, and undoes each test's stubs as it
 * ends. The config may be an object, or a function that gives one or a promise of one.
 *
 * @example
 * export default withPowerseam({ preset: 'ts-jest' });
 */
export function withPowerseam<Config extends object>(config: Config, options?: Options): Config {
  return extend(config, checkSettings(options, OPTIONS_ORIGIN)) as Config;
}
