// A member of an object or a class: the calls of its function that are made through that owner and key.
import { identify, markerOf, type Identity } from '../../modules/identify.js';
import {
  chainOf,
  findProperty,
  inheritsFrom,
  isFunction,
  isObject,
  ownValue,
  tryRead,
  type AnyFunction,
  type Key,
  type Property,
} from '../../reflection.js';
import { notRedefinable, routeUnknown } from '../../report/unprepared.js';
import { gateSite } from '../../seams/gates/site.js';
import { markerAt, type RoutedSeam } from '../../seams/markers.js';
import { allOrNothing, place } from '../../seams/places.js';
import { originalOf, targetsOfStandIns } from '../../seams/stand-ins.js';
import { swappedSeam } from '../../seams/swaps/seam.js';
import { keepersIn } from '../../seams/swaps/search.js';
import { isOutputStream } from '../../seams/swaps/standard.js';
import { modulesThatHandedMember } from '../../seams/swaps/wrapped.js';
import type { Origin, Target, Undo } from '../../table/model.js';
import { showToRunner } from '../../table/runner-view.js';
import { gatedTarget } from '../functions.js';
import { moduleAsOwner, type Owner } from '../owners.js';

export interface Member {
  owner: Owner;
  key: Key;
  fn: AnyFunction;
  property: Property;
}

const PROBE = Symbol('powerseam probe');

/** What is put on an object shows through a proxy of it, and the other way round. */
function isSameBehindProxy(owner: object, receiver: object): boolean {
  if (!tryRead(() => Reflect.defineProperty(owner, PROBE, { value: true, configurable: true }))) return false;
  const shows = tryRead(() => Reflect.get(receiver, PROBE)) === true;
  Reflect.deleteProperty(owner, PROBE);
  return shows;
}

/** A timer keeps its callback in a property, and is no owner of it for that. */
const OF_A_TIMER = /^_on(Timeout|Immediate)$/;

function holds(receiver: object, { key, fn }: Member): boolean {
  const value = originalOf(findProperty(receiver, key)?.descriptor.value as unknown);
  // Each instance has a function of its own for a field.
  if (value === fn || (isFunction(value) && markerOf(fn)?.site.field && markerOf(value)?.site === markerOf(fn)?.site))
    return true;
  const isUnder = (link: object, own: Key): boolean =>
    originalOf(ownValue(link, own)) === fn && !OF_A_TIMER.test(String(own));
  return chainOf(receiver).some((link) => Reflect.ownKeys(link).some((own) => isUnder(link, own)));
}

/** A call that shows no owner could be this one's, and must not slip past a stub to real code. */
function isThrough(member: Member, origin: Origin, isMarked: boolean): boolean {
  const { object } = member.owner;
  const { route, receiver } = origin;
  if (route) return route.key === member.key && (inheritsFrom(route.holder, object) || inheritsFrom(receiver, object));
  if (origin.isLent) return member.property.holder === object && !markerOf(member.fn)?.site.field;
  if (origin.isMethodCall) return !isMarked;
  if (!isObject(receiver) || inheritsFrom(receiver, object)) return true;
  const isAnothers = tryRead(() => holds(receiver, member) && !moduleAsOwner(receiver));
  return !isAnothers || (!isMarked && isSameBehindProxy(object, receiver));
}

/** An arrow's gate sees no receiver, so one that other objects may hold too needs a marker to tell them apart. */
function mayBeSharedArrow({ owner, key, fn }: Member, { site, module }: Identity): boolean {
  if (!site.arrow) return false;
  if (site.closure || !site.member) return true;
  const isOtherHolder = (value: unknown): boolean =>
    isObject(value) && value !== owner.object && ownValue(value, key) === fn;
  return module.bindings.some(({ read }) => tryRead(() => isOtherHolder(read())));
}

