// Fake timers or the runner's own mocks may cover a stand-in of ours, and put it back after our scope has ended.

/** Each says whether it is done. */
let waiting: (() => boolean)[] = [];
/** Most covers are never lifted, so the oldest are given up. A stand-in that does come back only passes calls on. */
const MAX_WAITING = 100;

export function undoLater(attempt: () => boolean): void {
  waiting = [attempt, ...waiting.slice(0, MAX_WAITING)];
}

export function retryLateUndos(): void {
  if (waiting.length > 0) waiting = waiting.filter((attempt) => !attempt());
}
