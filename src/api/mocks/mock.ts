import { isFunction, isObject, nameOf } from '../../reflection.js';
import { capturePlace } from '../../report/places.js';
import { requireLoader, wrongArgument } from '../../report/usage.js';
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

export function mock(subject: unknown = {}, givenOptions?: unknown): object {
  const options = readOptions('mock', givenOptions);
  if (isFunction(subject) && isObject(subject.prototype)) return mockInstance(subject, options);
  if (isObject(subject) && !isFunction(subject)) return mockInterface(subject, options);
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
  const constructed: object[] = [];
  const answer: Answer = ({ args }) => {
    const instance = mockInstance(type, {});
    const count = constructed.push(instance);
    init?.(instance, { args, count });
    return instance;
  };
  const place = capturePlace(mockConstruction, 1);
  const undo = addStub(currentScope(), {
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
