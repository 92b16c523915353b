// Mocks and spies that are made of something real, where it stands.
import { looksLikeModule, moduleOf } from '../../modules/namespaces.js';
import { classWithPrototype, isClass, isFunction, isObject, keyText } from '../../reflection.js';
import { UsageError } from '../../report/errors.js';
import { capturePlace } from '../../report/places.js';
import { usageError } from '../../report/raise.js';
import { invalid, requireLoader, wrongArgument } from '../../report/usage.js';
import { constructionTarget } from '../../seams/construction.js';
import { standardOwners } from '../../seams/swaps/standard.js';
import { notPrepared } from '../../report/unprepared.js';
import { currentScope } from '../../table/current.js';
import type { Unstubbed } from '../../table/model.js';
import { addWatch } from '../../table/watches.js';
import { renderSlotOf } from '../../targets/components.js';
import { functionMembers } from '../../targets/members.js';
import { mockObjects } from '../../targets/mock-objects.js';
import { memberName, ownerName } from '../../targets/owners.js';
import { privateNestedTargets } from '../../targets/nested.js';
import { privateTargetsOf } from '../../targets/privates.js';
import { asAnyTarget, asOwner } from '../arguments.js';
import { allOrNothing } from '../../seams/places.js';
import { Handle } from '../handle.js';
import { behaviourOf, memberFilter, readOptions, type Options } from './options.js';

function watchMembers(verb: string, owner: object, options: Options, policy: Unstubbed): Handle {
  const name = options.name ?? ownerName(owner);
  requireLoader(`${verb}(${name})`);
  if (mockObjects.has(owner)) throw invalid(`${name} is a mock, which is recorded already, so it needs no ${verb}.`);
  const scope = currentScope();
  const place = policy === 'real' ? capturePlace(watchMembers, 2) : undefined;
  const members = functionMembers(owner);
  const isChosen = memberFilter(options, name, [...members.keys()]);
  const privates = privateTargetsOf(owner);
  const module = moduleOf(owner);
  if (members.size === 0 && privates.length === 0 && !(policy === 'real' && isClass(owner)))
    throw nothingToWatch(verb, owner, name);
  const behaviour = behaviourOf(options, policy, {
    self: ({ receiver }) => (classWithPrototype(owner) ? receiver : owner),
  });

  const real = policy === 'real' && { unstubbed: policy };

  const undo = allOrNothing((add) => {
    for (const target of privates)
      add(
        addWatch(scope, {
          target,
          ...real,
          snapshotArguments: options.snapshotArguments,
        }),
      );
    for (const target of module ? privateNestedTargets(module) : []) add(addWatch(scope, { target, ...real }));
    if (isClass(owner)) add(addWatch(scope, { target: constructionTarget(owner), ...real }));
    for (const [key, resolve] of members) {
      if (!isChosen(key)) continue;
      try {
        const target = resolve();
        add(addWatch(scope, { ...behaviour, target, place, label: options.name && memberName(options.name, key) }));
      } catch (error) {
        // A deprecated export that Node has fixed in place.
        if (Object.getOwnPropertyDescriptor(owner, key)?.enumerable === false && standardOwners().has(owner)) continue;
        const canBeLeftOut =
          error instanceof UsageError && error.code === 'NOT_PREPARED' && (!looksLikeModule(owner) || moduleOf(owner));
        if (!canBeLeftOut || verb === 'spy') throw error;
        throw usageError(
          'NOT_PREPARED',
          `${error.message} To leave it real, pass { except: ['${keyText(key)}'] } to ${verb}.`,
        );
      }
    }
  });
  return new Handle(undo);
}

function nothingToWatch(verb: string, owner: object, name: string): Error {
  if (looksLikeModule(owner) && !moduleOf(owner)) return notPrepared(`${name} cannot be intercepted`, owner);
  const remedy = isClass(owner)
    ? `For the methods of its instances, use ${verb}(${name}.prototype).`
    : isFunction(owner)
      ? `For the function itself, use when(${name}) or spy(${name}).`
      : 'Classes that a module exports are left alone: name the class instead.';
  return invalid(`${verb}(${name}) would do nothing, because ${name} has no functions of its own. ${remedy}`);
}

export function mockStatic(owner: unknown, options?: unknown): Handle {
  return watchMembers('mockStatic', asOwner('mockStatic', owner), readOptions('mockStatic', options), 'default');
}

export function spyStatic(owner: unknown, options?: unknown): Handle {
  return watchMembers('spyStatic', asOwner('spyStatic', owner), readOptions('spyStatic', options), 'real');
}

export function spy(subject: unknown): object;
export function spy(owner: unknown, key: unknown): Handle;
export function spy(subject: unknown, key?: unknown): object {
  if (!isObject(subject)) throw wrongArgument('spy', 'an object, a function, or an owner and a key', subject);
  if (key === undefined && !isFunction(subject) && !renderSlotOf(subject)) {
    watchMembers('spy', asOwner('spy', subject), {}, 'real');
    return subject;
  }
  if (key === undefined && isClass(subject) && /^[A-Z]/.test(ownerName(subject))) return spyStatic(subject);
  return new Handle(
    addWatch(currentScope(), {
      target: asAnyTarget('spy', subject, key),
      unstubbed: 'real',
      place: capturePlace(spy, 1),
    }),
  );
}
