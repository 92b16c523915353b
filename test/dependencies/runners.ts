import { chromium } from '../browser/chromium.js';
import { variants } from '../hosts/support/variants.js';

const named = (name: string) => variants.find((variant) => variant.name === name);

export const nodeTest = named('node:test, ESM');
export const vitest = named('Vitest 4, forks');
export const jest = named('Jest 30, babel-jest');
export const jestAsModules = named('Jest 30, native ESM');
export const mocha = named('Mocha 12, ESM');
export const browser = chromium ? named('Vitest 4, Chromium') : undefined;

export const failuresOf = ({ tests }) =>
  tests.filter(({ state }) => state !== 'passed').map(({ title, errors }) => `${title}: ${errors[0]?.slice(0, 260)}`);
