// Leads from the scripts that a page has loaded back to the files that they were made from.
import { dirname, resolve } from 'node:path';
import type * as Tracing from '@jridgewell/trace-mapping';
import type { SourcePosition } from '../../../../../src/for-adapters.js';
import { fileKey } from '../../../../../src/paths.js';
import type { Environment, ModuleNode } from './vite.js';

// eslint-disable-next-line @typescript-eslint/no-require-imports -- only a failure needs it
const loadTracing = (): typeof Tracing => require('@jridgewell/trace-mapping') as typeof Tracing;

const traces = new WeakMap<object, Tracing.TraceMap>();

function traceOf({ transformResult }: ModuleNode): Tracing.TraceMap | undefined {
  const map = transformResult?.map;
  if (!map?.mappings) return undefined;
  if (!traces.has(map)) traces.set(map, new (loadTracing().TraceMap)(map as Tracing.SourceMapInput));
  return traces.get(map);
}

const sourceFile = (module: ModuleNode, source: string): string => fileKey(resolve(dirname(module.file ?? ''), source));

async function moduleAt({ moduleGraph }: Environment, script: string): Promise<ModuleNode | undefined> {
  if (!URL.canParse(script)) return undefined;
  const { pathname, search } = new URL(script);
  return moduleGraph.getModuleByUrl(decodeURI(pathname) + search);
}

/** Lines and columns count from 1, as in a stack. */
function positionIn(module: ModuleNode, line: number, column: number): SourcePosition | undefined {
  const trace = traceOf(module);
  const found = trace && loadTracing().originalPositionFor(trace, { line, column: column - 1 });
  if (found?.source) return { file: sourceFile(module, found.source), line: found.line, column: found.column + 1 };
  return module.file ? { file: module.file, line, column } : undefined;
}

export async function originalPosition(
  environment: Environment,
  { file, line, column }: SourcePosition,
): Promise<SourcePosition | undefined> {
  const module = await moduleAt(environment, file);
  return module && positionIn(module, line, column);
}

/** The last source of a bundle is its entry, or else the module that the others were bundled for. */
export async function bundledFrom(environment: Environment, script: string): Promise<string | undefined> {
  const module = await moduleAt(environment, script);
  const source = module && traceOf(module)?.sources.at(-1);
  return source ? sourceFile(module, source) : undefined;
}

export function fileWithText({ moduleGraph, depsOptimizer }: Environment, text: string): string | undefined {
  const files = new Set<string | null | undefined>();
  for (const module of moduleGraph.idToModuleMap.values()) {
    const code = module.transformResult?.code ?? '';
    const start = code.indexOf(text);
    if (start < 0) continue;
    if (!depsOptimizer?.isOptimizedDepFile(module.id ?? '')) {
      files.add(module.file);
      continue;
    }
    const lines = code.slice(0, start).split('\n');
    files.add(positionIn(module, lines.length, (lines.at(-1) as string).length + 1)?.file);
  }
  return files.size === 1 ? ([...files][0] ?? undefined) : undefined;
}
