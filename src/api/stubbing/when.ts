import { nameOf } from '../../reflection.js';
import { capturePlace } from '../../report/places.js';
import { requireLoader } from '../../report/usage.js';
import { constructionTarget } from '../../seams/construction.js';
import { privateTarget } from '../../targets/privates.js';
import { asClass, asName, asOwner, asTarget, declaredInOf } from '../arguments.js';
import { forgetChainLeadingTo } from '../mocks/deep.js';
import { StubBuilder } from './builder.js';

export function when(subject: unknown, key?: unknown): StubBuilder {
  const target = asTarget('when', subject, key);
  forgetChainLeadingTo(target.owner);
  return new StubBuilder('when', target, capturePlace(when, 1));
}

export function whenPrivate(owner: unknown, name: unknown, options?: unknown): StubBuilder {
  const verb = 'whenPrivate';
  const target = privateTarget(asOwner(verb, owner), asName(verb, name), declaredInOf(verb, options));
  return new StubBuilder(verb, target, capturePlace(whenPrivate, 1));
}

export function whenNew(given: unknown): StubBuilder {
  const type = asClass('whenNew', given);
  requireLoader(`whenNew(${nameOf(type)})`);
  const target = constructionTarget(type);
  forgetChainLeadingTo(target.owner);
  return new StubBuilder('whenNew', target, capturePlace(whenNew, 1));
}
