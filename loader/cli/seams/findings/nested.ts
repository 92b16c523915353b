// Functions that are declared inside others, each with an owner under which its name means it alone.
import type { Class } from 'acorn';
import { keyName } from '../../../transform/syntax/nodes.js';
import { member } from '../names.js';
import type { Gated } from '../reading/analysis.js';
import type { Seam } from '../report.js';
import type { Subject } from '../subject.js';

const ancestorsOf = ({ parent }: Gated): Gated[] => (parent ? [parent, ...ancestorsOf(parent)] : []);

/** A function that a variable or an export holds, or a public method of a class that one does. */
function reachOwner(subject: Subject, owner: Gated): (() => string) | undefined {
  const { parent } = owner;
  if (!parent?.isClass) return subject.reach(owner);
  const method = (parent.node as Class).body.body.find(
    (each) => each.type === 'MethodDefinition' && each.value === owner.node,
  );
  if (method?.type !== 'MethodDefinition' || method.kind !== 'method') return undefined;
  const [type, key] = [subject.reach(parent), keyName(method.key, method.computed)];
  if (!type || key === undefined || key.startsWith('#')) return undefined;
  return () => member(type(), ...(method.static ? [] : ['prototype']), key);
}

function codeFor(subject: Subject, nested: Gated, key: string): string | null {
  const rivals = subject.analysis.gated.filter((other) => other !== nested && other.key === key);
  // A top-level name, or a member of the owner, would be taken first.
  const isTopLevel =
    !!subject.analysis.scopes[0]?.names.has(key) || [...subject.exported.values()].some(([name]) => name === key);
  const isMember = key in Function.prototype;

  for (const [depth, owner] of ancestorsOf(nested).entries()) {
    const isAlone = !rivals.some((rival) =>
      ancestorsOf(rival)
        .slice(0, depth + 1)
        .includes(owner),
    );
    const expression = isAlone && !isMember ? reachOwner(subject, owner) : undefined;
    const isModule = subject.keysTo(owner)?.length === 0;
    // The module makes a shorter line than a private function does.
    const isRoundabout =
      !subject.keysTo(owner.parent?.isClass ? owner.parent : owner) && rivals.length === 0 && !isTopLevel;
    if (expression && !(isModule && isTopLevel) && !isRoundabout) return subject.whenPrivate(expression(), key);
  }
  if (rivals.length === 0 && !isTopLevel && !isMember) return subject.whenPrivate(subject.module, key);
  const { parent } = nested;
  const isQualified = parent && !rivals.some((rival) => rival.parent?.name === parent.name);
  return isQualified ? subject.whenPrivate(subject.module, `${parent.name}.${key}`) : null;
}

export const findNested = (subject: Subject): Seam[] =>
  subject.analysis.gated.flatMap((gated) => {
    const { key, node, parent, isNested } = gated;
    if (!isNested || key === undefined) return [];
    const code = codeFor(subject, gated, key);
    const around = parent && parent.name !== 'function' ? `in ${parent.name}` : undefined;
    const detail = code ? around : 'Another has the same name. Give when() the function itself.';
    return subject.seam('nested', node, key, { detail, code });
  });
