// No hook of Jasmine's is told that its spec has thrown, timed out or called `pending()`. Its `QueueRunner` is.
// https://github.com/jasmine/jasmine/blob/v5.1.0/src/core/QueueRunner.js
import { expectMembers, type Release } from '../common/adapter.js';

type Report = (error: unknown, ...rest: unknown[]) => void;

interface QueueRunner {
  onException: Report;
  fail: Report;
  execute(...args: unknown[]): void;
}

export interface WithQueueRunner {
  QueueRunner?: { prototype: QueueRunner };
  ParallelReportDispatcher?: new (onError: () => void) => { jasmineStarted(event: object): unknown };
}

/** From Jasmine 6 the class is not exported. So one is made, and caught as its constructor assigns a field. */
function catchQueueRunner({ ParallelReportDispatcher }: WithQueueRunner): QueueRunner | undefined {
  if (!ParallelReportDispatcher) return undefined;
  let prototype: QueueRunner | undefined;
  Object.defineProperty(Object.prototype, 'queueableFns', {
    configurable: true,
    set(this: object, value: unknown) {
      Object.defineProperty(this, 'queueableFns', { value });
      prototype = Object.getPrototypeOf(this) as QueueRunner;
    },
  });
  try {
    new ParallelReportDispatcher(() => {}).jasmineStarted({});
  } finally {
    Reflect.deleteProperty(Object.prototype, 'queueableFns');
  }
  return prototype;
}

export function onFailure(core: WithQueueRunner, release: Release, listener: (error: unknown) => void): void {
  const prototype = (core.QueueRunner?.prototype ?? catchQueueRunner(core)) as QueueRunner;
  expectMembers(release, 'QueueRunner', prototype, ['execute']);
  const { execute } = prototype;
  prototype.execute = function (...args) {
    for (const name of ['onException', 'fail'] as const) {
      const report = this[name];
      this[name] = (error, ...rest) => (listener(error), report.call(this, error, ...rest));
    }
    execute.apply(this, args);
  };
}
