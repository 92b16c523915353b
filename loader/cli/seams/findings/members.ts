// The private members of classes: `#private` ones, and those that TypeScript's modifiers hide.
import type { Class, MethodDefinition, PropertyDefinition } from 'acorn';
import { isFunction, keyName } from '../../../transform/syntax/nodes.js';
import type { Gated } from '../reading/analysis.js';
import type { Seam } from '../report.js';
import type { Subject } from '../subject.js';

type Member = MethodDefinition | PropertyDefinition;

const MODIFIERS = /\b(private|protected)\s+((static|override|readonly|async|get|set)\s+|\*\s*)*$/;

function isPrivate({ source }: Subject, { key, value }: Member, constructorText: string): boolean {
  if (key.type === 'PrivateIdentifier') return true;
  const { line, column } = source.positionOf(key.start);
  // A field that is only declared may be compiled to nothing.
  const exists =
    !!value || new RegExp(`\\bthis\\.${keyName(key, false)?.replace(/\W/g, '.')} = `).test(constructorText);
  return exists && MODIFIERS.test(source.lines[line - 1]?.slice(0, column) ?? '');
}

function linesFor(subject: Subject, gated: Gated, member: Member, key: string): Pick<Seam, 'code' | 'detail'> {
  const type = subject.reach(gated)?.();
  if (!type)
    return {
      code: null,
      detail: 'No variable of the module holds its class. Give an instance to whenPrivate or Whitebox.',
    };
  const holdsFunction = member.type === 'MethodDefinition' || (!!member.value && isFunction(member.value));
  if (holdsFunction) return { code: subject.whenPrivate(member.static ? type : `${type}.prototype`, key) };
  if (member.static) return { code: subject.setState(type, key, member.value) };

  const wish = gated.name.replace(/^.*\./, '').replace(/^./, (first) => first.toLowerCase());
  const made = `${subject.names.verb('Whitebox')}.newInstance(${type})`;
  const instance = subject.names.local(['default', 'class', subject.module].includes(wish) ? 'instance' : wish, made);
  return {
    detail: 'on this instance, or on one of your own',

    code: subject.setState(instance, key, member.value),
  };
}

function membersOf(subject: Subject, gated: Gated): Seam[] {
  const members = (gated.node as Class).body.body.filter((each): each is Member => each.type !== 'StaticBlock');
  const { start = 0, end = 0 } = members.find((each) => 'kind' in each && each.kind === 'constructor') ?? {};
  const constructorText = subject.source.code.slice(start, end);
  const byKey = new Map<string, Member>();
  for (const member of members) {
    const key = keyName(member.key, member.computed);
    // An accessor is one member, written twice.
    if (key && key !== 'constructor' && !byKey.has(key) && isPrivate(subject, member, constructorText))
      byKey.set(key, member);
  }
  return [...byKey].map(([key, member]) =>
    subject.seam('member', member.key, `${gated.name}.${key}`, linesFor(subject, gated, member, key)),
  );
}

export const findMembers = (subject: Subject): Seam[] =>
  subject.analysis.gated.flatMap((gated) => (gated.isClass ? membersOf(subject, gated) : []));
