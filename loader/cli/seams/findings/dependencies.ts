// What the file constructs, and the packages and built-ins that it calls.
import type { AnyNode } from 'acorn';
import { ancestorsOf, isFunction } from '../../../transform/syntax/nodes.js';
import { quoted } from '../../code.js';
import { member } from '../names.js';
import type { Use } from '../reading/references.js';
import { resolveImport, type Resolution } from '../reading/resolve.js';
import type { Seam } from '../report.js';
import type { Subject } from '../subject.js';

const anyOf = (patterns: string): RegExp => new RegExp(`^(${patterns.trim().split(/\s+/).join('|')})$`);

/** The globals that reach outside, or give another answer each time. */
const OUTWARD_GLOBALS = anyOf(String.raw`
  fetch set(Timeout|Interval|Immediate) Date\.now Math\.random performance\.now crypto(\.subtle)?\.\w+ console\.\w+
  process(\.std(in|out|err))?\.\w+ (local|session)Storage\.\w+ alert confirm prompt requestAnimationFrame
  (document|location|history|navigator(\.\w+)?)\.\w+`);
/** Constructing these only makes a value. */
const PLAIN_DATA = anyOf(String.raw`
  \w*Error (Weak)?(Map|Set|Ref) Promise RegExp Proxy Object Function String Number Boolean \w*Array \w*Buffer DataView`);
const GLOBAL_OBJECTS = ['globalThis', 'global', 'window', 'self'];

interface Target {
  kind: Resolution['kind'] | 'global' | 'own';
  /** As the file writes it. */
  name: string;
  from?: string;
  /** The test's expression for the root, which `path` is read from. */
  root(): string;
  path: string[];
}

interface Listing {
  kind: 'call' | 'new';
  uses: Use[];
  isListed(target: Target): boolean;
  write(target: Target): string;
}

function targetOf(subject: Subject, { root, path: whole }: Use): Target | undefined {
  const path = /^(call|apply)$/.test(whole.at(-1) ?? '') ? whole.slice(0, -1) : whole;
  if ('global' in root) {
    const [name, ...rest] = GLOBAL_OBJECTS.includes(root.global) ? path : [root.global, ...path];
    return name ? { kind: 'global', name: [name, ...rest].join('.'), root: () => name, path: rest } : undefined;
  }
  if ('declared' in root) {
    if (subject.variables.get(root.declared)?.scope.body !== root.scope) return undefined;
    return { kind: 'own', name: [root.declared, ...path].join('.'), root: () => subject.variable(root.declared), path };
  }
  const { imported } = root;
  const { kind } = resolveImport(imported.specifier, subject.source.path);
  const name = [imported.local ?? imported.specifier, ...path].join('.');
  return { kind, name, from: imported.specifier, root: () => subject.imported(imported), path };
}

/** As in `os.EOL.repeat(2)`. */
function isOnPlainValue({ root, path }: Use): boolean {
  const keys = 'imported' in root ? [...root.imported.members.filter((key) => key !== 'default'), ...path] : path;
  const isOfTheLanguage = (key = ''): boolean => key in Array.prototype || key in String.prototype;
  return path.at(-1) === 'bind' || (path.length > 0 && keys.length > 1 && isOfTheLanguage(path.at(-1)));
}

function isDecorator({ source }: Subject, { node }: Use): boolean {
  const { line, column } = source.positionOf(node.start);
  return source.lines[line - 1]?.[column - 1] === '@';
}

function isAtLoad({ source }: Subject, { node }: Use): boolean {
  const runsLater = (each: AnyNode): boolean =>
    isFunction(each) || (each.type === 'PropertyDefinition' && !each.static);
  return !ancestorsOf(node, source.parsed.program).some(runsLater);
}

/** One for each target: its first use in a function, since a stub that a test makes comes too late for any other. */
function list(subject: Subject, { kind, uses, isListed, write }: Listing): Seam[] {
  const byName = new Map<string, { use: Use; target: Target; atLoad: boolean }>();
  for (const use of uses) {
    const target = targetOf(subject, use);
    if (!target || !isListed(target) || isDecorator(subject, use)) continue;
    const key = `${target.from} ${target.name}`;
    if (byName.get(key)?.atLoad === false) continue;
    const atLoad = isAtLoad(subject, use);
    if (!atLoad || !byName.has(key)) byName.set(key, { use, target, atLoad });
  }
  return [...byName.values()].map(({ use, target, atLoad }) => {
    const details = [target.from && `from ${target.from}`, atLoad && 'only as it loads: stub it, then importFresh'];
    return subject.seam(kind, use.node, target.name, {
      detail: details.filter(Boolean).join('; ') || undefined,
      code: write(target),
    });
  });
}

export const findConstructions = (subject: Subject): Seam[] =>
  list(subject, {
    kind: 'new',
    uses: subject.references.constructions,
    isListed: ({ kind, name }) => (kind === 'global' ? !PLAIN_DATA.test(name) : kind !== 'no such file'),
    write({ kind, name, root, path }) {
      const { names } = subject;
      const type = member(root(), ...path);
      const instance = kind === 'global' && name === 'Date' ? 'new Date(0)' : `${names.verb('mock')}(${type})`;
      return `${names.verb('whenNew')}(${type}).withAnyArguments().thenReturn(${instance});`;
    },
  });

export const findCalls = (subject: Subject): Seam[] =>
  list(subject, {
    kind: 'call',
    uses: subject.references.calls.filter((use) => !isOnPlainValue(use)),
    isListed: ({ kind, name }) =>
      kind === 'global' ? OUTWARD_GLOBALS.test(name) : ['built-in', 'package', 'not installed'].includes(kind),
    write({ root, path }) {
      const key = path.at(-1);
      const target = key === undefined ? root() : `${member(root(), ...path.slice(0, -1))}, ${quoted(key)}`;
      return `${subject.names.verb('when')}(${target}).thenDoNothing();`;
    },
  });
