// The one table of the calls that still run under suppression. Every call that it does not list is work.
import type { AnyNode, CallExpression, NewExpression } from 'acorn';
import { isCounter } from '../../syntax/compiled.js';
import { dottedPathOf, isFunction, keyName, pathOf } from '../../syntax/nodes.js';
import { helperCalledBy } from './compilers.js';
import type { Kind, Scope } from './scope.js';

export type Call = CallExpression | NewExpression;

export interface Kept {
  why: string;
  /** Patterns for a global (`Object.keys`), an import (`path:join`), a built-in's method (`.map`) or `helper:name`. */
  callees: string;
  /** What else must hold. */
  provided?: (call: Call, scope: Scope) => boolean;
  /** The argument that it calls, which must be free of work itself. */
  callback?: number;
  /** The arguments without which it throws. */
  needs?: 'first' | 'all';
  /** With `subject`, the same kind as its receiver or first argument. With `element`, one thing out of that. */
  gives?: Kind | 'subject' | 'element';
  /** It is wiring: the call stays, whatever work is skipped in its arguments. */
  wires?: 'import' | 'runner' | 'target' | 'parent' | 'decorators' | 'compiled';
}

const OWN_KINDS: (Kind | undefined)[] = ['data', 'builtin', 'own', 'function'];

export const isExportsPath = ([root, member]: string[] = []): boolean =>
  root === 'exports' || (root === 'module' && member === 'exports');

/** Whether the properties of a value are the module's exports, or a class's statics or methods. */
export function isOwner(node: AnyNode, scope: Scope): boolean {
  const path = pathOf(node) ?? [];
  return isExportsPath(path) || path.includes('prototype') || scope.get(path[0])?.owner !== undefined;
}

export const isOwn = (node: AnyNode | undefined, scope: Scope): boolean =>
  !!node && (isOwner(node, scope) || OWN_KINDS.includes(kindOf(node, scope)));

const receiverOf = ({ callee }: Call): AnyNode | undefined =>
  callee.type === 'MemberExpression' ? callee.object : undefined;
/** What work gives is skipped, and then the subject is a stand-in. */
const writesToOwn = ({ arguments: [subject] }: Call, scope: Scope): boolean =>
  isOwn(subject, scope) || (subject?.type === 'CallExpression' && !keptAs(subject, scope));
const hasList = ({ arguments: [first] }: Call): boolean => first?.type === 'ArrayExpression';
const hasNoPromise = ({ arguments: [first] }: Call, scope: Scope): boolean => !first || kindOf(first, scope) === 'data';

function isOnBuiltIn(call: Call, scope: Scope): boolean {
  const receiver = receiverOf(call);
  return !!receiver && ['data', 'builtin'].includes(kindOf(receiver, scope) ?? '');
}

function isOnFreshBuiltIn(call: Call, scope: Scope): boolean {
  const variable = scope.rootOf(call.callee);
  // A variable with no definition is a callback's parameter, such as the one that `reduce` fills.
  return isOnBuiltIn(call, scope) && !variable?.definition;
}

/** `save.bind(…)` of the module's own function, `db.query.bind(db)` or `save.bind(null)`, and not `socket.bind(80)`. */
function bindsFunction(call: Call, scope: Scope): boolean {
  const [receiver, [first]] = [receiverOf(call) as AnyNode, call.arguments];
  const self = first && (first.type === 'Literal' ? first.raw : dottedPathOf(first));
  const isItsOwner = !!self && dottedPathOf(receiver).startsWith(`${self}.`);
  const isUsual = isItsOwner || self === 'null' || self === 'this';
  return kindOf(receiver, scope) === 'function' || (isUsual && receiver.type !== 'Super');
}

