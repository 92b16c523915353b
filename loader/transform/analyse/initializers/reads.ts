// What an initializer reads as it runs, through the functions of the module that it calls.
import type { AnyNode } from 'acorn';
import { userValue } from '../../syntax/compiled.js';
import { forEachOperand } from '../../syntax/declarations.js';
import { isFunction, keyName, pathOf } from '../../syntax/nodes.js';
import { isExportsPath } from './kept.js';
import { CALLS_BACK_AT_ONCE, nameOfPath } from './naming.js';
import type { Scope } from './scope.js';

export class Reads {
  private readonly definitions = new Map<string, [AnyNode, Scope][]>();
  private readonly called = new Set<string>();

  /** Notes code that runs when `name` is called: a function, or a class's constructor or field. */
  define(name: string, node: AnyNode, scope: Scope): void {
    // The class of an instance is not known, so a call on one may reach any method of that name.
    for (const key of new Set([name, name.replace(/^.*\./, '.')])) {
      if (!this.definitions.has(key)) this.definitions.set(key, []);
      this.definitions.get(key)?.push([node, scope]);
    }
  }

  /** What each function that an initializer reaches reads, under its name followed by `()`. */
  callables(): [string, string[]][] {
    const callables: [string, string[]][] = [];
    // The set grows as it is walked.
    for (const name of this.called) {
      const definitions = this.definitions.get(name) ?? this.definitions.get(name.replace(/^.*\./, '.')) ?? [];
      const reads = definitions.flatMap(([node, scope]) => this.of([node], scope, name.split('.')[0] ?? '', 'called'));
      if (reads.length > 0) callables.push([`${name}()`, [...new Set(reads)]]);
    }
    return callables;
  }

  /** `self` is what `this` means. A literal that only holds a value, as `{ pool }` does, reads nothing. */
  of(roots: AnyNode[], scope: Scope, self: string, kind: 'work' | 'literal' | 'called'): string[] {
    const reads = new Set<string>();
    let inner = scope;
    const nameOf = (node: AnyNode): string | undefined => {
      const [root = '', ...members] = pathOf(node) ?? [];
      if (root === 'this') return self && [self, ...members].join('.');
      const isOurs = scope.get(root) ? scope.get(root) === inner.get(root) : isExportsPath([root, ...members]);
      return isOurs ? nameOfPath([root, ...members], scope) : undefined;
    };
    const invoke = (callee: AnyNode): void => {
      const [name, outer] = [nameOf(callee), inner];
      if (name && !scope.rootOf(callee)?.origin) {
        reads.add(`${name}()`);
        this.called.add(name);
      }
      if (!isFunction(callee)) return;
      inner = outer.inside(callee);
      [...callee.params, callee.body].forEach(visit);
      inner = outer;
    };
    const visit = (node: AnyNode): void => {
      if (node.type === 'Literal' || isFunction(node) || node.type === 'ClassExpression') return;
      if (node.type === 'AssignmentExpression' && node.operator === '=') {
        if (node.left.type === 'MemberExpression') visit(node.left.object);
        return visit(node.right);
      }
      const name = (node.type === 'Identifier' || node.type === 'MemberExpression') && nameOf(node);
      if (name && name.split('.').length <= 2 && (node.type === 'Identifier' || !scope.rootOf(node)?.origin))
        reads.add(name);
      if (node.type === 'CallExpression' || node.type === 'NewExpression') {
        const { callee } = node;
        const callsBack =
          callee.type === 'MemberExpression' && CALLS_BACK_AT_ONCE.test(keyName(callee.property, false) ?? '');
        for (const part of callsBack ? [callee, callee.object, ...node.arguments] : [callee]) invoke(userValue(part));
      }
      const onlyHolds = kind === 'literal' && (node.type === 'Property' || node.type === 'ArrayExpression');
      forEachOperand(node, (operand) => void (onlyHolds && /^[^.]+$/.test(nameOf(operand) ?? '') ? 0 : visit(operand)));
    };
    for (const root of roots) (kind === 'called' && isFunction(root) ? invoke : visit)(root);
    return [...reads];
  }
}
