// An export stands for its function as a whole, whoever calls it. So does a member of a built-in or of a dependency.
import { identify } from '../../modules/identify.js';
import { looksLikeModule } from '../../modules/namespaces.js';
import { requireOwnFilesPrepared } from '../../report/unprepared.js';
import { propertyHolder } from '../../seams/places.js';
import type { Named } from '../../seams/swaps/everywhere.js';
import { loadedExports } from '../../seams/swaps/routing.js';
import { isImported } from '../../seams/swaps/search.js';
import { wrappedSiteOf } from '../../seams/swaps/wrapped.js';
import type { Target } from '../../table/model.js';
import { functionTarget } from '../functions.js';
import { viewsOf, type Owner } from '../owners.js';
import type { Member } from './methods.js';

export function isExport({ owner, fn, property }: Member): boolean {
  if (looksLikeModule(owner.object)) return true;
  if (property.holder !== owner.object || owner.kind === 'prototype') return false;
  const isGated = !!identify(fn);
  if (!isGated && owner.standardName !== undefined) return true;
  if (owner.keysOf(fn).length > 1) return false;
  return (
    owner.kind === 'module' ||
    (!isGated && (loadedExports.has(owner.object) || isImported(owner.object) || !!wrappedSiteOf(fn)))
  );
}

export function namedBy({ owner, key }: Pick<Member, 'owner' | 'key'>): Named {
  const isSealable = typeof key === 'string' && looksLikeModule(owner.object);
  const holders = viewsOf(owner.object).map((view) => propertyHolder(view, key));
  // Asked first, since it decides the name.
  void owner.standardName;
  return { name: owner.nameOf(key), holders, key: isSealable ? key : undefined };
}

const checked = new WeakSet<Owner>();

export function exportTarget(member: Member): Target {
  const { owner, fn } = member;
  const named = (): Named => {
    const isUnprepared = owner.kind === 'module' && !owner.module && owner.standardName === undefined;
    if (isUnprepared && !checked.has(owner)) requireOwnFilesPrepared(owner.nameOf(member.key), fn);
    checked.add(owner);
    return namedBy(member);
  };
  return { ...functionTarget(fn, named), owner: owner.object };
}
