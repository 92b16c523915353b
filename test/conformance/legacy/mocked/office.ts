import calibrate, { MODEL, RANGE, scan, Scanner } from './scanner.js';
import * as scanner from './scanner.js';

const shared = new Scanner('usb-1');

export class Duplex extends Scanner {
  bothSides(): string {
    return `${this.read()} twice`;
  }
}

export const byName = () => scan(1);
export const byNamespace = (name: 'scan') => scanner[name](2);
export const byDefault = () => calibrate();
export const byDynamicImport = async () => (await import('./scanner.js')).scan(3);
export const byShared = () => shared.read();
export const open = (port: string) => new Scanner(port);
export const settings = () => ({ MODEL, RANGE });
