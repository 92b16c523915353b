import { withPowerseam } from 'powerseam/jest';
import { expect, test } from 'vitest';

const invalid = (text: string) =>
  expect.objectContaining({ code: 'INVALID_CONFIG', message: expect.stringContaining(text) });

test('withPowerseam keeps the settings of a config, and does not change the object', () => {
  const make = () => ({ preset: 'ts-jest', globals: { REGION: 'EU' }, projects: ['web', { displayName: 'api' }] });
  const config = make();
  expect(withPowerseam(config, { strictStubs: true })).toMatchObject(make());
  expect(config).toEqual(make());
});

test('applying it twice is the same as applying it once', () => {
  const once = withPowerseam({ runtime: './own.js', projects: [{}] }, { packages: ['pg'] });
  expect(withPowerseam(once)).toEqual(once);
});

test("a project's own options win over those of its list", () => {
  const { projects } = withPowerseam(
    { projects: [withPowerseam({}, { strictStubs: false })] },
    { strictStubs: true, packages: ['pg'] },
  );
  expect(projects).toEqual([withPowerseam({}, { strictStubs: false, packages: ['pg'] })]);
});

test('a config may be a function, an async function or a promise', async () => {
  const wanted = withPowerseam({ verbose: true });
  expect(withPowerseam(() => ({ verbose: true }))()).toEqual(wanted);
  expect(await withPowerseam(async () => ({ verbose: true }))()).toEqual(wanted);
  expect(await withPowerseam(Promise.resolve({ verbose: true }))).toEqual(wanted);
});

test('a mistyped option, and a config that is none, are refused by name', () => {
  expect(() => withPowerseam({}, { strictStub: true } as any)).toThrow(invalid("Did you mean 'strictStubs'?"));
  expect(() => withPowerseam(undefined as any)).toThrow(invalid('needs a Jest config'));
});
