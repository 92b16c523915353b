// Vite bundles dependencies ahead of the run, past every plugin. Those that the settings name must be prepared anyway.
import { existsSync, readFileSync, realpathSync } from 'node:fs';
import { createRequire } from 'node:module';
import { join } from 'node:path';
import type { Plugin as EsbuildPlugin } from 'esbuild';
import { BUILD } from '../../../../project/cache.js';
import { loadPlanner } from '../../../../project/lazy.js';
import { createSelector } from '../../../../project/selection.js';
import type { Settings } from '../../../../project/settings.js';
import { joinSourceMap } from '../../../../project/source-maps.js';
import type { Rewritten } from '../../../../transform/plan.js';
import type { OptimizeDeps } from './vite.js';

const JAVASCRIPT = /\.[cm]?js$/;

/** Whether a browser can load the package as it is: it is made of ES modules, and so is all that it depends on. */
function needsNoBundling(name: string, from: string, seen = new Set<string>()): boolean {
  const candidates = createRequire(join(from, 'package.json')).resolve.paths(name) ?? [];
  const found = candidates.map((modules) => join(modules, name)).find((path) => existsSync(join(path, 'package.json')));
  if (!found) return false;
  const folder = realpathSync(found);
  if (seen.has(folder)) return true;
  seen.add(folder);
  const manifest = JSON.parse(readFileSync(join(folder, 'package.json'), 'utf8')) as Record<string, unknown>;
  const dependencies = Object.keys(manifest.dependencies ?? {}).filter((other) => !other.startsWith('@types/'));
  const isModule = manifest.type === 'module' || 'module' in manifest;
  return isModule && dependencies.every((other) => needsNoBundling(other, folder, seen));
}

function bundlerPlugins(settings: Settings, usesRolldown: boolean): OptimizeDeps {
  const whyLeftOut = createSelector(settings);
  const prepare = (file: string, read: () => string): Rewritten | undefined => {
    if (!JAVASCRIPT.test(file) || whyLeftOut(file)) return undefined;
    const plan = loadPlanner().tryPlan(read(), { filename: file, format: 'detect', strict: true });
    return 'rewrite' in plan ? plan.rewrite() : undefined;
  };
  // Vite keeps its bundles until the name of a plugin changes.
  const name = `powerseam:${JSON.stringify([BUILD, settings.packages, settings.exclude])}`;
  if (usesRolldown) {
    const transform = (source: string, id: string): Rewritten | undefined => prepare(id, () => source);
    return { rolldownOptions: { plugins: [{ name, transform }] } };
  }
  const setup: EsbuildPlugin['setup'] = (bundler) =>
    bundler.onLoad({ filter: /node_modules/, namespace: 'file' }, ({ path }) => {
      const prepared = prepare(path, () => readFileSync(path, 'utf8'));
      return prepared && { contents: joinSourceMap(prepared) };
    });
  return { esbuildOptions: { plugins: [{ name, setup }] } };
}

/** A package that is served as it is behaves like the project's own code. The rest are prepared as they are bundled. */
export function bundlingOf(settings: Settings, usesRolldown: boolean): OptimizeDeps {
  const { packages, root } = settings;
  return {
    exclude: ['powerseam', ...packages.filter((name) => needsNoBundling(name, root))],
    ...(packages.length > 0 && bundlerPlugins(settings, usesRolldown)),
  };
}
