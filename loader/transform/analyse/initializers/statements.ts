import type { AnyNode, VariableDeclaration } from 'acorn';
import { isCounter } from '../../syntax/compiled.js';
import { innerStatements, namesOf, withoutExport } from '../../syntax/declarations.js';
import { defineClass } from './classes.js';
import { isHelperDefinition } from './compilers.js';
import { doesWork } from './facts.js';
import { kindOf } from './kept.js';
import type { Place } from './ledger.js';
import { Scope } from './scope.js';
import { condition, destructure, effect, ownerOf, patternParts, value } from './values.js';
import { holdsWiring } from './wiring.js';

export function statement(exported: AnyNode, place: Place): void {
  const node = withoutExport(exported);
  const { ledger, scope } = place;
  if (node.type === 'FunctionDeclaration') return ledger.reads.define(node.id?.name ?? 'default', node, scope);
  if (node.type === 'ClassDeclaration') return defineClass(node, node.id?.name ?? 'default', place);
  if (exported.type === 'ExportDefaultDeclaration')
    return value(node, place, { names: ['default'], binds: ['default'] });
  switch (node.type) {
    case 'VariableDeclaration':
      return variables(node, place);
    case 'ExpressionStatement':
      return node.directive !== undefined || isCounter(node) ? undefined : effect(node.expression, place, node);
    case 'ReturnStatement':
      return node.argument ? value(node.argument, place, place.returns ?? { names: [] }) : undefined;
    case 'ThrowStatement':
      return void ledger.add('statement', node, place, {});
    default:
      if (innerStatements(node).length > 0 || node.type === 'SwitchStatement') compound(node, place);
  }
}

function variables(node: VariableDeclaration, place: Place): void {
  const { ledger, scope } = place;
  for (const declarator of node.declarations) {
    const { id, init } = declarator;
    const names = namesOf([id]);
    const [name = ''] = names;
    if (init && id.type !== 'Identifier') destructure(id, init, place);
    if (!init || id.type !== 'Identifier') {
      if (!/^_[a-z]\d*$/.test(name)) ledger.mark(declarator, names, place);
    } else if (!isHelperDefinition(name, scope)) {
      const variable = scope.get(name) ?? {};
      variable.owner ??= ownerOf(init, names, place);
      value(init, place, { names, binds: names, standIn: ledger.variables.parents.has(name) ? 'class' : undefined });
      variable.kind = ledger.variables.reassigned.has(name) ? undefined : kindOf(init, scope);
    }
  }
  // What a mark ends with would otherwise be continued by the next line.
  const last = ledger.guards.at(-1);
  if (last?.kind === 'mark' && last.node.end === node.end) ledger.guard('semicolon', node, 0);
}

/** What a statement evaluates for itself, as against the statements that it holds. */
function headsOf(node: AnyNode): AnyNode[] {
  const parts = node as unknown as Record<string, AnyNode | null | undefined>;
  const cases = node.type === 'SwitchStatement' ? node.cases.map(({ test }) => test) : [];
  const heads = ['init', 'test', 'update', 'left', 'right', 'discriminant', 'object'].map((key) => parts[key]);
  return [...heads, ...cases].filter((head) => !!head);
}

const isLoop = ({ type }: AnyNode): boolean => /^(For|While|DoWhile)/.test(type);

/** A loop whose end depends on what it skips is no wiring, and nor is what a lookup by `with` could see. */
function canEnter(node: AnyNode, scope: Scope): boolean {
  if (node.type === 'ForInStatement' || node.type === 'ForOfStatement')
    return !('await' in node && node.await) && node.left.type !== 'MemberExpression' && !doesWork(scope, node.left);
  if (node.type === 'ForStatement' && node.update) return !doesWork(scope, node.init, node.update);
  return node.type !== 'WithStatement' && !(isLoop(node) && doesWork(scope, node));
}

function compound(labelled: AnyNode, outer: Place): void {
  let node = labelled;
  while (node.type === 'LabeledStatement') node = node.body;
  if (node !== labelled && innerStatements(node).length === 0) return statement(node, outer);
  const scope = new Scope(innerStatements(node), outer.scope);
  const heads = headsOf(node);
  const isPlain = outer.runsPlain && !doesWork(scope, node);
  const place = { ...outer, scope, runsPlain: outer.runsPlain || isLoop(node) };
  if (!canEnter(node, scope) || !(isPlain || holdsWiring(node, place))) {
    const names = [`${node.type.replace(/(Of|In)?Statement/, '').toLowerCase()} statement`];
    place.within = outer.ledger.add('statement', labelled, place, {
      names,
      evaluates: heads,
      harmless: undefined,
      holds: true,
    });
    if (node.type === 'WithStatement') return;
  } else {
    place.within = wiringHeads(node, place) ?? outer.within;
  }
  for (const inner of innerStatements(node)) {
    if (heads.includes(inner)) continue;
    const param = node.type === 'TryStatement' && inner === node.handler?.body && node.handler.param;
    const inside = inner.type === 'BlockStatement' ? { ...place, scope: new Scope(inner.body, scope) } : place;
    for (const name of param ? namesOf([param]) : []) inside.scope.add(name);
    if (param) patternParts(param, inside);
    for (const part of inner.type === 'BlockStatement' ? inner.body : [inner]) statement(part, inside);
  }
}

/** Guards the heads of a statement that has to run, and gives the one that decides what runs in it. */
function wiringHeads(node: AnyNode, place: Place): number | undefined {
  switch (node.type) {
    case 'IfStatement':
      return condition(node.test, [node.consequent, node.alternate], place);
    case 'ForInStatement':
    case 'ForOfStatement':
      return place.ledger.value(node.right, place, {
        names: [],
        standIn: 'list',
        care: node.type === 'ForOfStatement' ? 'list' : undefined,
      });
    case 'SwitchStatement': {
      const wiring = node.cases.filter(({ consequent }) => consequent.some((inner) => holdsWiring(inner, place)));
      const chosen = wiring.some(({ test }) => !test) ? undefined : wiring[0]?.test;
      const choice =
        chosen?.type === 'Literal' && !chosen.regex && !chosen.bigint ? { value: chosen.value } : undefined;
      for (const { test } of node.cases) if (test) value(test, place, { names: [], standIn: 'key' });
      return place.ledger.value(node.discriminant, place, { names: [], standIn: choice });
    }
  }
  if (node.type === 'ForStatement' && node.init?.type === 'VariableDeclaration')
    for (const { init } of node.init.declarations) if (init) value(init, place, { names: [] });
  return 'test' in node && node.test ? place.ledger.value(node.test, place, { names: [] }) : undefined;
}
