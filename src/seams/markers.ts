// A marker is a stand-in in one property, which tells the seam that a call came through that owner and key. It goes on
// telling after it has been handed to a timer or an emitter, or read through a proxy.
import { getOrAdd, type AnyFunction, type Key } from '../reflection.js';
import type { Route, Seam, Undo } from '../table/model.js';
import { place, propertyHolder, shared } from './places.js';
import { standInFor } from './proxies.js';
import { type Trap } from './stand-ins.js';

/** A seam whose calls can be told apart by their route. */
export interface RoutedSeam extends Seam {
  /** Makes what a marker does when it is called. */
  trapFor(fn: AnyFunction, route: Route): Trap;
}

export interface Marker {
  original: AnyFunction;
  standIn: AnyFunction;
  /** Gives `undefined` if the property cannot be written. */
  attach(): Undo | undefined;
  isPlaced(): boolean;
}

const markers = new WeakMap<object, Map<Key, Marker>>();

export function markerAt(holder: object, key: Key, original: AnyFunction, seam: RoutedSeam): Marker {
  const known = getOrAdd(markers, holder, () => new Map<Key, Marker>());
  let marker = known.get(key);
  if (marker?.original !== original) {
    const standIn = standInFor(original, seam.trapFor(original, { holder, key }));
    const attach = shared(() => place(propertyHolder(holder, key), standIn, () => seam.users > 0));
    known.set(
      key,
      (marker = { original, standIn, attach, isPlaced: () => propertyHolder(holder, key).read() === standIn }),
    );
  }
  return marker;
}
