import { expect, test } from 'vitest';
import { fileKey, pathWithin } from '../../src/paths.js';

test.each([
  String.raw`C:\my app\src\tax.ts`,
  String.raw`c:\my app\src\tax.ts`,
  String.raw`\\?\c:\my app\src\tax.ts`,
  'c:/my app/src/tax.ts',
  '/C:/my app/src/tax.ts',
  'file:///c:/my%20app/src/tax.ts',
  'file:///c%3A/my%20app/src/tax.ts?copy=2#top',
])('%s has the key of every other spelling of that file', (spelling) => {
  expect(fileKey(spelling)).toBe('C:/my app/src/tax.ts');
  expect(pathWithin('c:\\my app\\', spelling)).toBe('src/tax.ts');
});

test.each([String.raw`\\nas\code\tax.ts`, String.raw`\\?\UNC\nas\code\tax.ts`, 'file://nas/code/tax.ts'])(
  '%s is a file on a share',
  (spelling) => expect(fileKey(spelling)).toBe('//nas/code/tax.ts'),
);

test('a path keeps the characters that a URL would escape', () => {
  expect(fileKey('/app/100%25/#a?.ts')).toBe('/app/100%25/#a?.ts');
  expect(fileKey('file:///app/100%/%23%C3%A9%ff/a.ts')).toBe('/app/100%/%23%C3%A9%ff/a.ts');
  expect(fileKey('file:///app/100%/%23%C3%A9.ts')).toBe('/app/100%/#é.ts');
});

test('a folder holds only what is below it', () => {
  expect(pathWithin('/app', '/app-2/tax.ts')).toBeUndefined();
  expect(pathWithin('C:\\app', 'D:\\app\\tax.ts')).toBeUndefined();
  expect(pathWithin('/', '/app/tax.ts')).toBe('app/tax.ts');
});
