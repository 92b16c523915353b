// What an initializer reads as it runs, through the functions of the module that it calls.
import type { AnyNode } from 'acorn';
import type { Site } from '../../../../src/protocol.js';
import { userValue } from '../../syntax/compiled.js';
import { declaredIn, forEachOperand, namesOf } from '../../syntax/declarations.js';
import { isFunction, keyName, pathOf, type FunctionNode } from '../../syntax/nodes.js';
import type { Survey } from '../sites.js';
import { isExportsPath } from './wiring.js';

const CALLS_BACK_AT_ONCE = /^(forEach|map|flatMap|filter|reduce|find|findIndex|some|every|sort|from|call|apply)$/;

export class ReadTracker {
  /** What each function that was reached reads, under its name followed by `()`. */
  readonly callables = new Map<string, string[]>();
  private definitions: Map<string, AnyNode[]> | undefined;
  private readonly waiting: string[] = [];

  constructor(
    private readonly survey: Survey,
    private readonly declared: Set<string>,
  ) {}

  /** `owner` is what `this` means in the node. A literal that only holds a value, as `{ pool }` does, reads nothing. */
  readsOf(node: AnyNode, owner = '', isLiteral = false): string[] {
    const reads = this.collect([node], owner, isLiteral ? 'literal' : 'work');
    for (let key; (key = this.waiting.pop());) {
      const name = key.slice(0, -2);
      const definitions = this.definitionsOf(name);
      this.callables.set(key, this.collect(definitions, name.split('.')[0] ?? '', 'functions'));
    }
    return reads;
  }

  private isPlainReference(node: AnyNode): boolean {
    const path = pathOf(node);
    return path?.length === 1 || (path?.length === 2 && path[0] === 'exports');
  }

  private definitionsOf(name: string): AnyNode[] {
    if (!this.definitions) {
      const definitions = (this.definitions = new Map<string, AnyNode[]>());
      const add = (key: string, ...nodes: AnyNode[]): void => {
        const known = definitions.get(key);
        if (known) known.push(...nodes);
        else definitions.set(key, nodes);
      };
      const nameOf = (site: number): string => (this.survey.sites[site] as Site).name;
      for (const { node, site } of this.survey.functions) {
        add(nameOf(site), node);
        // The class of an instance is not known, so a call on one may reach any method of that name.
        if (nameOf(site).includes('.')) add(nameOf(site).replace(/^.*\./, '.'), node);
      }
      for (const { site, constructorNode, guards } of this.survey.classes) {
        add(nameOf(site), ...guards.map((guard) => guard.node), ...(constructorNode ? [constructorNode] : []));
      }
    }
    return this.definitions.get(name) ?? [];
  }

  private collect(roots: AnyNode[], owner: string, kind: 'work' | 'literal' | 'functions'): string[] {
    const reads = new Set<string>();
    const locals: Set<string>[] = [];
    const isOurs = (name: string): boolean => this.declared.has(name) && !locals.some((names) => names.has(name));

    const run = (node: FunctionNode): void => {
      locals.push(declaredIn(node.body.type === 'BlockStatement' ? node.body.body : []));
      for (const name of namesOf(node.params)) locals.at(-1)?.add(name);
      [...node.params, node.body].forEach(visit);
      locals.pop();
    };
    const call = (name: string): boolean => {
      if (this.definitionsOf(name).length === 0) return false;
      const key = `${name}()`;
      reads.add(key);
      if (!this.callables.has(key)) {
        this.callables.set(key, []);
        this.waiting.push(key);
      }
      return true;
    };
    const invoke = (callee: AnyNode): void => {
      if (isFunction(callee)) return run(callee);
      const path = pathOf(callee)?.map((part) => (part === 'this' ? owner : part)) ?? [];
      const [root = ''] = path;
      if (isExportsPath(path)) call(path.at(-1) ?? '');
      else if (isOurs(root) && !call(path.join('.')) && path.length > 1) call(`.${path.at(-1)}`);
    };
    const visit = (node: AnyNode): void => {
      if (node.type === 'Literal' || isFunction(node) || node.type === 'ClassExpression') return;
      if (node.type === 'Identifier') return void (isOurs(node.name) && reads.add(node.name));
      if (node.type === 'AssignmentExpression' && node.operator === '=') {
        if (node.left.type === 'MemberExpression') visit(node.left.object);
        return visit(node.right);
      }
      if (node.type === 'MemberExpression') {
        const path = pathOf(node)?.map((part) => (part === 'this' ? owner : part)) ?? [];
        if (isExportsPath(path)) reads.add(path[path[0] === 'module' ? 2 : 1] ?? '');
        else if (path.length === 2 && isOurs(path[0] ?? '')) reads.add(path.join('.'));
      } else if (node.type === 'CallExpression' || node.type === 'NewExpression') {
        const { callee } = node;
        invoke(userValue(callee));
        if (
          callee.type === 'MemberExpression' &&
          CALLS_BACK_AT_ONCE.test(keyName(callee.property, callee.computed) ?? '')
        ) {
          for (const argument of [callee.object, ...node.arguments]) invoke(userValue(argument));
        }
      }
      const onlyHolds = kind === 'literal' && (node.type === 'Property' || node.type === 'ArrayExpression');
      forEachOperand(
        node,
        (operand) => void (onlyHolds && this.isPlainReference(operand) ? undefined : visit(operand)),
      );
    };

    for (const root of roots) {
      if (kind === 'functions' && isFunction(root)) run(root);
      else visit(root);
    }
    return [...reads];
  }
}
