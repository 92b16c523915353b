// Asks V8 what a value does not show: the file that a function is written in, and the state of a promise.
import { createRequire } from 'node:module';
import { isAbsolute } from 'node:path';
import { fileURLToPath } from 'node:url';
import { runInThisContext } from 'node:vm';
import type * as Inspector from 'node:inspector';
import type { Settlement } from '../../src/for-adapters.js';

const SUBJECT = '__powerseamSubject';

type Internals = Map<string, Inspector.Runtime.RemoteObject | undefined>;

/** Gives `undefined` on a Node that was built without the inspector. */
function inspecting<Result>(
  subject: object,
  use: (internals: Internals, session: Inspector.Session, box: { value: unknown }) => Result,
): Result | undefined {
  // The inspector evaluates in the main realm, which under Jest is not ours.
  const mainGlobal = runInThisContext('globalThis') as Record<string, unknown>;
  const box = (mainGlobal[SUBJECT] = { value: subject as unknown });
  let session: Inspector.Session | undefined;
  try {
    session = new (createRequire(__filename)('node:inspector') as typeof Inspector).Session();
    session.connect();
    const internals: Internals = new Map();
    // A session in the same thread answers before `post` returns.
    session.post('Runtime.evaluate', { expression: `${SUBJECT}.value` }, (_, { result }) => {
      session?.post('Runtime.getProperties', { objectId: result.objectId ?? '', ownProperties: true }, (_, found) => {
        for (const { name, value } of found.internalProperties ?? []) internals.set(name, value);
      });
    });
    return use(internals, session, box);
  } catch {
    return undefined;
  } finally {
    Reflect.deleteProperty(mainGlobal, SUBJECT);
    session?.disconnect();
  }
}

/** Listing the scripts is the slow part, so each is remembered. */
const urls = new Map<string, string>();

export function fileOf(fn: object): string | undefined {
  const url = inspecting(fn, (internals, session) => {
    const scriptId = (internals.get('[[FunctionLocation]]')?.value as { scriptId?: string } | undefined)?.scriptId;
    if (!scriptId) return undefined;
    session.on('Debugger.scriptParsed', ({ params }) => urls.set(params.scriptId, params.url));
    if (!urls.has(scriptId)) session.post('Debugger.enable');
    return urls.get(scriptId);
  });
  return url?.startsWith('file:') ? fileURLToPath(url) : url && isAbsolute(url) ? url.replace(/\?.*/, '') : undefined;
}

export const settlementOf = (promise: object): Settlement | undefined =>
  inspecting(promise, (internals, session, box) => {
    const state: unknown = internals.get('[[PromiseState]]')?.value;
    if (state !== 'fulfilled' && state !== 'rejected') return { type: 'incomplete', value: undefined };
    const { objectId, unserializableValue, value } = internals.get('[[PromiseResult]]') ?? {};
    session.post('Runtime.evaluate', { expression: SUBJECT }, (_, { result }) => {
      session.post('Runtime.callFunctionOn', {
        objectId: result.objectId,
        functionDeclaration: 'function (value) { this.value = value; }',
        arguments: [{ objectId, unserializableValue, value }],
      });
    });
    return { type: state, value: box.value };
  });
