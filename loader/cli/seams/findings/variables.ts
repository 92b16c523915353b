// The module's own variables: functions that it does not export, and its state.
import type { AnyNode } from 'acorn';
import { requiredPath, userValue } from '../../../transform/syntax/compiled.js';
import { contains, isFunction, keyName, pathOf } from '../../../transform/syntax/nodes.js';
import type { Seam } from '../report.js';
import type { Subject, Variable } from '../subject.js';

const COPIES_A_FUNCTION = /^(promisify|callbackify|bind)$/;

/** `debounce(() => …)` or `promisify(exec)`. */
function isMadeFunction({ analysis }: Subject, { name }: Variable, value: AnyNode): boolean {
  if (value.type !== 'CallExpression') return false;
  const wrapsOne = analysis.gated.some(
    ({ key, node }) => key === name && value.arguments.some((each) => userValue(each) === node),
  );
  return wrapsOne || COPIES_A_FUNCTION.test(pathOf(value.callee)?.at(-1) ?? '');
}

/** The compiler makes variables of its own, and of enums and namespaces. */
function isWritten({ source }: Subject, { id, name }: Variable): boolean {
  const text = source.lines[source.positionOf(id.start).line - 1] ?? '';
  return text.includes(name) && !/^\s*(export\s+)?(const\s+)?(enum|namespace)\s/.test(text);
}

function seamOf(subject: Subject, variable: Variable): Seam | undefined {
  const { name, id, scope } = variable;
  const { analysis, exported } = subject;
  const value = variable.value && userValue(variable.value);
  const isImport = scope.origins.has(name) || (!!value && !!requiredPath(value));
  if (isImport || !isWritten(subject, variable) || value?.type.startsWith('Class')) return undefined;

  if (value && (isFunction(value) || isMadeFunction(subject, variable, value))) {
    const gated = analysis.gated.find(({ node }) => contains(value, node));
    const isOptedOut = isFunction(value) && gated?.node !== value;
    if (exported.has(name) || exported.has(value) || isOptedOut || gated?.isNested) return undefined;
    return subject.seam('function', id, name, { code: subject.whenPrivate(subject.module, name) });
  }
  const isWholeModule = exported.get(name)?.length === 0;
  if (scope.fixed.has(name) || isWholeModule) return undefined;
  const detail = scope === analysis.scopes[0] ? undefined : 'once the function around it has run';
  return subject.seam('state', id, name, { detail, code: subject.setState(subject.module, name, value) });
}

/** The functions of an object that is not exported. */
function methodsOf(subject: Subject, { name, value, scope }: Variable): Seam[] {
  const isPrivate = !subject.exported.has(name) && scope === subject.analysis.scopes[0];
  if (value?.type !== 'ObjectExpression' || !isPrivate) return [];
  return value.properties.flatMap((part) => {
    if (part.type !== 'Property' || !isFunction(part.value)) return [];
    const key = keyName(part.key, part.computed);
    if (key === undefined) return [];
    return subject.seam('function', part, `${name}.${key}`, { code: subject.whenPrivate(subject.variable(name), key) });
  });
}

export const findVariables = (subject: Subject): Seam[] =>
  [...subject.variables.values()].flatMap((variable) =>
    [seamOf(subject, variable) ?? [], methodsOf(subject, variable)].flat(),
  );
