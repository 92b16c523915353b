// What tsc, esbuild, swc, Babel and Istanbul write around the user's code.
import type { AnyNode, CallExpression, ImportExpression, Property } from 'acorn';
import { keyName, pathOf, stringValue } from './nodes.js';

const words = (text: string): Set<string> => new Set(text.trim().split(/\s+/));

// Helper names are compared without case, underscores or digits: `_defineProperty2` is `_define_property`.
const DECORATOR_HELPERS = words(`
  decorate decoratemetadata decorateclass decorateparam decorateelement decoratorstart decoratormetadata esdecorate metadata param
  tsdecorate tsmetadata tsparam applydecorateddescriptor applydecs applydecsr initclass initstatic initproto`);
const INTEROP_HELPERS = words('toesm importdefault importstar interoprequiredefault interoprequirewildcard');
const EXPORT_HELPERS = words('export exportstar reexport tocommonjs createbinding');
/** Called as `helper(owner, key, value)`. */
const FIELD_HELPERS = words(`
  defineproperty publicfield privateadd classprivatefieldinitspec classprivatefieldinit classprivatemethodinitspec
  classprivatemethodinit`);
const OTHER_HELPERS = words(`
  name setfunctionname runinitializers propkey extends inherits inheritsloose createclass classcallcheck callsuper
  createsuper defineproperties defprop defnormalprop copyprops topropertykey toprimitive typeof identity checkinrhs
  awaiter generator tsgenerator async asynctogenerator asyncgeneratorstep assign objectspread objectspreadprops ownkeys
  spreadvalues spreadprops spreadarray rest objrest setmoduledefault getrequirewildcardcache setprototypeof
  getprototypeof possibleconstructorreturn assertthisinitialized isnativereflectconstruct initializerdefineproperty
  initializerwarninghelper privateget privateset privatemethod privatein accesscheck typeerror knownsymbol expectfn
  classprivatefieldget classprivatefieldset classprivatemethodget
  assertclassbrand checkprivateredeclaration templateobject maketemplateobject taggedtemplateliteral getjestobj
  slicedtoarray toconsumablearray objectwithoutproperties objectwithoutpropertiesloose objectdestructuringempty
  wrapnativesuper classstaticprivatefieldspecget classprivatefieldloosekey instanceof`);
const ALL_HELPERS = [DECORATOR_HELPERS, INTEROP_HELPERS, EXPORT_HELPERS, FIELD_HELPERS, OTHER_HELPERS];

/** Words that people use as `_word` for functions of their own. Compilers write these with two underscores. */
const EVERYDAY_WORDS = words('name param metadata assign rest async generator');

function helperKey(name: string): string {
  if (name[0] !== '_') return '';
  const key = name.replace(/[_\d]/g, '').toLowerCase();
  return EVERYDAY_WORDS.has(key) && name[1] !== '_' ? '' : key;
}

export function isHelperName(name: string): boolean {
  const key = helperKey(name);
  return key ? ALL_HELPERS.some((helpers) => helpers.has(key)) : isCounterName(name);
}

/** The helper that a call is to, as in `__decorate`, `tslib_1.__decorate` and `(0, _defineProperty2.default)`. */
export function helperOf(node: AnyNode): string {
  if (node.type !== 'CallExpression') return '';
  const [root = '', member = '', deeper] = pathOf(node.callee) ?? [];
  if (deeper !== undefined) return '';
  if (member === '' || member === 'default' || member === '_') return helperKey(root);
  return /^(tslib|import_tslib|_tslib)/.test(root) ? helperKey(member) : '';
}

const callTo =
  (...groups: Set<string>[]) =>
  (node: AnyNode): node is CallExpression & { isHelper: true } => {
    const key = helperOf(node);
    return key !== '' && groups.some((helpers) => helpers.has(key));
  };

export const isHelperCall = callTo(...ALL_HELPERS);
export const isExportCall = callTo(EXPORT_HELPERS);
const isFieldCall = callTo(FIELD_HELPERS);
const isInteropCall = callTo(INTEROP_HELPERS, words('exportstar'));

const isCounterName = (name: string): boolean => /^cov_[0-9a-z]{6,}$/.test(name);

