import { privatesDeclaredIn } from '../../modules/privates.js';
import { isClass, isEsClass, isFunction, nameOf, ownValue, type AnyFunction } from '../../reflection.js';
import { capturePlace } from '../../report/places.js';
import { invalid } from '../../report/usage.js';
import { currentScope } from '../../table/current.js';
import type { Target } from '../../table/model.js';
import { addStub, addWatch } from '../../table/watches.js';
import { constructorTargets, fieldTargets } from '../../targets/constructors.js';
import { memberTarget } from '../../targets/keyed/target.js';
import { functionMembers } from '../../targets/members.js';
import { privateTarget } from '../../targets/privates.js';
import { asAnyTarget, asClass, asName } from '../arguments.js';
import { allOrNothing } from '../../seams/places.js';
import { Handle } from '../handle.js';

/** A part of a class. Its targets are found only when it is suppressed. */
class Selector {
  constructor(
    readonly kind: 'calls' | 'construction',
    readonly targets: () => Target[],
  ) {}
}

export function constructorOf(given: unknown): Selector {
  const type = asClass('constructorOf', given);
  return new Selector('construction', () => constructorTargets(type));
}

export function field(given: unknown, givenName: unknown): Selector {
  const [type, name] = [asClass('field', given), asName('field', givenName)];
  return new Selector('construction', () => fieldTargets(type, name));
}

export function methodsDeclaredIn(given: unknown): Selector {
  const type = asClass('methodsDeclaredIn', given);
  return new Selector('calls', () => ownMethods(type));
}

function ownMethods(type: AnyFunction): Target[] {
  const methods = [type.prototype, type].flatMap((owner) =>
    [...functionMembers(owner).keys()]
      .filter((key) => isFunction(ownValue(owner, key)))
      .map((key) => memberTarget(owner, key)),
  );
  const privates = privatesDeclaredIn(type).filter((member) => member.kind === 'method' && member.sites.length > 0);
  const targets = [...methods, ...privates.map((member) => privateTarget(type, member.name, type))];
  if (targets.length === 0)
    throw invalid(`${nameOf(type)} declares no methods of its own, so there is nothing to suppress.`);
  return targets;
}

function selectorOf(subject: unknown, key: unknown): Selector {
  if (subject instanceof Selector) return subject;
  if (key === undefined && isClass(subject) && (isEsClass(subject) || /^[A-Z]/.test(nameOf(subject)))) {
    const name = nameOf(subject);
    throw invalid(
      `suppress(${name}) does not say which part of the class is meant. Use constructorOf(${name}), field(${name}, 'name') or methodsDeclaredIn(${name}).`,
    );
  }
  return new Selector('calls', () => [asAnyTarget('suppress', subject, key)]);
}

export function suppress(subject: unknown, key?: unknown): Handle {
  const selector = selectorOf(subject, key);
  const scope = currentScope();
  const place = capturePlace(suppress, 1);
  const undo = allOrNothing((add) => {
    for (const target of selector.targets()) {
      if (selector.kind === 'construction') add(addWatch(scope, { target }));
      else
        add(
          addStub(scope, {
            target,
            wanted: undefined,
            answers: [() => undefined],
            describeAnswers: () => 'is suppressed',
            uses: 0,
            place,
            optional: true,
          }),
        );
    }
  });
  return new Handle(undo);
}
