// What rewritten code talks to.
import { host } from '../host.js';
import { take } from '../modules/identify.js';
import { addMirror } from '../modules/mirrors.js';
import { addModule, PreparedModule } from '../modules/registry.js';
import type { Hub, ModuleLink, Registration } from '../protocol.js';
import { routeNew } from '../seams/construction.js';
import { lendSeams } from '../seams/lending.js';
import { dummy } from '../seams/gates.js';
import { claimRequest, importFreshCopy, requireFreshCopy, wantsFresh } from './fresh.js';
import { announce, requestSuppression, takeChoice } from './requests.js';
import { Selection, selections } from './selection.js';

function selectionFor(module: PreparedModule): Selection | undefined {
  const request = claimRequest(module);
  lendSeams(module);
  const choice = request ? request.choice : takeChoice(module);
  const selection = choice && new Selection(module, choice);
  if (selection) selections.set(module, selection);
  return selection;
}

function register(registration: Registration): ModuleLink {
  const { file, unprepared } = registration;
  const module = unprepared ? new PreparedModule(registration) : addModule(registration);
  const selection = unprepared ? undefined : selectionFor(module);
  return {
    take,
    dummy,
    construct: routeNew,
    enter: (wrapper, bindings) => module.enter(wrapper, bindings),
    skip: selection && ((initializer) => selection.skips(initializer)),
    standIn: (initializer) => selection?.standIn(initializer),
    request: announce,
    wantsFresh,
    importFresh: (specifier, load, resolved) => importFreshCopy(specifier, file, load, resolved),
    requireFresh: (specifier, require) => requireFreshCopy(specifier, file, require),
  };
}

export const hub: Hub = {
  register,
  adopt: (file, shim) => host()?.adopt?.(file, shim),
  mirror: addMirror,
  suppress: (requests) => requests.forEach(requestSuppression),
};
