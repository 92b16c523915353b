// Checks the arguments that a stub or a verification wants.
import { contentsOf } from '../matching/contents.js';
import { isRestMatcher } from '../matching/matcher.js';
import { isFunction } from '../reflection.js';
import { invalid } from '../report/usage.js';
import * as matchers from './matchers.js';
import { misuseAmong } from './misuse.js';

const matcherMakers = new Map<unknown, string>(Object.entries(matchers).map(([name, make]) => [make, name]));

export function asWanted(args: unknown[]): unknown[] {
  const compared = isRestMatcher(args.at(-1)) ? args.slice(0, -1) : args;
  const misuse = misuseAmong(compared);
  if (misuse) throw invalid(misuse);
  const uncalled = contentsOf(compared, { withMatchers: true }).find(
    (part) => isFunction(part) && matcherMakers.has(part),
  );
  const name = matcherMakers.get(uncalled);
  if (name) throw invalid(`${name} makes a matcher, so it must be called: write ${name}().`);
  return args;
}