/** Istanbul's `cov_x().s[0]++`, or its bare `cov_x()`. */
export function isCounter(node: AnyNode): boolean {
  let inner = node.type === 'ExpressionStatement' ? node.expression : node;
  if (inner.type === 'UpdateExpression') inner = inner.argument;
  while (inner.type === 'MemberExpression' && inner.object.type !== 'Super') inner = inner.object;
  return inner.type === 'CallExpression' && inner.callee.type === 'Identifier' && isCounterName(inner.callee.name);
}

export const isTemporaryName = (name: string): boolean =>
  /^_([a-z]|dec\d*|class\d*|descriptor\d*|\w*Decs\d*|\w+_(dec\d*|decorators)|classDecorators|classSuper|classThis)$/.test(
    name,
  );

/** The value that the user wrote, under the counters, name helpers and decorator plumbing around it. */
export function userValue(node: AnyNode): AnyNode {
  if (node.type === 'SequenceExpression') {
    const isPlumbing = node.expressions.slice(0, -1).every((part) => isCounter(part) || isHelperCall(part));
    if (isPlumbing) return userValue(node.expressions.at(-1) as AnyNode);
  } else if (node.type === 'CallExpression') {
    const helper = helperOf(node);
    if (helper === 'name' && node.arguments[0]) return userValue(node.arguments[0]);
    if (helper === 'runinitializers' && node.arguments.length > 2) {
      const value = node.arguments.at(-1) as AnyNode;
      const isEsbuildFlags = node.arguments.length === 3 && node.arguments[1]?.type === 'Literal';
      if (!isEsbuildFlags) return userValue(value);
    }
  }
  return node;
}

/** An `import()`, also where Vitest has wrapped it for a browser: `__vitest_runner__.wrap(() => import(x))`. */
export function dynamicImportOf(node: AnyNode): ImportExpression | undefined {
  if (node.type === 'ImportExpression') return node;
  if (node.type !== 'CallExpression' || node.callee.type !== 'MemberExpression') return undefined;
  const [load] = node.arguments;
  const { object } = node.callee;
  const runner =
    object.type === 'MemberExpression' ? keyName(object.property, object.computed) : keyName(object, false);
  const isWrapped = runner?.startsWith('__vitest') && load?.type === 'ArrowFunctionExpression';
  return isWrapped ? dynamicImportOf(load.body) : undefined;
}

/** The specifier of `require('x')` or `await import('x')`, through interop helpers, and the members read from it. */
export function requiredPath(expression: AnyNode): string[] | undefined {
  const node = userValue(expression);
  if (isInteropCall(node)) return node.arguments[0] && requiredPath(node.arguments[0]);
  if (node.type === 'MemberExpression') {
    const path = requiredPath(node.object);
    return path && [...path, keyName(node.property, node.computed) ?? ''];
  }
  const imported = node.type === 'AwaitExpression' && dynamicImportOf(node.argument);
  if (imported) return [stringValue(imported.source) ?? ''];
  const isRequire =
    node.type === 'CallExpression' && node.callee.type === 'Identifier' && node.callee.name === 'require';
  return isRequire ? [stringValue(node.arguments[0]) ?? ''] : undefined;
}

/** A field as a compiler lowers it, or as a constructor assigns it. */
export interface LoweredField {
  owner: string[];
  name: string;
  value: AnyNode | undefined;
  /** Written with a helper, which must still run when the initializer is skipped. */
  defined: boolean;
}

export function loweredField(expression: AnyNode): LoweredField | undefined {
  const node = userValue(expression);
  if (node.type === 'AssignmentExpression' && node.operator === '=') {
    const path = pathOf(node.left) ?? [];
    const name = path.pop();
    return name !== undefined && path.length > 0 ? { owner: path, name, value: node.right, defined: false } : undefined;
  }
  if (!isFieldCall(node)) return undefined;
  const [ownerNode, key, value] = node.arguments;
  const owner = ownerNode && pathOf(ownerNode);
  if (!owner || !key) return undefined;
  const name = stringValue(key) ?? (key.type === 'Identifier' ? key.name.replace(/^_/, '#') : undefined);
  // swc, and older Babel, give a private field as a descriptor.
  const described =
    name?.[0] === '#' && value?.type === 'ObjectExpression' && value.properties.length === 2 ? value.properties : [];
  const isDescriptor =
    described.map((part) => part.type === 'Property' && keyName(part.key, part.computed)).join() === 'writable,value';
  return name === undefined
    ? undefined
    : { owner, name, value: isDescriptor ? (described[1] as Property).value : value, defined: true };
}
