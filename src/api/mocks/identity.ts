// The runner's `expect` compares by structure, and two mocks of one type have the same. But it compares tags first.
import { getOrAdd } from '../../reflection.js';
import { isCalledByTooling } from '../../seams/callers.js';

const tags = new WeakMap<object, string>();
let tagged = 0;

/** A tag that no other mock has, if the runner is what called `entry`. To other code, a mock looks like its type. */
export const tagForRunner = (mock: object, entry: object): string | undefined =>
  isCalledByTooling(entry) ? getOrAdd(tags, mock, () => `Mock${++tagged}`) : undefined;
