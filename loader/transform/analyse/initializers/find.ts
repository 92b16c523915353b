// Walks the code that runs as a module loads. Work gets a guard where it stands, and wiring is entered.
import type { Initializer } from '../../../../src/protocol.js';
import { namesOf } from '../../syntax/declarations.js';
import { dottedPathOf } from '../../syntax/nodes.js';
import type { Parsed } from '../../syntax/parse.js';
import { topLevelOf } from '../../syntax/wrappers.js';
import { decoratorVariables } from './compilers.js';
import { Ledger, type InitializerGuard, type Place } from './ledger.js';
import { Scope } from './scope.js';
import { statement } from './statements.js';
import { effect, patternParts, value } from './values.js';

export interface FoundInitializers {
  initializers: Initializer[];
  /** Where each starts in the source. */
  starts: number[];
  guards: InitializerGuard[];
  callables: [string, string[]][];
}

export function findInitializers(parsed: Parsed, source: string): FoundInitializers {
  const top = topLevelOf(parsed.program);
  const scope = new Scope(top.body, undefined, []);
  const ledger = new Ledger(parsed, source, {
    decorators: decoratorVariables(top, source, scope),
    reassigned: new Set(namesOf(parsed.assigned)),
    parents: new Set(parsed.classes.map(({ superClass }) => (superClass ? dottedPathOf(superClass) : ''))),
  });
  const place: Place = { ledger, scope, walk: { statement, value, effect, pattern: patternParts } };
  for (const node of top.body) statement(node, place);
  const { initializers, starts, guards, reads } = ledger;
  return { initializers, starts, guards, callables: reads.callables() };
}

/** What full suppression skips: each piece by its name in `only` and where it starts, less what lies inside another. */
export function listWork(parsed: Parsed, source: string): { name: string; start: number }[] {
  const { initializers, starts } = findInitializers(parsed, source);
  const isHeld = ({ within }: Initializer): boolean => {
    const outer = initializers[within ?? -1];
    return !!outer && (!!outer.holds || isHeld(outer));
  };
  return initializers.flatMap((initializer, index) =>
    initializer.harmless || isHeld(initializer) ? [] : { name: initializer.names[0] ?? '', start: starts[index] ?? 0 },
  );
}
