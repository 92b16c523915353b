import { cpSync } from 'node:fs';
import { join } from 'node:path';
import { chromium } from '../../browser/chromium.js';
import type { Variant } from '../support/conformance.js';
import { fixtureFolder } from '../support/installs.js';
import { vitestAt } from './vitest.js';

/** The project is fixtures/hosts/browser, with the dependencies of one major version of Vitest. */
export const browserAt = (major: number): Variant => ({
  ...vitestAt(major),
  name: `Vitest ${major}, Chromium`,
  fixture: `browser-${major}`,
  env: { CHROMIUM_PATH: chromium ?? '' },
  arrange(folder) {
    cpSync(fixtureFolder('browser'), folder, { recursive: true });
    cpSync(join(folder, 'packages'), join(folder, 'node_modules'), { recursive: true });
  },
  without: /\/specs\/node\//,
});

const conformanceAt = (major: number): Variant => {
  const base = browserAt(major);
  return { ...base, args: [...base.args, '--config=conformance.config.js'], quick: major === 4 };
};

export const variants: Variant[] = chromium ? [4, 5].map(conformanceAt) : [];
