// After `this.save = this.save.bind(this)`, the method's own gate sees the calls of every copy that was handed on.
import { identify } from '../../modules/identify.js';
import { classesOf, findProperty, isFunction, keyText, ownValue, textOf } from '../../reflection.js';
import { markerAt, type RoutedSeam } from '../../seams/markers.js';
import { originalOf, targetsOfStandIns } from '../../seams/stand-ins.js';
import type { Target } from '../../table/model.js';
import { showToRunner } from '../../table/runner-view.js';
import { gatedTarget } from '../functions.js';
import type { Member } from './methods.js';

/** A bound function does not show what it is bound to, but the class that binds it does. */
function isBoundByItsClass({ owner, key }: Member): boolean {
  const text = classesOf(owner.object).map(textOf).join();
  const name = keyText(key).replace(/\W/g, '\\$&');
  const bindings = [...text.matchAll(new RegExp(String.raw`([\w$.\])]+)\.${name}\.bind\(`, 'g'))].map(
    ([, bound]) => bound,
  );
  return bindings.length > 0
    ? bindings.every((bound) => /^_?(this|self)\d*$/.test(bound ?? ''))
    : /autoBind|bindAll|\]\.bind\(this/i.test(text);
}

export function boundMethodTarget(member: Member): Target | undefined {
  const { owner, key, fn } = member;
  const { object } = owner;
  const parent = ownValue(fn, 'name') === `bound ${keyText(key)}` && (Object.getPrototypeOf(object) as object | null);
  const method = originalOf(parent && (findProperty(parent, key)?.descriptor.value as unknown));
  const identity = isFunction(method) ? identify(method) : undefined;
  if (!identity || !isFunction(method)) return undefined;

  const seam = gatedTarget(method, identity).seam as RoutedSeam;
  const target: Target = { seam, name: owner.nameOf(key), owner: object, within: object, key };
  const marker = isBoundByItsClass(member) ? undefined : markerAt(object, key, fn, seam);
  target.attach = () => marker?.attach() ?? showToRunner(fn, target);
  targetsOfStandIns.set(marker?.standIn ?? fn, target);
  return target;
}
