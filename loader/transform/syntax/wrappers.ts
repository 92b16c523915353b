// A wrapper is a function that runs once as the module loads: an IIFE, or the factory that a UMD header calls.
import type { AnyNode, BlockStatement, CallExpression, Program } from 'acorn';
import { userValue } from './compiled.js';
import { dottedPathOf, isFunction, keyName, type FunctionNode } from './nodes.js';

export interface Invocation {
  callee: FunctionNode;
  /** The arguments that are functions which the callee calls in turn. */
  factories: FunctionNode[];
}

function invokedFunction(call: CallExpression): [FunctionNode, AnyNode[]] | undefined {
  const callee = userValue(call.callee);
  if (isFunction(callee)) return [callee, call.arguments];
  if (callee.type !== 'MemberExpression' || !isFunction(callee.object)) return undefined;
  const method = keyName(callee.property, callee.computed);
  if (method === 'call') return [callee.object, call.arguments.slice(1)];
  return method === 'apply' ? [callee.object, []] : undefined;
}

/** The module's own top level. tsx puts CommonJS in an arrow: `__filename = …; (() => { … })()`. */
export function topLevelOf(program: Program): Program | BlockStatement {
  const [first, second] = program.body
    .filter((node) => !('directive' in node))
    .map((node) => node.type === 'ExpressionStatement' && node.expression);
  const setsFilename = first && first.type === 'AssignmentExpression' && dottedPathOf(first.left) === '__filename';
  const arrow = setsFilename && second && second.type === 'CallExpression' ? second.callee : undefined;
  return arrow?.type === 'ArrowFunctionExpression' && arrow.body.type === 'BlockStatement' ? arrow.body : program;
}

export function invocationOf(node: AnyNode, source: string): Invocation | undefined {
  const [callee, args] = (node.type === 'CallExpression' && invokedFunction(node)) || [];
  if (!callee || !args || callee.generator) return undefined;
  const factories = args.map(userValue).filter((argument, index): argument is FunctionNode => {
    const parameter = callee.params[index];
    if (!isFunction(argument) || argument.generator || parameter?.type !== 'Identifier') return false;
    const called = new RegExp(`(?<![\\w$.])${parameter.name.replaceAll('$', '\\$')}\\s*(\\(|\\.call\\b|\\.apply\\b)`);
    return called.test(source.slice(callee.body.start, callee.body.end));
  });
  return { callee, factories };
}
