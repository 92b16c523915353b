// Finds where gates go, in one walk. The table below says what happens to each kind of node.
import type { AnyNode } from 'acorn';
import { isHelperName } from '../../syntax/compiled.js';
import { forEachChild, hasDirective } from '../../syntax/nodes.js';
import type { Parsed } from '../../syntax/parse.js';
import { bindingsOf } from '../bindings.js';
import {
  AssignmentExpression,
  ExportDefaultDeclaration,
  mainExportsOf,
  roleOfDeclared,
  VariableDeclarator,
} from './assignments.js';
import { visitCall, visitNew } from './calls.js';
import { visitClass } from './classes.js';
import { visitAnyFunction } from './functions.js';
import { noteHandedMember, noteImportRead, noteLoad } from './imports.js';
import { ForEachStatement, ForStatement, WhileStatement } from './loops.js';
import { ObjectExpression } from './objects.js';
import { visitPattern } from './patterns.js';
import { partOf, passedOn, scopeIn, type Role } from './place.js';
import type { Survey, VisitorOf, Walk } from './walk.js';

const ignore = (): void => {};
const RETURNED: Role = { name: '' };

const VISITORS: { [Type in AnyNode['type']]?: VisitorOf<Extract<AnyNode, { type: Type }>> } = {
  FunctionDeclaration(node, place, walk, role) {
    const name = node.id?.name ?? '';
    if (place.level === 'top' && isHelperName(name)) return;
    visitAnyFunction(
      node,
      place,
      walk,
      role ?? (walk.mainExports.has(name) ? roleOfDeclared(name, place, walk) : undefined),
    );
  },
  FunctionExpression: visitAnyFunction,
  ArrowFunctionExpression: visitAnyFunction,
  ClassDeclaration: visitClass,
  ClassExpression: visitClass,
  ObjectExpression,
  CallExpression: visitCall,
  NewExpression: visitNew,

  VariableDeclarator,
  AssignmentExpression,
  ExportDefaultDeclaration,
  ReturnStatement: ({ argument }, place, walk) => argument && walk.visit(argument, place, RETURNED),

  ForStatement,
  ForInStatement: ForEachStatement,
  ForOfStatement: ForEachStatement,
  WhileStatement,
  DoWhileStatement: WhileStatement,

  // A value passes through these, and its role with it.
  ConditionalExpression({ test, consequent, alternate }, place, walk, role) {
    walk.visit(test, place);
    walk.visit(consequent, place, passedOn(role));
    walk.visit(alternate, place, passedOn(role));
  },
  LogicalExpression({ left, right }, place, walk, role) {
    walk.visit(left, place, passedOn(role));
    walk.visit(right, place, passedOn(role));
  },
  SequenceExpression({ expressions }, place, walk, role) {
    for (const part of expressions) walk.visit(part, place, part === expressions.at(-1) ? passedOn(role) : undefined);
  },
  ArrayExpression({ elements }, place, walk, role) {
    for (const element of elements) if (element) walk.visit(element, place, partOf(role));
  },
  AwaitExpression: ({ argument }, place, walk, role) => walk.visit(argument, place, partOf(role)),
  SpreadElement: ({ argument }, place, walk, role) => walk.visit(argument, place, partOf(role)),

  // Reads of imports.
  Identifier: (node, _, walk, role) => noteImportRead(node, walk, role),
  MemberExpression(node, place, walk, role) {
    if (role?.handed) noteHandedMember(node, walk);
    const isPath = node.object.type === 'Identifier' || node.object.type === 'MemberExpression';
    walk.visit(
      node.object,
      place,
      isPath || place.level !== 'top' ? undefined : role && { name: role.name, isCallback: true },
    );
    if (node.computed) walk.visit(node.property, place);
  },
  ImportExpression(node, place, walk) {
    noteLoad(node, place, walk);
    forEachChild(node, (child) => walk.visit(child, place));
  },
  ExpressionStatement(node, place, walk) {
    walk.statementStart = node.start;
    walk.visit(node.expression, place);
  },

  // The names in these are not reads.
  UpdateExpression: ({ argument }, place, walk) => visitPattern(argument, place, walk),
  CatchClause({ param, body }, place, walk) {
    visitPattern(param, place, walk);
    walk.visit(body, place);
  },
  LabeledStatement: ({ body }, place, walk) => walk.visit(body, place),
  ExportNamedDeclaration: ({ declaration }, place, walk) => declaration && walk.visit(declaration, place),
  ImportDeclaration: ignore,
  ExportAllDeclaration: ignore,
  BreakStatement: ignore,
  ContinueStatement: ignore,
  MetaProperty: ignore,
  // In its body, a lookup of one of our names could be observed.
  WithStatement: ({ object }, place, walk) => walk.visit(object, place),

  // These are only quicker than the general walk.
  Literal: ignore,
  ThisExpression: ignore,
  BlockStatement({ body }, place, walk) {
    for (const statement of body) walk.visit(statement, place);
  },
  VariableDeclaration({ declarations }, place, walk) {
    for (const declarator of declarations) walk.visit(declarator, place);
  },
  BinaryExpression({ left, right }, place, walk) {
    walk.visit(left, place);
    walk.visit(right, place);
  },
  IfStatement({ test, consequent, alternate }, place, walk) {
    walk.visit(test, place);
    walk.visit(consequent, place);
    if (alternate) walk.visit(alternate, place);
  },
};

const visitors = new Map(Object.entries(VISITORS)) as Map<string, VisitorOf<AnyNode>>;

export function surveySites(parsed: Parsed, source: string, strict: boolean): Survey {
  const { program } = parsed;
  const survey: Survey = {
    sites: [],
    functions: [],
    classes: [],
    scopes: [bindingsOf(program, [], parsed)],
    closureScopes: [],
    held: new Map(),
    importReads: [],
    loads: [],
    copied: [],
    handed: new Set(),
  };
  const walk: Walk = {
    survey,
    parsed,
    source,
    assignedRoles: new Map(),
    mainExports: mainExportsOf(source),
    statementStart: -1,
    functionsSeen: 0,
    visit(node, place, role) {
      const visitor = visitors.get(node.type);
      if (visitor) visitor(node, place, walk, role);
      else forEachChild(node, (child) => walk.visit(child, place));
    },
  };
  walk.visit(program, {
    strict: strict || hasDirective(program, 'use strict'),
    scope: scopeIn(undefined, 'module', program),
    parent: undefined,
    wrapper: undefined,
    level: 'top',
  });
  return survey;
}
