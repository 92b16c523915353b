import { isFunction, type Key } from '../../reflection.js';
import { checkOptions, noSuchMember } from '../../report/usage.js';
import type { Answer, Unstubbed } from '../../table/model.js';
import type { Behaviour } from '../../targets/mock-objects.js';
import { deepAnswer } from './deep-mock.js';
import { snapshot } from './snapshot.js';

const POLICIES = ['default', 'real', 'throw', 'self', 'deep'] as const;

export interface Options {
  only?: Key[];
  except?: Key[];
  unstubbed?: (typeof POLICIES)[number] | Answer;
  ordered?: boolean;
  /** The function that copies them, where the test has written `true`. */
  snapshotArguments?: Behaviour['snapshotArguments'];
  name?: string;
}

const isBoolean = (value: unknown): boolean => typeof value === 'boolean';
const isKeyList = (value: unknown): boolean =>
  Array.isArray(value) && value.every((key) => typeof key === 'string' || typeof key === 'symbol');

export function readOptions(verb: string, given: unknown): Options {
  const options = checkOptions<Options>(verb, given, {
    only: ['a list of member names', isKeyList],
    except: ['a list of member names', isKeyList],
    unstubbed: [
      "'default', 'real', 'throw', 'self', 'deep' or a function",
      (value) => isFunction(value) || POLICIES.some((name) => name === value),
    ],
    ordered: ['true or false', isBoolean],
    snapshotArguments: ['true or false', isBoolean],
    name: ['a string', (value) => typeof value === 'string'],
  });
  return { ...options, snapshotArguments: options.snapshotArguments ? snapshot : undefined };
}

/** Says which members a partial mock takes in, having checked that each name exists. */
export function memberFilter({ only, except }: Options, owner: string, known?: Key[]): (key: Key) => boolean {
  const unknown = known && (only ?? except)?.find((key) => !known.includes(key));
  if (known && unknown !== undefined) throw noSuchMember(owner, unknown, known, 'function');
  return (key) => (only ? only.includes(key) : !except?.includes(key));
}

export function behaviourOf(options: Options, otherwise: Unstubbed, answers: { self: Answer }): Behaviour {
  const { unstubbed = otherwise, ordered, snapshotArguments } = options;
  const policy =
    unstubbed === 'self' ? answers.self : unstubbed === 'deep' ? deepAnswer({ snapshotArguments }) : unstubbed;
  return { unstubbed: policy, snapshotArguments, sequence: ordered ? [] : undefined };
}
