import { existsSync } from 'node:fs';
import { delimiter, join } from 'node:path';

const NAMES = ['chromium', 'chromium-browser', 'google-chrome'];

const onPath = () =>
  (process.env.PATH ?? '')
    .split(delimiter)
    .flatMap((folder) => NAMES.map((name) => join(folder, name)))
    .find((path) => existsSync(path));

/** The path of the browser that the tests drive, if there is one. */
export const chromium = process.env.CHROMIUM_PATH || onPath();

export const NO_CHROMIUM =
  'Skipped the browser tests, as there is no Chromium on PATH. To run them, install it (on Debian: apt-get install chromium) or set CHROMIUM_PATH to its executable.';
