// The whole test-time half as one value. A realm keeps the first copy that it loads, under a registered symbol, so
// there is one table however often the package is loaded: by import and by require, or after `resetModules`.
import * as hosting from './for-adapters.js';
import * as api from './index.js';
import { hub } from './loading/hub.js';
import { HUB_KEY } from './protocol.js';
import { showTextAsWritten } from './seams/function-text.js';

showTextAsWritten();

Object.defineProperty(globalThis, Symbol.for(HUB_KEY), { value: { ...hub, api, hosting }, configurable: true });
