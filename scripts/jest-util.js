// All that jest-mock needs of jest-util, which would bring Node's file system into a browser.
export const isPromise = (value) => typeof value?.then === 'function';
