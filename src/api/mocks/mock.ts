import { looksLikeModule, moduleOf } from '../../modules/namespaces.js';
import { classesOf, isFunction, isObject, memberKeys, nameOf, remove } from '../../reflection.js';
import { capturePlace } from '../../report/places.js';
import { invalid, requireLoader, wrongArgument } from '../../report/usage.js';
import { constructionTarget } from '../../seams/construction.js';
import { currentScope } from '../../table/current.js';
import type { Answer } from '../../table/model.js';
import { addStub } from '../../table/watches.js';
import { mockFunction } from '../../targets/mock-objects.js';
import { asClass } from '../arguments.js';
import { Handle } from '../handle.js';
import { mockInstance } from './class-mock.js';
import { mockInterface } from './interface-mock.js';
import { readOptions } from './options.js';

/** These would pass for values, and give a mock that runs real code or ignores its options. */
function checkValues(values: object, hasOptions: boolean): void {
  if (looksLikeModule(values) || moduleOf(values))
    throw invalid('mock was given a module. To mock its functions, use mockStatic(module).');
  const [type] = classesOf(values);
  if (type && memberKeys(type.prototype).length > 0) {
    throw invalid(
      `mock was given an instance, whose methods would stay real. Use mock(${nameOf(type)}) for a mock, or spy(object) to record this one.`,
    );
  }
  if (!hasOptions && ['unstubbed', 'snapshotArguments'].some((option) => Object.hasOwn(values, option))) {
    throw invalid('mock takes values first and options second: write mock({}, options).');
  }
}

export function mock(subject: unknown = {}, givenOptions?: unknown): object {
  const options = readOptions('mock', givenOptions);
  if (isFunction(subject) && isObject(subject.prototype)) return mockInstance(subject, options);
  if (isObject(subject) && !isFunction(subject)) {
    checkValues(subject, givenOptions !== undefined);
    return mockInterface(subject, options);
  }
  throw wrongArgument('mock', 'a class, an object of values or nothing (for a function, use fn())', subject);
}

export function fn(name: unknown = 'fn'): object {
  if (typeof name !== 'string')
    throw wrongArgument('fn', 'a name or nothing (give it behaviour with when(f).thenCall(…))', name);
  return mockFunction({ name, behaviour: { unstubbed: 'default' } })[0];
}

export function mockConstruction(given: unknown, init?: unknown): Handle & { constructed: object[] } {
  const type = asClass('mockConstruction', given);
  if (init !== undefined && !isFunction(init))
    throw wrongArgument('mockConstruction', 'a function after the class', init);
  requireLoader(`mockConstruction(${nameOf(type)})`);
  const scope = currentScope();
  const constructed: object[] = [];
  const answer: Answer = ({ args }) => {
    const instance = mockInstance(type, {});
    const count = constructed.push(instance);
    // Like recorded calls, what a test constructs is its own, even where the mock was set up for a whole suite.
    if (currentScope() !== scope) currentScope().own(() => remove(constructed, instance));
    init?.(instance, { args, count });
    return instance;
  };
  const place = capturePlace(mockConstruction, 1);
  const undo = addStub(scope, {
    target: constructionTarget(type),
    wanted: undefined,
    answers: [answer],
    describeAnswers: () => 'gives a new mock',
    uses: 0,
    place,
    optional: true,
  });
  return Object.assign(new Handle(undo), { constructed });
}
