export const checksums = Object.freeze({
  hot(text: string): number {
    'use no powerseam';
    return text.length;
  },
  cold(text: string): number {
    return text.length;
  },
});
