import { staysInItsFile } from './stays-in-its-file.js';

staysInItsFile('first');
