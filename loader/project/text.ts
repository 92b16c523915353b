// Reads a file as tsc does: UTF-8, or UTF-16 where a byte order mark says so.
import fs from 'node:fs';

// Taken now, since a test may stub it.
const { readFileSync } = fs;

function decodeText(bytes: Buffer): string {
  const mark = bytes.length < 2 ? 0 : bytes.readUInt16BE(0);
  if (mark === 0xfffe) return bytes.toString('utf16le', 2);
  if (mark === 0xfeff)
    return Buffer.from(bytes.subarray(2, bytes.length & ~1))
      .swap16()
      .toString('utf16le');
  return bytes.toString('utf8').replace(/^\uFEFF/, '');
}

export const readText = (file: string): string => decodeText(readFileSync(file));
