import { selections } from '../loading/selection.js';
import { moduleOf } from '../modules/namespaces.js';
import { describeHistory, paragraphs } from '../report/calls.js';
import { relativeToRoot } from '../report/places.js';
import { currentScope } from '../table/current.js';
import type { Target } from '../table/model.js';
import type { Scope } from '../table/scope.js';
import { callsOf, covers, isNarrowed, stubsOf } from '../table/watches.js';
import { recordedPrivates, recordedTargets } from '../targets/recorded.js';
import { mockObjects } from '../targets/mock-objects.js';
import { ownerName } from '../targets/owners.js';
import { asAnyTarget, asOwner } from './arguments.js';

function describeTarget(scope: Scope, target: Target): string {
  const stubs = stubsOf(scope, target.seam).filter((stub) => !isNarrowed(target) || covers(stub.target, target));
  const calls = callsOf(scope, target);
  return stubs.length + calls.length > 0 ? describeHistory(target.name, stubs, calls) : '';
}

function describeSuppressed(owner: object): string {
  const module = moduleOf(owner);
  const selection = module && selections.get(module);
  if (!selection) return '';
  const lines = new Map<string, string>();
  for (const [index, reason] of [...selection.reasons].sort(([a], [b]) => a - b)) {
    // Compilers make up a variable for a default export.
    const name =
      module.manifest.initializers[index]?.names.map((own) => own.replace(/^\w*_default\d*$/, 'default')).join(', ') ??
      '';
    if (!lines.has(name)) lines.set(name, `  ${name}: ${reason}`);
  }
  const file = relativeToRoot(module.registration.file);
  return lines.size > 0
    ? `Suppressed in ${file}:\n${[...lines.values()].join('\n')}`
    : `Nothing was suppressed in ${file}.`;
}

export function explain(subject?: unknown, key?: unknown): string {
  const scope = currentScope();
  const describeAll = (targets: Target[]): string =>
    paragraphs(...targets.map((target) => describeTarget(scope, target)));
  if (subject === undefined) {
    const seams = new Set([...scope.lineage.flatMap((outer) => [...outer.stubs.keys()]), ...scope.calls.keys()]);
    return (
      describeAll([...seams].map((seam) => ({ seam, name: seam.name }))) ||
      'This test has no stubs and no recorded calls.'
    );
  }
  const owner = asOwner('explain', subject);
  const targets =
    key === undefined
      ? [...recordedTargets(scope, owner), ...recordedPrivates(scope, owner)]
      : [asAnyTarget('explain', owner, key)];
  const state =
    targets.length > 0 || mockObjects.has(owner) ? 'has no stubs and no recorded calls' : 'is not being recorded';
  return paragraphs(describeSuppressed(owner), describeAll(targets)) || `${ownerName(owner)} ${state}.`;
}
