// Adds a resolve hook of an adapter's own.
import Module from 'node:module';
import { node } from '../../node/versions.js';

export interface Resolved {
  url: string;
  shortCircuit?: boolean;
}

type Context = { parentURL?: string; conditions: Iterable<string> };
type Next = (specifier: string, context: Context) => Resolved | Promise<Resolved>;
export type ResolveHook = (specifier: string, context: Context, next: Next) => ReturnType<Next>;

/** `create` may be sent to the hooks' thread as text, so it must use nothing from outside itself. */
export function addResolveHook(create: (argument: string) => ResolveHook, argument: string): void {
  if (node.hasDependableSyncHooks) {
    (Module as unknown as { registerHooks(hooks: object): void }).registerHooks({ resolve: create(argument) });
  } else {
    const code = `export const resolve = (${create.toString()})(${JSON.stringify(argument)});`;
    Module.register(`data:text/javascript,${encodeURIComponent(code)}`);
  }
}
