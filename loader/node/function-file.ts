// Asks V8 which file a function is written in. A function with no gate carries no other sign of it.
import { createRequire } from 'node:module';
import { isAbsolute } from 'node:path';
import { fileURLToPath } from 'node:url';
import { runInThisContext } from 'node:vm';
import type * as Inspector from 'node:inspector';

const SUBJECT = '__powerseamSubject';
const files = new WeakMap<object, string | undefined>();

function scriptUrlOf(fn: object): string | undefined {
  const { Session } = createRequire(__filename)('node:inspector') as typeof Inspector;
  const session = new Session();
  // The inspector evaluates in the main realm, which under Jest is not ours.
  const mainGlobal = runInThisContext('globalThis') as Record<string, unknown>;
  const urls = new Map<string, string>();
  let scriptId = '';
  session.connect();
  mainGlobal[SUBJECT] = fn;
  try {
    // A session in the same thread answers before `post` returns.
    session.post('Runtime.evaluate', { expression: SUBJECT }, (_, { result }) => {
      session.post(
        'Runtime.getProperties',
        { objectId: result.objectId ?? '', ownProperties: true },
        (_, { internalProperties }) => {
          const location = internalProperties?.find(({ name }) => name === '[[FunctionLocation]]');
          scriptId = (location?.value?.value as { scriptId?: string } | undefined)?.scriptId ?? '';
        },
      );
    });
    session.on('Debugger.scriptParsed', ({ params }) => urls.set(params.scriptId, params.url));
    if (scriptId) session.post('Debugger.enable');
    return urls.get(scriptId);
  } finally {
    Reflect.deleteProperty(mainGlobal, SUBJECT);
    session.disconnect();
  }
}

export function fileOf(fn: object): string | undefined {
  if (!files.has(fn)) {
    try {
      const url = scriptUrlOf(fn) ?? '';
      files.set(
        fn,
        url.startsWith('file:') ? fileURLToPath(url) : isAbsolute(url) ? url.replace(/\?.*/, '') : undefined,
      );
    } catch {
      // A Node built without the inspector gets the general wording.
      files.set(fn, undefined);
    }
  }
  return files.get(fn);
}
