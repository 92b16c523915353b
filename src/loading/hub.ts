// What rewritten code talks to.
import { host } from '../host.js';
import { take } from '../modules/identify.js';
import { addMirror } from '../modules/mirrors.js';
import { addModule, PreparedModule } from '../modules/registry.js';
import type { Hub, InitializerLink, ModuleLink, Registration } from '../protocol.js';
import { routeNew } from '../seams/construction.js';
import { lendSeams } from '../seams/gates/lending.js';
import { dummy } from '../seams/gates/latch.js';
import { copying, loaded, read } from '../seams/swaps/routing.js';
import { noteWrittenOwner } from '../targets/written.js';
import { claimRequest, importFreshCopy, requireFreshCopy, wantsFresh } from './fresh.js';
import { IDLE, linkInitializers } from './guards.js';
import { announce, requestSuppression, takeChoice } from './requests.js';

function initializersOf(module: PreparedModule): InitializerLink {
  const request = claimRequest(module);
  lendSeams(module);
  return linkInitializers(module, request ? request.choice : takeChoice(module));
}

function register(registration: Registration): ModuleLink {
  const { file, unprepared } = registration;
  const module = unprepared ? new PreparedModule(registration) : addModule(registration);
  return {
    take,
    dummy,
    construct: routeNew,
    read,
    loaded,
    copying,
    written: noteWrittenOwner,
    enter: (wrapper, bindings) => module.enter(wrapper, bindings),
    ...(unprepared ? IDLE : initializersOf(module)),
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
