// A wrapper is a function that runs once as the module loads: an IIFE, or the factory that a UMD header calls.
import type { AnyNode, CallExpression } from 'acorn';
import { userValue } from './compiled.js';
import { isFunction, keyName, type FunctionNode } from './nodes.js';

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
