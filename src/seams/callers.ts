// A swapped function runs its real code only for a caller that is known to be tooling, or for its answer's own call.
import { apply } from '../built-ins.js';
import { host } from '../host.js';
import { isFunction, isPlainObject, ownValue, type AnyFunction } from '../reflection.js';
import { callerFrames, type Frame } from '../report/frames.js';
import { ANSWER_FRAME } from '../table/dispatch.js';

/** The nearest frames nearly always decide, and each one costs time. */
const DEPTHS = [4, 64];
/** Where `require` itself is written, so that the next frame is that of the code which asked for a module. */
const REQUIRE = /^node:internal\/modules\/helpers|[\\/]jest-runtime[\\/]/;

/** Real code that we call on the user's behalf goes through here, so that a stack shows it to be theirs. */
export function callForUser(fn: AnyFunction, receiver: unknown, args: unknown[]): unknown {
  return apply(fn, receiver, args);
}

/** A dependency acts for whoever called it, or for whoever is loading it. `undefined` if no frame decides. */
function isToolings(frames: Frame[]): boolean | undefined {
  let isInPackage = false;
  let isLoading = false;
  for (const [index, { side, name, file, isModuleBody }] of frames.entries()) {
    if (side === 'user') return false;
    if (side === 'package') [isInPackage, isLoading] = [true, isModuleBody];
    if (side === 'package' || side === 'platform') continue;
    const isRequirer = !REQUIRE.test(file) && REQUIRE.test(frames[index - 1]?.file ?? '') && side !== 'loader';
    // What a real built-in calls inside itself is its own affair.
    if (!isLoading || isRequirer) return !(name === callForUser.name && isInPackage);
  }
  return undefined;
}

let isLooking = false;

function looking(look: () => boolean): boolean {
  if (isLooking) return true;
  isLooking = true;
  try {
    return look();
  } finally {
    isLooking = false;
  }
}

/** `isPlatformsOwn` says, of a call that only Node's own code has led to, whether it is one to leave real. */
export function isCalledByTooling(entry: object, isPlatformsOwn?: (frames: Frame[]) => boolean): boolean {
  if (host()?.isCompiling?.()) return true;
  return looking(() => {
    for (const depth of DEPTHS) {
      const frames = callerFrames(entry, depth);
      const verdict = isToolings(frames);
      if (verdict === undefined && depth !== DEPTHS.at(-1)) continue;
      return verdict || !!isPlatformsOwn?.(frames);
    }
    return false;
  });
}

const holdsCallback = (value: unknown): boolean =>
  isFunction(value) || (isPlainObject(value) && Object.keys(value).some((key) => isFunction(ownValue(value, key))));

/**
 * Whether the running answer is itself the caller. A helper beside it counts too, unless the call that is being
 * answered brought a callback, which could then be what is calling.
 */
export function isCalledByAnswer(entry: object, answeredArgs: unknown[]): boolean {
  return looking(() => {
    const frames = callerFrames(entry, 16);
    const start = frames.findIndex(({ side }) => side === 'own');
    if (start < 0 || !frames.slice(start, start + 2).some(({ name }) => name === ANSWER_FRAME)) return false;
    const answer = frames[start - 1];
    return (
      start <= 1 ||
      (!answeredArgs.some(holdsCallback) && frames.slice(0, start).every(({ file }) => file === answer?.file))
    );
  });
}
