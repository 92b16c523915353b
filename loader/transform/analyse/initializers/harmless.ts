// Tells load-time work from the built-in calls that a module cannot be used without.
import type { AnyNode, CallExpression, NewExpression } from 'acorn';
import { isCounter, isDecoratorCall, isHelperCall, requiredPath, userValue } from '../../syntax/compiled.js';
import { forEachChild, isFunction, keyName, pathOf, someOutsideFunctions } from '../../syntax/nodes.js';

/** What is known of the module's top-level names. */
export interface Surroundings {
  source: string;
  declared: Set<string>;
  origins: Map<string, string[]>;
  /** Variables that hold a literal, or the result of harmless work. */
  plainData: Set<string>;
}

const anyOf = (text: string): RegExp => new RegExp(`^(${text.trim().split(/\s+/).join('|')})$`);

const HARMLESS_GLOBAL = anyOf(String.raw`
  Map Set WeakMap WeakSet WeakRef RegExp Array Object Date Proxy \w*Error \w+Array ArrayBuffer DataView
  Symbol(\.for)? Number(\.\w+)? String(\.\w+)? Boolean BigInt parseInt parseFloat isNaN isFinite (en|de)codeURI(Component)?
  Object\.\w+ Array\.\w+ Math\.\w+ Date\.\w+ Intl\.\w+ Reflect\.(ownKeys|getPrototypeOf|setPrototypeOf|defineProperty)
  JSON\.\w+ URL Promise\.resolve Buffer\.(from|alloc) Text(En|De)coder URLSearchParams AbortController EventTarget
  structuredClone require\.resolve process\.cwd`);
const HARMLESS_IMPORT = anyOf(String.raw`
  path(/\w+)?(\.\w+)+ util\.(promisify|callbackify|inherits|deprecate|debuglog|format) url\.(fileURLToPath|pathToFileURL)
  module\.createRequire events(\.EventEmitter)? async_hooks\.AsyncLocalStorage os\.(tmpdir|homedir|platform)
  react\.(createContext|memo|forwardRef|lazy) vue\.defineComponent`);
const PURE_METHOD = anyOf(`
  map filter flat flatMap reduce concat slice join split trim trimStart trimEnd toLowerCase toUpperCase toString toFixed
  includes indexOf startsWith endsWith replace replaceAll repeat padStart padEnd at find some every keys values entries
  toSorted toReversed sort reverse fill charAt charCodeAt substring test has get getTime toISOString`);

/** Whether evaluating a node calls, constructs or awaits anything that is not harmless. */
export function doesWork(node: AnyNode, around: Surroundings): boolean {
  if (isFunction(node) || node.type === 'ClassExpression' || node.type === 'Literal') return false;
  if (node.type === 'Identifier' || isCounter(node) || requiredPath(node)?.[0] || isDecoratorCall(node)) return false;
  if (node.type === 'AwaitExpression' || node.type === 'ImportExpression') return true;
  if (node.type === 'TaggedTemplateExpression' && pathOf(node.tag)?.join('.') !== 'String.raw') return true;
  if ((node.type === 'CallExpression' || node.type === 'NewExpression') && !isHarmlessCall(node, around)) return true;
  let works = false;
  forEachChild(node, (child) => (works ||= doesWork(child, around)));
  return works;
}

function isHarmlessCall(node: CallExpression | NewExpression, around: Surroundings): boolean {
  if (isHelperCall(node) || requiredPath(node)) return true;
  const { callee } = node;
  const [root = '', ...members] = pathOf(callee) ?? [];
  const origin = around.origins.get(root);
  if (origin) {
    const path = [...origin, ...members].filter((part) => part !== 'default').join('.');
    if (HARMLESS_IMPORT.test(path.replace(/^node:/, ''))) return true;
  } else if (root && !around.declared.has(root)) {
    const path = [root, ...members].join('.');
    if (path === 'Array.from' || path === 'Object.groupBy')
      return callbacksAreHarmless(node.arguments.slice(1), around);
    if (HARMLESS_GLOBAL.test(path)) return true;
  }
  if (callee.type !== 'MemberExpression') return false;
  const required = requiredPath(callee);
  if (required) return HARMLESS_IMPORT.test(required.join('.').replace(/^node:/, ''));
  const method = keyName(callee.property, callee.computed) ?? '';
  if (method === 'bind') return true;
  // `new Map().set(…)` changes nothing but what it has just made.
  if (method === 'set' || method === 'add')
    return callee.object.type !== 'Identifier' && isPlainData(callee.object, around);
  const takesCallback = /^(map|filter|flatMap|reduce|find|some|every|sort|toSorted)$/.test(method);
  const callbacks = takesCallback ? node.arguments.slice(0, 1) : node.arguments.filter(isFunction);
  return PURE_METHOD.test(method) && isPlainData(callee.object, around) && callbacksAreHarmless(callbacks, around);
}

function callbacksAreHarmless(callbacks: AnyNode[], around: Surroundings): boolean {
  return callbacks.map(userValue).every((callback) => {
    if (!isFunction(callback)) return callback.type === 'Identifier' && HARMLESS_GLOBAL.test(callback.name);
    // The callback's parameters are elements of plain data, so their built-in methods are harmless too.
    const parameters = callback.params.flatMap((parameter) => pathOf(parameter) ?? []);
    const plainData = { has: (name: string) => parameters.includes(name) || around.plainData.has(name) } as Set<string>;
    const throws = someOutsideFunctions(callback.body, (inner) => inner.type === 'ThrowStatement');
    return !throws && !doesWork(callback.body, { ...around, plainData });
  });
}

/** Whether a value is certainly a string, an array or another built-in, whose methods we therefore know. */
export function isPlainData(node: AnyNode, around: Surroundings): boolean {
  switch (node.type) {
    case 'Literal':
    case 'TemplateLiteral':
    case 'ArrayExpression':
    case 'BinaryExpression':
      return true;
    case 'Identifier':
      return around.plainData.has(node.name);
    case 'LogicalExpression':
      return isPlainData(node.right, around);
    case 'CallExpression':
    case 'NewExpression': {
      const [first] = node.arguments;
      if (pathOf(node.callee)?.join('.') === 'Object.freeze') return !!first && isPlainData(first, around);
      return !requiredPath(node) && !isHelperCall(node) && isHarmlessCall(node, around);
    }
    default:
      return false;
  }
}
