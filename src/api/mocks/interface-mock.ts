// A mock for a type that leaves nothing behind at run time.
import { contentsOf } from '../../matching/contents.js';
import { mockNames } from '../../matching/mock-names.js';
import { ownValue } from '../../reflection.js';
import { mockFunction } from '../../targets/mock-objects.js';
import { memberName } from '../../targets/owners.js';
import { withAnyMember } from './any-member.js';
import { deepObject } from './deep-mock.js';
import { behaviourOf, memberFilter, type Options } from './options.js';

export function mockInterface(values: object, options: Options): object {
  const { name = 'mock' } = options;
  const data = Object.create(
    Object.getPrototypeOf(values) as object | null,
    Object.getOwnPropertyDescriptors(values),
  ) as object;
  const held = Object.keys(data).map((key) => ownValue(data, key));
  const nested = contentsOf(held, { withInstances: true }).filter((value) => mockNames.has(value));
  const isMocked = memberFilter(options, name);
  const behaviour = behaviourOf(options, 'default', { self: () => mock });
  const mock: object =
    options.unstubbed === 'deep'
      ? deepObject(data, { name, nested, isMocked }, behaviour)
      : withAnyMember(data, {
          name,
          nested,
          isMocked,
          make: (key, real) =>
            mockFunction({ name: memberName(name, key), owner: mock, behaviour, real, whileQuiet: real }),
        });
  return mock;
}
