// Puts a gate in a function, ahead of its defaults and patterns.
import type { AnyNode } from 'acorn';
import type { FunctionPlan } from '../analyse/sites/walk.js';
import { directivesOf, isAnonymousDefinition, keyName, type FunctionNode } from '../syntax/nodes.js';
import { findPunctuator } from '../syntax/tokens.js';
import { openBody } from './bodies.js';
import { declarationOf } from './closures.js';
import { literal, type Writer } from './writer.js';

export interface GatePlan extends FunctionPlan {
  /** An expression to evaluate before the gate is called. */
  prelude?: string;
  /** What follows the table's result in the `return` statement. */
  orElse?: string;
}

const receiverOf = (plan: Pick<GatePlan, 'seesReceiver'>): string => (plan.seesReceiver ? 'this' : '0');

/** A closure's token, which is made only once a gate needs it, and what leads to its function. */
function closureArguments(writer: Writer, { closure }: Pick<GatePlan, 'closure'>): string[] {
  if (!closure) return [];
  const { token, holder } = closure;
  const variable = holder && (holder.isUsers ? holder.variable : writer.name(holder.variable));
  return [
    token === 'this' ? token : `${writer.name(token)}??=${writer.covered ? writer.assigned().join('{}') : '{}'}`,
    variable ?? '0',
  ];
}

export function gateCall(writer: Writer, plan: Omit<GatePlan, 'node' | 'parameters'>, args: string[]): string {
  const call = `${writer.callee(writer.name(plan.site))}(${[receiverOf(plan), plan.canConstruct ? 'new.target' : '0', ...closureArguments(writer, plan), ...args].join()})`;
  return writer.ifArmed(plan.site, plan.prelude ? `(${plan.prelude},${call})` : call);
}

export function gateFunction(writer: Writer, plan: GatePlan): void {
  const rewrite = new FunctionRewrite(writer, plan);
  if (plan.parameters.placement === 'body') rewrite.inBody();
  else if (plan.parameters.placement === 'moved') rewrite.moved();
  else rewrite.nested();
}

class FunctionRewrite {
  private readonly node: FunctionNode;
  private readonly params: AnyNode[];
  /** The positions of the parentheses, or the ends of an arrow's one bare parameter. */
  private readonly list: { open: number; close: number; bare: boolean };

  constructor(
    private readonly writer: Writer,
    private readonly plan: GatePlan,
  ) {
    this.node = plan.node;
    this.params = plan.node.params;
    const [first] = this.params;
    const open = findPunctuator(writer.source, this.node.start, '(', first?.start);
    const afterLast = this.params.at(-1)?.end ?? open;
    const bare = open === first?.start;
    this.list = { open, close: bare ? afterLast : findPunctuator(writer.source, afterLast, ')'), bare };
    if (plan.parameters.dropsStrictDirective) {
      for (const directive of directivesOf(this.node.body)) {
        if (directive.directive === 'use strict')
          writer.edits.replace(directive.start, directive.start + 12, `'Use strict'`);
      }
    }
  }

  inBody(): void {
    if (this.plan.parameters.source === 'arguments') return this.openBody(this.gate(['...arguments']));
    const args = this.params.map((parameter) => this.outerName(parameter, 0));
    if (this.plan.parameters.source === 'rest' && !this.hasRest()) {
      args.push(`...${this.writer.name('rest')}`);
      this.appendParameter(args.at(-1) as string);
    }
    this.openBody(this.gate(args));
  }

  /** `(a, { x }, b = 1) {` becomes `(a, $1, b = void 0) { gate; var { x } = $1; var b = … 1;`, with no text moved. */
  moved(): void {
    const { writer, plan, node } = this;
    const { edits, source } = writer;
    const args = this.params.map((parameter, index) => this.outerName(parameter, index));
    const outer = args.map((name, index) => (this.isFirstDefault(index) ? `${name}=void 0` : name));
    // A list that was not simple must stay so, or a sloppy function's `arguments` would track its parameters.
    const needsRest =
      plan.parameters.source === 'rest' || (plan.parameters.sloppy && !outer.some((text) => text.includes('=')));
    if (needsRest && !this.hasRest() && !plan.parameters.isSetter) {
      args.push(`...${writer.name('rest')}`);
      outer.push(`...${writer.name('rest')}`);
    }
    const gate = this.gate(plan.parameters.source === 'arguments' ? ['...arguments'] : args);
    const isArrow = node.type === 'ArrowFunctionExpression';
    const head = outer.map((text) => (text.includes('=') ? writer.hide(text) : text)).join();
    edits.before(this.list.open + 1, `${head})${isArrow ? '=>' : ''}{${gate}${this.declarations()}`);

    this.params.forEach((parameter, index) => {
      this.moveParameter(parameter, (args[index] as string).replace('...', ''));
      const comma = findPunctuator(source, parameter.end, ',', this.list.close);
      if (comma < this.list.close) edits.replace(comma, comma + 1, '');
    });
    edits.replace(this.list.close, this.list.close + 1, '');
    if (isArrow) {
      const arrow = findPunctuator(source, this.list.close, '=');
      edits.replace(arrow, arrow + 2, '');
      if (node.expression) return edits.wrap({ start: arrow + 2, end: node.end }, 'return(0,', ')}');
    }
    edits.replace(node.body.start, node.body.start + 1, '');
  }

