// Where the walk stands, and what the code around an expression does with its value.
import type { AnyNode } from 'acorn';
import type { FunctionContext } from '../parameters.js';

/**
 * Code that evaluates each function in it at most once for each time that it runs. A variable of such a scope is
 * therefore the same for one closure and no other of its site, which is how a gate tells them apart.
 */
export interface ClosureScope {
  kind:
    | 'module'
    | 'function'
    /** The body of a loop. */
    | 'turn'
    /** A default, an instance field or the head of a loop, where no variable can be declared. */
    | 'none'
    /** One expression in such a place, which is put in an arrow for the sake of its parameters. */
    | 'own';
  node: AnyNode;
  outer: ClosureScope | undefined;
  depth: number;
  /** Its functions have no twins, so their gates need no token. */
  runsOnce: boolean;
  /** The suffixes of the generated variables that it declares. */
  variables: string[];
  holdsSites: boolean;
  isGated: boolean;
  /** The name that an expression in a scope of its own takes from where it stands. */
  inferredName?: string;
}

export interface Place {
  strict: boolean;
  scope: ClosureScope;
  /** The site of the nearest gated function or class around. */
  parent: number | undefined;
  /** The IIFE or UMD factory that this is directly in. */
  wrapper: number | undefined;
  /** `top` is a module's own level, in its wrappers too. `setUp` is directly in a body that sets a module up. */
  level: 'top' | 'setUp' | 'inner';
}

/** How a gate gets hold of its own function, for a real call: from a variable, then along some keys. */
export interface Holder {
  variable: string;
  /** The variable is the user's, so the function may hide it. */
  isUsers?: true;
  path?: string[];
}

/** A function that has a role gets a gate. One that has none is an anonymous callback. */
export interface Role {
  /** What messages call it. */
  name: string;
  /** What a test can call it. */
  key?: string;
  /** The `name` that the language gives an anonymous function here. */
  inferred?: string;
  /** Nothing can be put around it: it is a method, or takes a name that could not be given back. */
  staysPut?: boolean;
  kind?: FunctionContext['kind'];
  member?: true;
  field?: true;
  /** It is handed to a call whose result gets the name. */
  wrapped?: true;
  /** It is an argument of a call made at load time, or a part of one. */
  handed?: true;
  /** It is only such an argument: that gives a function no gate. */
  isCallback?: true;
  setsUp?: 'setUp' | 'top';
  /** Asked only if the function gets a gate that needs it. */
  holder?: () => Holder;
}

export function scopeIn(outer: ClosureScope | undefined, kind: ClosureScope['kind'], node: AnyNode): ClosureScope {
  const depth = outer ? outer.depth + 1 : 0;
  return { kind, node, outer, depth, runsOnce: !outer, variables: [], holdsSites: false, isGated: false };
}

export const placeIn = (place: Place, kind: ClosureScope['kind'], node: AnyNode): Place => ({
  ...place,
  scope: scopeIn(place.scope, kind, node),
});

/** The role of a value that only passes through an expression, as through a branch of a conditional. */
export const passedOn = (role: Role | undefined): Role | undefined =>
  role?.inferred === undefined && !role?.staysPut ? role : { ...role, inferred: undefined, staysPut: false };

/** The role of what is only a part of the value, as an element is of an array. */
export const partOf = (role: Role | undefined): Role | undefined =>
  role && { name: role.name, handed: role.handed, setsUp: role.handed && role.setsUp };
