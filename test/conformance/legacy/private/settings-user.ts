import { TIMEOUT } from './settings.js';

export function timeoutInMilliseconds(): number {
  return TIMEOUT * 1000;
}
