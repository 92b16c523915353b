// The registry: what every prepared module and adapter needs, in a file that stubs nothing too. A realm keeps the first
// copy that it loads, under a registered symbol, so there is one table however often the package is loaded: by import
// and by require, or after `resetModules`.
import * as hosting from './for-adapters.js';
import { createHub } from './loading/hub.js';
import { HUB_KEY } from './protocol.js';
import { showTextAsWritten } from './seams/function-text.js';
import type * as Table from './table-entry.js';

export function install(loadTable: () => typeof Table): void {
  let table: typeof Table | undefined;
  function load(): typeof Table {
    if (!table) hosting.host()?.beforeFirstUse?.();
    return (table ??= loadTable());
  }
  const value = {
    ...createHub({ load: () => load().linking, ifLoaded: () => table?.linking }),
    hosting,
    get api() {
      return load().api;
    },
  };
  showTextAsWritten();
  Object.defineProperty(globalThis, Symbol.for(HUB_KEY), { value, configurable: true });
}
