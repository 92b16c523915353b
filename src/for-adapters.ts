// All that an adapter uses of the table.
export {
  host,
  setHost,
  type AsyncContext,
  type FreshImport,
  type Host,
  type Settlement,
  type SourcePosition,
} from './host.js';
export { forgetInitialized } from './loading/initialized.js';
export { preparedFiles, rememberNamespace } from './modules/for-pages.js';
export type { GlobMatch, ModuleMock, ModuleMocking } from './host.js';
export { unresolvedFreshImport, usageError } from './report/raise.js';
export { notJoined, refuseForeignHost, runnerInUse, type KnownRunner } from './report/runners.js';
export { fileScope, runInScope } from './table/current.js';
export { endScope, enterFile, openFile, openTest } from './table/lifecycle.js';
export { beginOuterSetUp } from './table/outer-set-up.js';
export type { Scope } from './table/scope.js';
export { rewrittenTextOf } from './reflection.js';
