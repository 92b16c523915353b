// In `when(Token.findOne)` the verb gets only a function, so the owner that the test wrote is told to it on the side.
import type { AnyNode, CallExpression, MemberExpression } from 'acorn';
import { keyName, pathOf } from '../syntax/nodes.js';
import type { Parsed } from '../syntax/parse.js';

const VERB = 'when|verify|spy|spyOn|suppress';
/** What follows a verb, which shows it under any name. */
const FOLLOWER = /\s*\.\s*(then(Return|Resolve|Throw|Reject|DoNothing|Call|Answer)|called(With)?\b)/y;
const ALIAS = new RegExp(
  String.raw`\b(?:${VERB})(?:(?:\s+as\s+|\s*:\s*)([\w$]+)|(?=\s*[;,\n])(?<=\b([\w$]+)\s*=\s*(?:[\w$]+\.)?\w+))`,
  'g',
);
const MAY_HAVE_VERBS = new RegExp(String.raw`\b(${VERB})\b|\.(then[A-Z]|called)`);

export interface WrittenOwner {
  owner: AnyNode;
  key: string;
}

export function findWrittenOwners({ callsOnMembers, untouchable }: Parsed, source: string): WrittenOwner[] {
  if (callsOnMembers.length === 0 || !MAY_HAVE_VERBS.test(source)) return [];
  const verbs = new Set(VERB.split('|'));

  for (const [, imported, assigned] of source.matchAll(ALIAS)) verbs.add(imported ?? assigned ?? '');

  const isVerb = ({ callee, end }: CallExpression): boolean => {
    FOLLOWER.lastIndex = end;
    const name =
      callee.type === 'MemberExpression' ? keyName(callee.property, callee.computed) : pathOf(callee)?.at(-1);
    return verbs.has(name ?? '') || FOLLOWER.test(source);
  };
  return callsOnMembers.filter(isVerb).flatMap((call) => {
    const { object, property, computed } = call.arguments[0] as MemberExpression;
    const key = keyName(property, computed);
    const isOutOfBounds = untouchable.some(({ start, end }) => start <= call.start && call.end <= end);
    return key === undefined || key[0] === '#' || object.type === 'Super' || isOutOfBounds
      ? []
      : [{ owner: object, key }];
  });
}
