// Gates a class's constructor, guards its fields, and opens its private members to the table.
import { PRIVATE_HAS, WHOLE_CONSTRUCTOR } from '../../../src/protocol.js';
import type { ClassPlan } from '../analyse/classes.js';
import { planParameters } from '../analyse/parameters.js';
import { hasDirective, OPT_OUT } from '../syntax/nodes.js';
import { gateCall, gateFunction } from './functions.js';
import type { Writer } from './writer.js';

export function gateClass(writer: Writer, plan: ClassPlan, hasDirectEval: boolean): void {
  const { node, site, constructorNode, preamble } = plan;
  if (constructorNode && hasDirective(constructorNode.body, OPT_OUT)) return;
  const isDerived = !!node.superClass;
  // The table gives `undefined` for a suppressed constructor, which must still build its parent.
  const orElse = isDerived ? '||super()' : '';
  const gate = {
    site,
    seesReceiver: !isDerived,
    canConstruct: true,
    closure: plan.closure,
    prelude: privateAccessor(writer, plan),
    orElse,
  };

  if (constructorNode) {
    const context = { strict: true, kind: 'method', source: writer.source, hasDirectEval } as const;
    const parameters = planParameters(constructorNode, context);
    if (parameters) gateFunction(writer, { ...gate, parameters, node: constructorNode });
  } else {
    const body = `if(${gateCall(writer, gate, ['...arguments'])})return ${writer.link}.take()${orElse};`;
    // In quotes, so that injectors which search a class's text for a constructor still find none.
    const added = `"constructor"(){${body}${isDerived ? 'super(...arguments)' : ''}}`;
    writer.edits.before(node.body.start + 1, writer.hide(added));
  }

  const skips = (object: string, field: number): string =>
    writer.ifArmed(site, `${writer.name(site)}.skips(${object},${field})`);
  for (const guard of plan.guards) {
    if (guard.node.type === 'ExpressionStatement') writer.guardStatement(guard.node, skips('this', guard.field));
    else writer.guardValue(guard.node, skips('this', guard.field));
  }
  if (preamble) {
    const suppressed = skips('new.target.prototype', WHOLE_CONSTRUCTOR);
    if (preamble.superStatement) {
      writer.edits.wrap(
        preamble.superStatement,
        writer.fence(`if${writer.hideExpression(suppressed)}${writer.hide('super();')}else `),
      );
    }
    writer.edits.after(preamble.last.end, `;${writer.hide(`if(${suppressed})return ${writer.answer('void 0')};`)}`);
  }
}

/** Private names can be written only inside their class, and its constructor is the one place that every class has. */
function privateAccessor(writer: Writer, { site, shape }: ClassPlan): string | undefined {
  if (shape.privates.length === 0) return undefined;
  const cases = shape.privates.map(
    ({ name }, index) => `case ${index}:return w===${PRIVATE_HAS}?${name} in o:w?o.${name}=v:o.${name};`,
  );
  return `${writer.name(site)}.privates=(i,o,w,v)=>{switch(i){${cases.join('')}}}`;
}
