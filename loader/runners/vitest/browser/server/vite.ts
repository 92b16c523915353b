// Vite's types, reached through Vitest's, since Vite is no dependency of ours.
import type { ViteUserConfig } from 'vitest/config';
import type { TestProject } from 'vitest/node';

export type Server = TestProject['vite'];
export type ResolvedConfig = Server['config'];
export type Environment = Server['environments']['client'];
export type ModuleNode = NonNullable<ReturnType<Environment['moduleGraph']['getModuleById']>>;
export type OptimizeDeps = NonNullable<ViteUserConfig['optimizeDeps']>;