  private moveParameter(parameter: AnyNode, name: string): void {
    const { writer } = this;
    const { edits } = writer;
    const pattern = parameter.type === 'RestElement' ? parameter.argument : parameter;
    if (pattern.type === 'Identifier') return edits.replace(parameter.start, parameter.end, '');
    if (pattern !== parameter) edits.replace(parameter.start, parameter.start + 3, '');
    if (pattern.type !== 'AssignmentPattern') {
      const value = name + this.ifNullish(pattern, name, '');
      return edits.wrap(pattern, 'var ', `=${writer.covered ? writer.fence(`[${writer.hide(value)}][0]`) : value};`);
    }
    // As a real default, the value names an anonymous function and counts as a branch, just as it did.
    if (writer.covered || isAnonymousDefinition(pattern.right)) {
      return edits.wrap(pattern, 'var{0:', `}=${writer.fence(`[${name}]`)};`);
    }
    edits.wrap(pattern, 'var ', ';');
    const equals = findPunctuator(writer.source, pattern.left.end, '=');
    edits.wrap(
      { start: equals + 1, end: pattern.end },
      `${name}!==void 0?${name}${this.ifNullish(pattern.left, name, '=0')}:`,
    );
  }

  /** The engine words its error differently for a parameter and for a variable, so a parameter is left to throw it. */
  private ifNullish(pattern: AnyNode, name: string, initializer: string): string {
    if (pattern.type === 'ArrayPattern') return `??(([]${initializer})=>{})(${name})`;
    if (pattern.type !== 'ObjectPattern') return '';
    const [first] = pattern.properties;
    const key = first?.type === 'Property' ? keyName(first.key, first.computed) : undefined;
    const hasDefault = first?.type === 'Property' && first.value.type === 'AssignmentPattern';
    const property = key === undefined ? '' : `${literal(key)}:v${hasDefault ? '=0' : ''}`;
    return `??(({${property}}${initializer})=>{})(${name})`;
  }

  /**
   * `(a, { x }) {` becomes `($0, $1, ...{ no: taken = gate, no: [a, { x }] = taken ? dummy : arguments }) {`. No array has
   * the property `no`, so both defaults always run.
   */
  nested(): void {
    const { writer, plan } = this;
    const [absent, taken] = [writer.name('no'), writer.name('taken')];
    const hasArguments = plan.parameters.source === 'arguments';
    const check = hasArguments
      ? `${gateCall(writer, plan, ['...arguments'])}&&[${writer.link}.take()]`
      : writer.ifArmed(
          plan.site,
          `${writer.name(plan.site)}.claims(${[receiverOf(plan), ...closureArguments(writer, plan)].join()})`,
        );
    const gate = writer.hide(`${absent}:${taken}=${check}`);
    const leave = writer.hide(`if(${taken})${this.leave(`${taken}[0]`)}`);
    if (hasArguments && this.params.every((parameter) => parameter.type === 'Identifier')) {
      this.appendParameter(`...{${gate}}`);
      return this.openBody(leave);
    }

    const positional = this.params.filter((parameter) => parameter.type !== 'RestElement');
    const names = positional.map((_, index) => writer.name(`p${index}`));
    const outer = names.map((name, index) => `${this.isFirstDefault(index) ? writer.hide(`${name}=void 0`) : name},`);
    const values = hasArguments ? 'arguments' : `[${names.join()}]`;
    const tail = hasArguments ? '' : `,...${writer.name('rest')}`;
    writer.edits.wrap(
      { start: this.list.open + 1, end: this.list.close },
      `${outer.join('')}...{${gate},${absent}:${writer.fence('[')}`,
      `]=${writer.hideExpression(`${taken}?${writer.link}.dummy:${values}`)}${tail}}`,
    );
    if (hasArguments) return this.openBody(leave);
    const extra = `...({}).constructor.values(${writer.name('rest')})`;
    const userRest = this.hasRest() ? this.outerName(this.params.at(-1) as AnyNode, 0).slice(3) : '';
    this.openBody(this.gate([...names, extra]) + (userRest && writer.hide(`${userRest}.push(${extra});`)));
  }

  private gate(args: string[]): string {
    const { writer, plan } = this;
    return writer.hide(`if(${gateCall(writer, plan, args)})${this.leave(`${writer.callee(`${writer.link}.take`)}()`)}`);
  }

  private leave(result: string): string {
    return `return ${this.node.generator ? 'yield*' : ''}${this.writer.answer(result)}${this.plan.orElse ?? ''};`;
  }

  private declarations(): string {
    return this.node.expression && this.plan.scope ? declarationOf(this.writer, this.plan.scope) : '';
  }

  private openBody(text: string): void {
    openBody(this.writer, this.node, text + this.declarations());
  }

  private appendParameter(text: string): void {
    const { edits, source } = this.writer;
    const last = this.params.at(-1);
    if (!last) return edits.before(this.list.open + 1, text);
    if (this.list.bare) return edits.wrap(last, '(', `,${text})`);
    const hasTrailingComma = findPunctuator(source, last.end, ',', this.list.close) < this.list.close;
    edits.before(this.list.close, hasTrailingComma ? text : `,${text}`);
  }

  private hasRest(): boolean {
    return this.params.at(-1)?.type === 'RestElement';
  }

  /** `length` counts the parameters before the first default, so that one must still have a default. */
  private isFirstDefault(index: number): boolean {
    return this.params.findIndex((parameter) => parameter.type === 'AssignmentPattern') === index;
  }

  private outerName(parameter: AnyNode, index: number): string {
    if (parameter.type === 'RestElement') return `...${this.outerName(parameter.argument, index)}`;
    if (parameter.type === 'AssignmentPattern') return this.outerName(parameter.left, index);
    return parameter.type === 'Identifier' ? parameter.name : this.writer.name(`p${index}`);
  }
}
