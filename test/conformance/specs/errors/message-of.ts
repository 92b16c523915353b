import { isolate } from 'powerseam';
import { thrownBy } from '../../support.js';

/** Drops what differs between hosts from each place in a message: its folder and its column. */
export function normalise(message: string): string {
  return message.replace(/[^\s']*\/([\w.-]+\.ts)(?:(:\d+):\d+)?/g, '$1$2');
}

/** The lines of the error with which a scope ends. */
export function messageOf(scenario: () => unknown): string[] {
  return normalise(thrownBy(() => isolate(scenario)).message).split('\n');
}

/** The place `offset` lines from the caller, so that a message can name a line of a spec that is later edited. */
export function placeFromHere(offset: number): string {
  const [, file, line] = new Error().stack.match(/([\w-]+\.spec\.ts)(?:\?[^:]*)?:(\d+)/);
  return `${file}:${Number(line) + offset}`;
}
