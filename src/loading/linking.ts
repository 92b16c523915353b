// All that the hub asks of the table.
import type { PreparedModule } from '../modules/registry.js';
import { lendSeams } from '../seams/gates/lending.js';
import { claimRequest } from './fresh.js';
import { linkInitializers, type Guarding } from './guards.js';
import { takeChoice } from './requests.js';

export { noteWrittenOwner } from '../targets/written.js';
export { explaining } from './failures.js';
export { importFreshCopy, requireFreshCopy, wantsFresh } from './fresh.js';
export { announce, requestSuppression } from './requests.js';
export type { Guarding };

/** `undefined` for a module that runs as it is written. */
export function guardingOf(module: PreparedModule): Guarding | undefined {
  const request = claimRequest(module);
  lendSeams(module);
  return linkInitializers(module, request ? request.choice : takeChoice(module));
}
