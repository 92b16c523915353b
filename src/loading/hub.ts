// What rewritten code talks to. Until a test uses the table, all of it is answered without loading that.
import { host } from '../host.js';
import { take } from '../modules/identify.js';
import { addMirror } from '../modules/mirrors.js';
import { addModule, PreparedModule } from '../modules/registry.js';
import type { Hub, ModuleLink, Registration } from '../protocol.js';
import { dummy } from '../seams/gates/latch.js';
import { routeNew } from '../seams/routed-new.js';
import { copying, loaded, read } from '../seams/swaps/routing.js';
import { noteRun } from './initialized.js';
import type * as Linking from './linking.js';

/** The part of the table that a module may need. `ifLoaded` does not load it. */
export interface LazyLinking {
  load(): typeof Linking;
  ifLoaded(): typeof Linking | undefined;
}

const UNGUARDED: Linking.Guarding = { skip: undefined, standIn: () => undefined, careful: () => (value) => value };

export function createHub({ load, ifLoaded }: LazyLinking): Hub {
  function guardingOf(module: PreparedModule): Linking.Guarding | undefined {
    const linking = ifLoaded();
    return linking ? linking.guardingOf(module) : void noteRun(module);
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
      enter: (wrapper, bindings) => module.enter(wrapper, bindings),
      ...((unprepared ? undefined : guardingOf(module)) ?? UNGUARDED),
      explaining: (run, isImport) => load().explaining(run, isImport),
      written: (owner, key) => load().noteWrittenOwner(owner, key),
      request: (request) => load().announce(request),
      wantsFresh: () => !!ifLoaded()?.wantsFresh(),
      importFresh: (specifier, run, resolved) => load().importFreshCopy(specifier, file, run, resolved),
      requireFresh: (specifier, require) => load().requireFreshCopy(specifier, file, require),
    };
  }

  return {
    register,
    adopt: (file, shim) => host()?.adopt?.(file, shim),
    mirror: addMirror,
    suppress: (requests) => requests.forEach(load().requestSuppression),
  };
}
