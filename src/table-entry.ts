// What is loaded when a test first uses powerseam.
export * as api from './index.js';
export * as linking from './loading/linking.js';
