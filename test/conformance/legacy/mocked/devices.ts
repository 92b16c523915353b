export * from './scanner.js';
export * as scanning from './scanner.js';
export const KINDS = ['scanner'];
