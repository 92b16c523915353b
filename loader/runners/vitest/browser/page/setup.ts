// The set-up file. Vitest evaluates it for every test file, so it only hands over to code that the page keeps loaded.
import * as vitest from 'vitest';
import { startInBrowser } from './host.js';

startInBrowser(vitest);
