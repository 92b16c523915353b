export * from './pricing.js';
export { save as store } from './documents.js';
