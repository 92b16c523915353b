// With `--delay`, a spec file goes on setting up after it has loaded. Until the run starts, each callback is therefore
// run in the scope of the file that scheduled it.
import { createHook } from 'node:async_hooks';
import { fileScope, type Scope } from '../../../src/for-adapters.js';
import { enterSpecFile } from '../common/spec-files.js';

export interface DelayedWork {
  /** The file that is loading, which other files' callbacks only interrupt. */
  setLoading(scope: Scope | undefined): void;
  stop(): void;
}

/** `beforeLeaving` is called while a file is still the current one. */
export function followDelayedWork(beforeLeaving: () => void): DelayedWork {
  const everyFile = fileScope();
  const schedulers = new Map<number, Scope>();
  let loading: Scope | undefined;
  const moveTo = (scope: Scope | undefined): void => {
    if (!scope || scope === fileScope()) return;
    beforeLeaving();
    enterSpecFile(scope);
  };
  const hook = createHook({
    init: (id) => void (fileScope() !== everyFile && schedulers.set(id, fileScope())),
    before: (id) => moveTo(schedulers.get(id)),
    after: () => moveTo(loading),
  }).enable();
  return {
    setLoading: (scope) => void (loading = scope),
    stop() {
      hook.disable();
      moveTo(everyFile);
    },
  };
}
