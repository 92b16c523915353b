import { exec } from 'node:child_process';
import fs from 'node:fs';
import { promisify } from 'node:util';

const run = promisify(exec);
const read = promisify(fs.readFile);
const exists = fs.existsSync.bind(fs);

class Disk {
  size = fs.statSync;
  #list = fs.readdirSync;

  list(folder: string) {
    return this.#list(folder);
  }
}
const disk = new Disk();

export const removeBoth = (first: string, second: string, done: () => void) =>
  fs.unlink(first, () => fs.unlink(second, done));

export async function survey(path: string) {
  return [(await run('echo real')).stdout, await read(path), exists(path), disk.size(path), disk.list(path)];
}
