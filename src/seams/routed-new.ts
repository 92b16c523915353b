// The `new` of prepared code.

/** What `new` is applied to in place of each watched class that has no gate. */
export const standIns = new Map<unknown, unknown>();

/** Rewritten code applies `new` to what this gives. It is on the path of every `new`, so it must stay small. */
export function routeNew(callee: unknown, text?: string): unknown {
  if (typeof callee !== 'function') return text === undefined ? callee : notAConstructor(text);
  return standIns.size === 0 ? callee : (standIns.get(callee) ?? callee);
}

/** The engine would word this error with the text of our rewrite. */
function notAConstructor(text: string): unknown {
  return function thrower(): never {
    const error = new TypeError(`${text} is not a constructor`);
    Error.captureStackTrace?.(error, thrower);
    throw error;
  };
}