// prettier-ignore
const KEPT: Kept[] = [
  { why: 'Imports are not initializers: each module is suppressed by itself', wires: 'import',
    callees: 'require helper:(toesm|import(default|star)|interoprequire\\w+)' },
  { why: 'A runner must still find its hoisted calls', wires: 'runner',
    callees: '(vi|jest|vitest:(vi|vitest)|@jest/globals:jest).\\w+' },

  { why: 'Makes an empty or copied collection', gives: 'builtin',
    callees: '(Weak)?(Map|Set) WeakRef Array Array.of (Big)?(Int|Uint|Float)\\d+(Clamped)?Array ArrayBuffer DataView URLSearchParams' },
  { why: 'Makes an object that does nothing until it is used', gives: 'own',
    callees: `Object.create (Type|Range|Syntax|Reference|Eval|URI|Aggregate)?Error Proxy Intl.[A-Z]\\w+ Text(En|De)coder
      AbortController EventTarget events:(EventEmitter)? async_hooks:AsyncLocalStorage react:createContext` },
  { why: 'Wraps a function without calling it', gives: 'function',
    callees: `util:(promisify|callbackify|deprecate|debuglog) module:createRequire react:(memo|forwardRef|lazy)
      vue:defineComponent helper:asynctogenerator` },
  { why: 'Wraps a function without calling it', gives: 'function', callees: '.bind', provided: bindsFunction },
  { why: 'Computes a value from its arguments, or reads one', gives: 'data',
    callees: `RegExp Date(.(now|parse|UTC))? Symbol(.for)? Number(.\\w+)? String(.\\w+)? Boolean parse(Int|Float) is(NaN|Finite)
      (en|de)codeURI(Component)? Math.\\w+ Array.isArray Object.(is|is(Frozen|Sealed|Extensible)|hasOwn) Buffer.alloc
      Object(.prototype)?.(hasOwnProperty|toString).call require.resolve process.cwd os:(tmpdir|homedir|platform) util:format` },
  { why: 'Computes a value from its arguments', gives: 'data', needs: 'first',
    callees: `Object.(keys|getOwnProperty(Names|Symbols)) Reflect.ownKeys (url:)?URL BigInt (buffer:)?Buffer.from
      url:(fileURLToPath|pathToFileURL)` },
  { why: 'Computes a path, and does not look at the disk', gives: 'data', needs: 'all', callees: 'path(/\\w+)?:[\\w.]+' },
  { why: 'Converts data', gives: 'data', needs: 'first', callback: 1, callees: 'JSON.parse' },
  { why: 'Converts data', gives: 'data', callback: 1, callees: 'JSON.stringify' },
  { why: 'Lists what it is given', gives: 'subject', needs: 'first', callees: 'Object.(values|entries)' },
  { why: 'Lists what it is given', gives: 'builtin', needs: 'first', callback: 1, callees: 'Array.from' },
  { why: 'Copies what it is given', gives: 'own', needs: 'first', callback: 1,
    callees: 'Object.(fromEntries|groupBy|getOwnPropertyDescriptors?)' },
  { why: 'Reads or copies what it is given', callees: 'Object (Object|Reflect).getPrototypeOf structuredClone' },
  { why: 'Has no `then` to call', callees: 'Promise.resolve', provided: hasNoPromise },

  { why: "Reads a built-in's value", gives: 'data', provided: isOnBuiltIn,
    callees: `.(join|split|trim(Start|End)?|to(Lower|Upper)Case|to(ISO)?String|toFixed|includes|indexOf|(starts|ends)With|repeat)
      .(pad(Start|End)|char(Code)?At|substring|test|has|getTime)` },
  { why: "Reads a built-in's value", gives: 'data', callback: 1, provided: isOnBuiltIn, callees: '.replace(All)?' },
  { why: 'Rearranges a built-in', gives: 'subject', provided: isOnBuiltIn, callees: '.(slice|flat|keys|values|entries|reverse|toReversed)' },
  { why: 'Rearranges a built-in', gives: 'subject', callback: 0, provided: isOnBuiltIn, callees: '.(filter|sort|toSorted|some|every)' },
  { why: 'Rearranges a built-in', gives: 'builtin', callback: 0, provided: isOnBuiltIn, callees: '.(map|flatMap)' },
  { why: 'Adds to a copy', gives: 'builtin', provided: isOnBuiltIn, callees: '.concat' },
  { why: 'Adds to what it has just made', gives: 'builtin', provided: isOnFreshBuiltIn, callees: '.(set|add|fill|push)' },
  { why: 'Picks from a built-in', gives: 'element', provided: isOnBuiltIn, callees: '.(at|get)' },
  { why: 'Picks from a built-in', gives: 'element', callback: 0, provided: isOnBuiltIn, callees: '.find' },
  { why: 'Folds a built-in', callback: 0, provided: isOnBuiltIn, callees: '.reduce' },

  { why: "Shapes one of the module's own objects", wires: 'target', gives: 'subject', provided: writesToOwn,
    callees: 'Object.(freeze|seal|preventExtensions)' },
  { why: "Shapes one of the module's own objects", wires: 'target', gives: 'own', needs: 'first', provided: writesToOwn,
    callees: 'Object.(assign|definePropert(y|ies)) Reflect.defineProperty helper:(assign|objectspread\\w*|spread(values|props))' },
  { why: "Sets up inheritance for one of the module's own classes", wires: 'parent', provided: writesToOwn,
    callees: '(Object|Reflect).setPrototypeOf util:inherits inherits: helper:(inherits\\w*|extends)' },

  { why: 'Applies decorators, which are part of a class', wires: 'decorators', provided: hasList,
    callees: 'helper:(ts)?decorate(class)?' },
  { why: 'Applies decorators, which are part of a class', wires: 'decorators',
    callees: 'helper:((ts|decorate)?param|applydec\\w+)' },
  { why: "A compiler's form of exports, classes and their fields", wires: 'compiled',
    callees: `helper:(export\\w*|reexport|tocommonjs|createbinding|createclass|name|setfunctionname|defineproperty|publicfield)
      helper:(privateadd|classprivate\\w+init\\w*|esdecorate|decorat(e|or)\\w+|(ts)?metadata|runinitializers)` },
  { why: "A compiler's form of syntax that does no work",
    callees: 'helper:(?!awaiter|async$|(ts)?decorate$|assign|extends|objectspread)\\w+' },
];

