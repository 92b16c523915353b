import type { Wanted } from '../../matching/arguments.js';
import { isFunction, isObject } from '../../reflection.js';
import type { Place } from '../../report/places.js';
import { printValue } from '../../report/print.js';
import { invalid, wrongArgument } from '../../report/usage.js';
import { currentScope } from '../../table/current.js';
import { always, callRealMethod } from '../../table/dispatch.js';
import type { Answer, Stub, Target, Undo } from '../../table/model.js';
import { addStub } from '../../table/watches.js';
import { begin } from '../arguments.js';
import { Handle } from '../handle.js';
import { asWanted } from '../wanted.js';

const isErrorClass = (value: unknown): value is new () => unknown => isFunction(value) && isObject(value.prototype);

const instantiate = (error: unknown): unknown => (isErrorClass(error) ? new error() : error);

const throwing = (error: unknown): Answer => {
  return () => {
    throw instantiate(error);
  };
};

/** An answer with several parameters was written for the call's arguments, and trips over the ones that it lacks. */
function expectingArguments(answer: Answer): Answer {
  return (call) => {
    const scope = currentScope();
    const explain = (error: unknown): never => {
      if ((error as Error | undefined)?.name !== 'TypeError') throw error;
      throw scope.fail(
        invalid(
          `The answer for ${call.name} failed: ${(error as Error).message}. thenAnswer gives its function one value, ` +
            'the call. For a function that takes the arguments, use thenCall.',
        ),
      );
    };
    try {
      const value = answer(call);
      return value instanceof Promise ? value.catch(explain) : value;
    } catch (error) {
      return explain(error);
    }
  };
}

/** A stub in the making. It takes effect with its first answer, and is its own handle from then on. */
export class StubBuilder extends Handle {
  readonly #target: Target;
  readonly #place: Place;
  readonly #verb: string;
  #wanted: Wanted;
  #stub: Stub | undefined;
  #undo: Undo | undefined;
  #finish: () => void;

  constructor(verb: string, target: Target, place: Place, wanted?: Wanted) {
    super(() => this.#undo?.());
    this.#verb = verb;
    this.#target = target;
    this.#place = place;
    this.#wanted = wanted;
    this.#finish = begin(currentScope(), place, () => [
      `${verb}(${target.name.replace(/^new /, '')})`,
      'was given no answer, so it stubbed nothing. End it with one, such as .thenReturn(value) or .thenDoNothing().',
    ]);
  }

  /** A builder that is kept in a variable can start several stubs. */
  calledWith(...args: unknown[]): StubBuilder {
    this.#finish();
    return new StubBuilder(this.#verb, this.#target, this.#place, asWanted(args));
  }

  withArguments(...args: unknown[]): StubBuilder {
    return this.calledWith(...args);
  }

  withNoArguments(): StubBuilder {
    return this.calledWith();
  }

  withAnyArguments(): StubBuilder {
    this.#finish();
    return new StubBuilder(this.#verb, this.#target, this.#place);
  }

  thenReturn(...values: unknown[]): this {
    const primitive =
      this.#verb === 'whenNew' ? (values.length > 0 ? values : [undefined]).findIndex((value) => !isObject(value)) : -1;
    if (primitive >= 0)
      this.#refuse(
        wrongArgument('whenNew(…).thenReturn', 'an object, since that is all that new can give', values[primitive]),
      );
    return this.#addEach('returns', values, always);
  }

  thenResolve(...values: unknown[]): this {
    return this.#addEach('resolves to', values, (value) => () => Promise.resolve(value));
  }

  thenThrow(...errors: unknown[]): this {
    if (errors.length === 0) this.#refuse(invalid('thenThrow needs an error, or an error class.'));
    return this.#addEach('throws', errors, throwing);
  }

  thenReject(...errors: unknown[]): this {
    if (errors.length === 0) this.#refuse(invalid('thenReject needs an error, or an error class.'));
    return this.#addEach('rejects with', errors, (error) => () => Promise.reject(instantiate(error)));
  }

  thenDoNothing(): this {
    return this.#add([() => undefined], () => 'does nothing');
  }

  thenCallRealMethod(): this {
    return this.#add([callRealMethod], () => 'calls the real code');
  }

  thenCall(replacement: unknown): this {
    if (!isFunction(replacement)) this.#refuse(wrongArgument('thenCall', 'a function', replacement));
    const isConstructor = this.#verb === 'whenNew' && isObject(replacement.prototype);
    return this.#add(
      [
        ({ receiver, args }) =>
          isConstructor ? Reflect.construct(replacement, args) : Reflect.apply(replacement, receiver, args),
      ],
      () => 'calls a replacement',
    );
  }

  thenAnswer(answer: unknown): this {
    if (!isFunction(answer)) this.#refuse(wrongArgument('thenAnswer', 'a function', answer));
    return this.#add([answer.length > 1 ? expectingArguments(answer) : answer], () => 'computes its answer');
  }

  #refuse(error: Error): never {
    this.#finish();
    throw error;
  }

  #addEach(verb: string, given: unknown[], answerWith: (value: unknown) => Answer): this {
    const values = given.length > 0 ? given : [undefined];
    return this.#add(values.map(answerWith), () => `${verb} ${values.slice(0, 10).map(printValue).join(', then ')}`);
  }

  #add(answers: Answer[], describeAnswers: () => string): this {
    this.#finish();
    const known = this.#stub;
    if (known) {
      const earlier = { answers: known.answers, describeAnswers: known.describeAnswers };
      known.answers = [...earlier.answers, ...answers];
      known.describeAnswers = () => `${earlier.describeAnswers()}, then ${describeAnswers()}`;
      // A test may add to a stub that outlives it.
      currentScope().own(() => Object.assign(known, earlier));
    } else {
      const stub: Stub = {
        target: this.#target,
        wanted: this.#wanted,
        answers,
        describeAnswers,
        uses: 0,
        place: this.#place,
      };
      this.#undo = addStub(currentScope(), stub);
      this.#stub = stub;
    }
    return this;
  }
}
