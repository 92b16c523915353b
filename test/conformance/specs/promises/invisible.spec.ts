import { spy, spyStatic, when } from 'powerseam';
import { greet } from '../../legacy/idle/cycle-first.js';
import * as shapes from '../../legacy/idle/shapes.js';
import { beforeEach, describe, expect, test } from '../../runner.js';
import { effectsOf } from '../../support.js';

function behavesAsWritten() {
  test('functions keep their name and length', () => {
    const described = [shapes.errorHandler, shapes.withDefaults, shapes.variadic, shapes.lazySteps, shapes.Derived].map(
      ({ name, length }) => `${name}/${length}`,
    );
    expect(described).toEqual(['errorHandler/4', 'withDefaults/1', 'variadic/1', 'lazySteps/0', 'Derived/1']);
  });

  test('the module has no added export', () => {
    expect(Object.keys(shapes).sort()).toEqual([
      'Base',
      'Derived',
      'countArguments',
      'errorHandler',
      'immediate',
      'lazySteps',
      'variadic',
      'withDefaults',
    ]);
  });

  test('instances and prototypes have no added property', () => {
    expect(Reflect.ownKeys(new shapes.Derived(1))).toEqual(['first', 'builtAs', 'second']);
    expect(Reflect.ownKeys(shapes.Derived.prototype)).toEqual(['constructor']);
  });

  test('parameters are evaluated once, in order, before the body', () => {
    expect(effectsOf(() => shapes.withDefaults(1))).toEqual(['second', 'third', 'body']);
    expect(shapes.withDefaults(1)).toEqual([1, 2, 3]);
  });

  test('the receiver and all arguments arrive', () => {
    const receiver = {};
    const result = Reflect.apply(shapes.countArguments, receiver, [1, 2, undefined]);
    expect(result.receiver).toBe(receiver);
    expect(result.all).toStrictEqual([1, 2, undefined]);
    expect(shapes.variadic(1, 2, 3)).toEqual([1, [2, 3]]);
  });

  test('fields and constructors run in order, and see new.target', () => {
    expect(effectsOf(() => new shapes.Derived(1))).toEqual([
      'base field',
      'base constructor',
      'derived field',
      'derived constructor',
    ]);
    expect(new shapes.Derived(1).builtAs).toBe('Derived');
  });

  test('a generator evaluates its parameters at the call and its body at the first step', () => {
    let steps;
    expect(effectsOf(() => (steps = shapes.lazySteps()))).toEqual(['parameter']);
    expect(effectsOf(() => steps.next())).toEqual(['first step']);
  });
}

describe('an idle module behaves as written', () => {
  behavesAsWritten();

  test('an async function settles on the same tick', async () => {
    const order = [];
    await Promise.all([
      shapes.immediate().then(() => order.push('function')),
      Promise.resolve().then(() => order.push('plain promise')),
    ]);
    expect(order).toEqual(['function', 'plain promise']);
  });

  test('a hoisted function can be called through an import cycle', () => {
    expect(greet()).toBe('hello from a cycle');
  });

  test('a function that was stubbed and restored settles on the same tick again', async () => {
    when(shapes.immediate).thenResolve('stubbed').restore();
    const order = [];
    await Promise.all([
      shapes.immediate().then((result) => order.push(result)),
      Promise.resolve().then(() => order.push('plain promise')),
    ]);
    expect(order).toEqual(['done', 'plain promise']);
  });
});

describe('a module that is spied on still behaves as written', () => {
  beforeEach(() => {
    spyStatic(shapes);
    spyStatic(shapes.Derived);
  });

  behavesAsWritten();

  test('an error passes through unchanged', () => {
    const error = new Error('passed on');
    const rethrow = (passed) => {
      throw passed;
    };
    spy(shapes.errorHandler);
    expect(() => shapes.errorHandler(error, null, null, rethrow)).toThrow(error);
  });
});
