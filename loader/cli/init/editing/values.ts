// Works out, without running a config, which literals an expression in it stands for.
import type { Node, ObjectExpression } from '@babel/types';
import { Unsafe } from './draft.js';
import { bare, endOf, isFunction, nameOf, nodesIn, propertyOf, startOf, textOf, type Config } from './syntax.js';

/** Helpers that give their first argument back, or add to it. */
const PASSES_ON = /^(define\w*(Config|Project|Workspace)|getViteConfig|withPowerseam|freeze|resolve)$/;

/** A name counts only if it is declared once and never assigned, which needs no knowledge of scopes. */
function declared({ program }: Config, name: string): Node | undefined {
  const nodes = program ? nodesIn(program) : [];
  if (nodes.some((node) => node.type === 'AssignmentExpression' && nameOf(node.left) === name)) return undefined;
  const values = nodes.flatMap((node): (Node | undefined)[] => {
    if (node.type === 'FunctionDeclaration' && node.id?.name === name) return [node];
    return node.type === 'VariableDeclarator' && nameOf(node.id) === name ? [node.init ?? undefined] : [];
  });
  return values.length === 1 ? values[0] : undefined;
}

function returnedBy({ body }: { body: Node }): Node[] {
  if (body.type !== 'BlockStatement') return [body];
  return nodesIn(body, (node) => !isFunction(node)).flatMap((node) =>
    node.type === 'ReturnStatement' && node.argument ? [node.argument] : [],
  );
}

/** One step nearer to a literal. Gives nothing for what cannot be followed. */
function behind(config: Config, node: Node): Node[] {
  if (isFunction(node)) return returnedBy(node);
  if (node.type === 'ConditionalExpression') return [node.consequent, node.alternate];
  if (node.type === 'Identifier') return [declared(config, node.name) ?? []].flat();
  if (node.type !== 'CallExpression') return [];
  const callee = nameOf(node.callee.type === 'MemberExpression' ? node.callee.property : node.callee) ?? '';
  if (PASSES_ON.test(callee)) return node.arguments.slice(0, 1);
  // It joins lists, so what is added to either side is added to the whole.
  if (callee === 'mergeConfig') {
    const sides = node.arguments.slice(0, 2).reverse();
    return sides.filter((side) => valuesOf(config, side).every(isObject)).slice(0, 1);
  }
  const own = node.callee.type === 'Identifier' ? declared(config, callee) : undefined;
  return own && isFunction(own) ? [own] : [];
}

export const isObject = (node: Node): node is ObjectExpression => node.type === 'ObjectExpression';

/** Each expression that the node can come to, followed as far as it can be. */
export function valuesOf(config: Config, node: Node, passed: Node[] = []): Node[] {
  const inner = bare(node);
  const next = passed.includes(inner) ? [] : behind(config, inner);
  return next.length > 0 ? next.flatMap((each) => valuesOf(config, each, [...passed, inner])) : [inner];
}

function excerpt(config: Config, node: Node): string {
  const [first = ''] = textOf(config, node).split(/[\r\n]/);
  const isWhole = first.length <= 40 && first.length === endOf(node) - startOf(node);
  return `\`${isWhole ? first : `${first.slice(0, 40)}…`}\` on line ${node.loc?.start.line}`;
}

/** The object literals that the nodes stand for. Anything else cannot be edited. */
export function objectsOf(config: Config, nodes = config.exported): ObjectExpression[] {
  if (nodes.length === 0) throw new Unsafe(config.file.path, 'it has no `export default` or `module.exports =`');
  const values = nodes.flatMap((node) => valuesOf(config, node));
  const other = values.find((value) => !isObject(value));
  if (other) throw new Unsafe(config.file.path, `${excerpt(config, other)} is not an object that is written there`);
  return values.filter(isObject);
}

/** What can stand under a key, as far as it can be read. A list gives its items. */
export function valuesUnder(config: Config, nodes: Node[], ...keys: string[]): Node[] {
  const values = nodes.flatMap((node) => valuesOf(config, node));
  const [key, ...rest] = keys;
  if (key === undefined) {
    return values.flatMap((value) => {
      if (value.type === 'SpreadElement') return valuesUnder(config, [value.argument]);
      return value.type === 'ArrayExpression'
        ? valuesUnder(
            config,
            value.elements.filter((item) => item !== null),
          )
        : value;
    });
  }
  const found = values.filter(isObject).map((object) => propertyOf(object, key));
  return valuesUnder(
    config,
    found.flatMap((each) => (each?.type === 'ObjectProperty' ? each.value : [])),
    ...rest,
  );
}

export const stringsAmong = (nodes: Node[]): string[] =>
  nodes.flatMap((node) => (node.type === 'StringLiteral' ? node.value : []));

/** Refuses a key that something else in the file may write over, or whose own value an insertion would hide. */
export function requireSoleSource(config: Config, object: ObjectExpression, key: string): void {
  const own = propertyOf(object, key);
  const mayHold = (node: Node): boolean =>
    valuesOf(config, node).some((value) => {
      if (value.type === 'LogicalExpression' && value.operator === '&&') return mayHold(value.right);
      if (!isObject(value)) return true;
      return (
        !!propertyOf(value, key) ||
        value.properties.some((each) => each.type === 'SpreadElement' && mayHold(each.argument))
      );
    });
  const spread = object.properties
    .slice(own ? object.properties.indexOf(own) : 0)
    .find((each) => each.type === 'SpreadElement' && mayHold(each.argument));
  const assignment = (config.program ? nodesIn(config.program) : []).find(
    (node) =>
      node.type === 'AssignmentExpression' &&
      node.left.type === 'MemberExpression' &&
      nameOf(node.left.property) === key,
  );
  const rival = spread ?? assignment;
  if (rival) throw new Unsafe(config.file.path, `${excerpt(config, rival)} may set \`${key}\` too`);
}
