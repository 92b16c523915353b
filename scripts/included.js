// For the bundles that include other people's code.
import { readdirSync, readFileSync } from 'node:fs';
import { join } from 'node:path';

export const WITHOUT_JEST_UTIL = { 'jest-util': './scripts/jest-util.js' };

export function licencesOf(root, { inputs }) {
  const folders = new Set(
    Object.keys(inputs).flatMap((input) => /.*node_modules\/(@[^/]+\/)?[^/]+/.exec(input)?.[0] ?? []),
  );
  return [...folders]
    .sort()
    .map((folder) => {
      const licence = readdirSync(join(root, folder)).find((name) => /^licen[cs]e/i.test(name));
      const name = folder.replace(/.*node_modules\//, '');
      return `/*! This file includes ${name}.\n\n${readFileSync(join(root, folder, licence), 'utf8')}*/\n`;
    })
    .join('');
}
