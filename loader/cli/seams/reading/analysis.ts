// Reads the transform's own analysis, so that each name that is printed is one that a test can use.
import type { AnyNode, Class } from 'acorn';
import type { Site } from '../../../../src/protocol.js';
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

export function analyse(source: Source): Analysis {
  const { parsed, code } = source;
  const survey = surveySites(parsed, code, parsed.format === 'module');
  const nodes = new Map<number, AnyNode | Class>(
    [...survey.functions, ...survey.classes].map(({ site, node }) => [site, node]),
  );
  const gated = survey.sites.map((site: Site, index): Gated => ({
    node: nodes.get(index) as AnyNode,
    name: site.name,
    key: site.member ? undefined : site.name,
    isClass: !!site.class,
    isNested: false,
  }));
  const initializers = listWork(parsed, code).map(({ name, start }) => ({ name, line: source.positionOf(start).line }));
  return { scopes: survey.scopes, gated, initializers };
}