const patternOf = ({ callees }: Kept): RegExp =>
  new RegExp(`^(${callees.replace(/\s+/g, '|').replaceAll('.', '\\.')})$`);
const PATTERNS = KEPT.map(patternOf);
const rowsByCallee = new Map<string, Kept[]>();

/** How the table spells a callee. A variable of the module's has no spelling. */
function spellingsOf(call: Call, scope: Scope): string[] {
  const helper = helperCalledBy(call, scope);
  if (helper) return [`helper:${helper}`];
  const { callee } = call;
  const method = callee.type === 'MemberExpression' ? `.${keyName(callee.property, callee.computed)}` : '';
  const [specifier, ...members] = scope.originOf(callee)?.filter((part) => part !== 'default') ?? [];
  if (specifier) return [`${specifier.replace(/^node:/, '')}:${members.join('.')}`, method];
  const path = dottedPathOf(callee).replace(/^globalThis\./, '');
  const variable = scope.rootOf(callee);
  const isRequire = /^require\b/.test(path) && !(variable?.definition && isFunction(variable.definition));
  return [variable && !isRequire ? '' : path, method];
}

/** The row that keeps a call, if its arguments and its callback do no work. */
export function keptAs(node: AnyNode, scope: Scope): Kept | undefined {
  if (node.type !== 'CallExpression' && node.type !== 'NewExpression') return undefined;
  for (const spelling of spellingsOf(node, scope)) {
    if (!rowsByCallee.has(spelling))
      rowsByCallee.set(
        spelling,
        KEPT.filter((_, row) => PATTERNS[row]?.test(spelling)),
      );
    const row = rowsByCallee.get(spelling)?.find(({ provided }) => provided?.(node, scope) ?? true);
    if (row) return row;
  }
  return undefined;
}

const kinds = new WeakMap<AnyNode, Kind | undefined>();

/** What a value is certain to be, so that its methods are known. */
export function kindOf(node: AnyNode, scope: Scope): Kind | undefined {
  if (node.type === 'Identifier') return /^__(dir|file)name$/.test(node.name) ? 'data' : scope.get(node.name)?.kind;
  if (!kinds.has(node)) kinds.set(node, computeKind(node, scope));
  return kinds.get(node);
}

function computeKind(node: AnyNode, scope: Scope): Kind | undefined {
  const isData = (part: AnyNode | null): boolean => !part || kindOf(part, scope) === 'data';
  const either = (...parts: AnyNode[]): Kind | undefined =>
    parts.every(isData)
      ? 'data'
      : parts.every((part) => isData(part) || kindOf(part, scope) === 'builtin')
        ? 'builtin'
        : undefined;
  if (isFunction(node) || node.type === 'ClassExpression') return 'function';
  switch (node.type) {
    case 'Literal':
    case 'TemplateLiteral':
    case 'BinaryExpression':
    case 'UnaryExpression':
      return 'data';
    case 'ArrayExpression':
      return node.elements.every(isData) ? 'data' : 'builtin';
    case 'ObjectExpression':
      return node.properties.every((part) => isData(part.type === 'Property' ? part.value : part)) ? 'data' : 'own';
    case 'SpreadElement':
      return isData(node.argument) ? 'data' : undefined;
    case 'ChainExpression':
      return kindOf(node.expression, scope);
    case 'AssignmentExpression':
      return node.operator === '=' ? kindOf(node.right, scope) : undefined;
    case 'SequenceExpression':
      return node.expressions.slice(0, -1).every(isCounter)
        ? kindOf(node.expressions.at(-1) as AnyNode, scope)
        : undefined;
    case 'LogicalExpression':
      return either(node.left, node.right);
    case 'ConditionalExpression':
      return either(node.consequent, node.alternate);
    case 'MemberExpression':
      return dottedPathOf(node.object) === 'process.env' || isData(node.object) ? 'data' : undefined;
  }
  const gives = keptAs(node, scope)?.gives;
  if (gives !== 'subject' && gives !== 'element') return gives;
  const call = node as Call;
  const subject = (isOnBuiltIn(call, scope) ? receiverOf(call) : call.arguments[0]) ?? null;
  if (isData(subject)) return 'data';
  if (gives === 'element') return undefined;
  return keptAs(node, scope)?.wires ? kindOf(subject as AnyNode, scope) : 'builtin';
}
