// The built-ins that we need real. They are taken with the registry, before any test can stub or fake them.

type Timers = { setTimeout(run: () => void, milliseconds: number): unknown; clearTimeout(timer: unknown): void };

export const { setTimeout, clearTimeout } = globalThis as unknown as Timers;
export const { atob } = globalThis;
export const { parse: parseJson } = JSON;
export const { apply, construct, get } = Reflect;
export const { toString: functionToString } = Function.prototype;
export const { then } = Promise.prototype;
export const { getTime } = Date.prototype;
export const { forEach: forEachOfMap } = Map.prototype;
export const { forEach: forEachOfSet } = Set.prototype;
