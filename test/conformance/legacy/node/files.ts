import fs, { readFileSync } from 'node:fs';
import * as fsNamespace from 'node:fs';
import bareFs, { readFileSync as bareReadFileSync } from 'fs';
import { readFile } from 'node:fs/promises';
import { randomUUID } from 'node:crypto';

export function readInEveryForm(path: string): string[] {
  return [
    readFileSync(path, 'utf8'),
    fs.readFileSync(path, 'utf8'),
    fsNamespace.readFileSync(path, 'utf8'),
    bareReadFileSync(path, 'utf8'),
    bareFs.readFileSync(path, 'utf8'),
  ];
}

export function readLater(path: string): Promise<string> {
  return readFile(path, 'utf8');
}

export function newOrderId(): string {
  return `order-${randomUUID()}`;
}
