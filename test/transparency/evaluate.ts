// Runs CommonJS in this realm, as written or prepared.
import { compileFunction } from 'node:vm';
import 'powerseam';
import { instrument } from 'powerseam/transform';

let count = 0;

export function evaluate(source: string, globals: Record<string, unknown> = {}): any {
  const module = { exports: {} };
  const names = ['module', 'exports', ...Object.keys(globals)];
  compileFunction(source, names).call(module.exports, module, module.exports, ...Object.values(globals));
  return module.exports;
}

export const prepare = (source: string, filename = `/project/module-${++count}.js`) =>
  instrument(source, { filename, format: 'commonjs' }).code;

export const lineCount = (text: string) => text.split(/\r\n|[\r\n\u2028\u2029]/).length;

/** What a call comes to, with its promise awaited and its iterator drained. */
export async function outcomeOf(call: () => any): Promise<unknown> {
  try {
    const value = await call();
    if (typeof value?.next !== 'function') return { value };
    const yielded = [];
    for await (const item of value) yielded.push(item);
    return { yielded };
  } catch (error) {
    return { threw: `${error.name}: ${error.message}` };
  }
}