function keyedTarget(member: Member, seam: RoutedSeam, closure?: object): Target {
  const { owner, key, fn } = member;
  const marker = markerAt(owner.object, key, fn, seam);
  const target: Target = {
    seam,
    name: owner.nameOf(key),
    owner: owner.object,
    within: owner.object,
    key,
    closure,
    admits: (origin) => isThrough(member, origin, marker.isPlaced()),
  };
  targetsOfStandIns.set(marker.standIn, target);
  return target;
}

/** The markers by which the other routes to a function are known not to be this member's. */
function markOthers({ owner, key, fn, property }: Member, seam: RoutedSeam): Undo {
  return allOrNothing((add) => {
    if (property.holder !== owner.object) add(markerAt(property.holder, key, fn, seam).attach());
    for (const other of owner.keysOf(fn)) {
      if (other === key) continue;
      const alias = { owner, key: other, fn, property: findProperty(owner.object, other) as Property };
      const marker = markerAt(owner.object, other, fn, seam);
      if (!targetsOfStandIns.has(marker.standIn)) methodTarget(alias);
      add(marker.attach());
    }
  });
}

function gatedMethod(member: Member, identity: Identity): Target {
  const { owner, key, fn, property } = member;
  const whole = gatedTarget(fn, identity);
  const isOwn = property.holder === owner.object;
  if (isOwn && identity.site.field && identity.site.arrow) return { ...whole, owner: owner.object };

  const seam = whole.seam as RoutedSeam;
  const hasAliases = owner.keysOf(fn).length > 1;
  // A marker changes what the member is identical to, so there is none where the receiver says enough.
  const isMarked = !isOwn || hasAliases || property.descriptor.value !== fn || mayBeSharedArrow(member, identity);
  const target = keyedTarget(member, seam, identity.closure);
  if (isOwn && !identity.site.field) target.whole = whole;
  if (isOwn && !hasAliases && !identity.site.field) target.name = whole.name;
  if (hasAliases)
    target.doubt = (origin) => (origin.route || origin.isMethodCall ? undefined : routeUnknown(target.name));
  target.attach = () =>
    allOrNothing((add) => {
      if (identity.site.field) add(showToRunner(fn, target));
      const unmark = isMarked && markerAt(owner.object, key, fn, seam).attach();
      if (!unmark) return;
      add(unmark);
      add(markOthers(member, seam));
      if (!identity.site.arrow) return;
      const { calls } = gateSite(identity);
      calls.sharedArrowUsers++;
      add(() => void calls.sharedArrowUsers--);
    });
  return target;
}

/** A router that took the member as the module loaded calls it through this owner too. */
function markKeepers({ owner, key, fn }: Member, seam: RoutedSeam): Undo {
  const { standIn } = markerAt(owner.object, key, fn, seam);
  return allOrNothing((add) => {
    for (const holder of keepersIn(modulesThatHandedMember(owner.object, String(key)), fn))
      add(place(holder, standIn, () => seam.users > 0));
  });
}

function swappedMethod(member: Member): Target {
  const { owner, key, fn, property } = member;
  const seam = swappedSeam(fn);
  seam.isShared ||= owner.standardName !== undefined || isOutputStream(owner.object);
  const target = keyedTarget(member, seam);
  if (seam.users === 0) seam.name = target.name;
  // A property defined on `localStorage` would be stored as an item.
  const takesProperty = Object.prototype.toString.call(owner.object) !== '[object Storage]';
  target.attach = () => {
    const undo =
      (takesProperty && markerAt(owner.object, key, fn, seam).attach()) ||
      markerAt(property.holder, key, fn, seam).attach();
    if (!undo) throw notRedefinable(target.name, key, fn);
    return allOrNothing((add) => {
      add(undo);
      if (owner.standardName === undefined) add(markKeepers(member, seam));
    });
  };
  return target;
}

export function methodTarget(member: Member): Target {
  const identity = identify(member.fn);
  return identity ? gatedMethod(member, identity) : swappedMethod(member);
}
