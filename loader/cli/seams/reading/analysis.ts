// Reads the transform's own analysis, so that each name that is printed is one that a test can use.
import type { AnyNode } from 'acorn';
import type { BindingScope } from '../../../transform/analyse/bindings.js';
import { listWork } from '../../../transform/analyse/initializers/find.js';
import { surveySites } from '../../../transform/analyse/sites/survey.js';
import type { Source } from './source.js';

/** A function or a class that has a gate. */
export interface Gated {
  node: AnyNode;
  /** For people, with its owner: `Cart.total`. */
  name: string;
  /** What `whenPrivate` calls it. Absent for a member of a class, or of an object at the top level. */
  key?: string;
  /** The nearest function or class around it that has a gate. */
  parent?: Gated;
  isClass: boolean;
  /** It is made anew each time that the code around it runs. */
  isNested: boolean;
}

export interface Analysis {
  /** The top level, then each body whose variables `Whitebox` reaches. */
  scopes: BindingScope[];
  gated: Gated[];
  /** The work that suppression skips, each by its name in `only`. */
  initializers: { name: string; line: number }[];
}

/** The compiler numbers a name that hides another, so that an inner `tax` becomes `tax2`. */
function asWritten(name: string, node: AnyNode, { lines, positionOf }: Source): string {
  const { line } = positionOf(node.start);
  // A value may start on the line after its name.
  const words = new Set(
    lines
      .slice(Math.max(line - 2, 0), line)
      .join(' ')
      .split(/[^$\p{ID_Continue}]+/u),
  );
  const unnumbered = [name, name.replace(/\d$/, ''), name.replace(/\d\d$/, '')];
  return unnumbered.find((each) => words.has(each)) ?? name;
}

export function analyse(source: Source): Analysis {
  const { parsed, code } = source;
  const survey = surveySites(parsed, code, parsed.format === 'module');
  const nodes = new Map([...survey.functions, ...survey.classes].map(({ site, node }) => [site, node as AnyNode]));
  const gated: Gated[] = [];
  for (const [index, site] of survey.sites.entries()) {
    const node = nodes.get(index) as AnyNode;
    const given = site.key ?? site.ownName;
    const key = given && /\d$/.test(given) ? asWritten(given, node, source) : given;
    const hasOwnName = !site.class && !site.field && !key?.startsWith('#');
    // The sites around a site come before it.
    const parent = gated[site.parent ?? -1];
    const isOfTopLevel = !parent && (!!site.wrapped || !!site.member);
    const isNested = !!site.closure && !isOfTopLevel;
    gated.push({ node, name: site.name, key: hasOwnName ? key : undefined, parent, isClass: !!site.class, isNested });
  }
  const initializers = listWork(parsed, code).map(({ name, start }) => ({ name, line: source.positionOf(start).line }));
  return { scopes: survey.scopes, gated, initializers };
}
