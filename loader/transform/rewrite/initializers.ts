import type { AnyNode } from 'acorn';
import { rootsOf, type Initializer } from '../../../src/protocol.js';
import type { InitializerGuard } from '../analyse/initializers/ledger.js';
import { findPunctuator } from '../syntax/tokens.js';
import type { Writer } from './writer.js';

/** The guards that ask whether to skip. */
const QUESTIONS = new Set<InitializerGuard['kind']>(['value', 'statement', 'block', 'mark']);

export function guardInitializers(writer: Writer, guards: InitializerGuard[], initializers: Initializer[]): void {
  // Of two edits around the same text the earlier is the outer, and these are found after what they hold.
  const rank = ({ kind }: InitializerGuard): number => (kind === 'braces' ? 0 : kind === 'mark' ? 1 : 2);
  for (const guard of guards.toSorted((a, b) => rank(a) - rank(b))) guardInitializer(writer, guard, initializers);
}

function guardInitializer(writer: Writer, guard: InitializerGuard, initializers: Initializer[]): void {
  const { initializer, kind, node } = guard;
  const { edits, link } = writer;
  const skip = writer.name('skip');
  const isOn = `typeof ${skip}==="function"`;
  const roots = rootsOf(initializers[initializer]).map((root) => `,()=>${root}`);
  if (roots.length > 0 && QUESTIONS.has(kind)) writer.closeOffLoopsAround(node);
  const question = `(${initializer}${roots.join('')})`;
  const skipped = writer.covered ? writer.callee(writer.name('skips'), node) + question : `${isOn}&&${skip}${question}`;
  switch (kind) {
    case 'value':
      edits.wrap(node, '(', ')');
      if (writer.covered) return guardWithoutBranch(writer, node, `${skipped},${initializer}`, isCall(node));
      return writer.guardValue(node, skipped, `${link}.standIn(${initializer})`);
    case 'statement':
      if (writer.covered && node.type === 'ExpressionStatement')
        return guardWithoutBranch(writer, node.expression, skipped, true);
      return writer.guardStatement(node, skipped);
    case 'block': {
      const body = { start: findPunctuator(writer.source, node.start, '{'), end: node.end };
      return writer.guardStatement(body, skipped, ['{', '}']);
    }
    case 'mark':
      if (node.type !== 'VariableDeclarator') return edits.wrap(node, '(', `,${writer.hideExpression(skipped)})`);
      // An empty pattern adds a step to a declaration, and declares nothing.
      return edits.wrap(node, '', `,${writer.hide(`{}=[${skipped}]`)}`);
    case 'braces':
      return edits.wrap(node, '{', '}');
    case 'semicolon':
      return edits.after(node.end, ';');
    default: {
      const care = `(${initializer},"${kind}")`;
      const careful = writer.hideExpression(
        writer.covered ? writer.callee(writer.name('careful'), node) + care : `${isOn}?${link}.careful${care}:v=>v`,
      );
      // The outer parentheses are for the callee of a `new`. The inner hold a comma: the user's, or that of another edit.
      edits.wrap(node, `(${careful}((`, ')))');
    }
  }
}

const isCall = ({ type }: AnyNode): boolean => type === 'CallExpression' || type === 'NewExpression';

/**
 * V8 counts what follows a jump only as far as the next branch, and `??=` is the one choice that it takes for none.
 * A value is given `asCall` only if the user's was one, since V8 names functions by that.
 */
function guardWithoutBranch(writer: Writer, node: AnyNode, slotArguments: string, asCall: boolean): void {
  const slot = `${writer.callee(writer.name('slot'), node)}(${slotArguments})`;
  const [open, close] = writer.assigned(node);
  const arrow = writer.bringsArrows(node) ? ',()=>0' : '';
  writer.edits.wrap(
    node,
    `${writer.fence(`${asCall ? '' : '['}${writer.name('chosen')}(${slot}.v??=${open}`)}(`,
    `)${writer.fence(`${close}${arrow})${asCall ? '' : '][0]'}`)}`,
  );
}

/** What the guards call under coverage, where their own branches would change V8's counts. */
export function guardHelpers(writer: Writer): string[] {
  const { link } = writer;
  const [skip, value] = [writer.name('skip'), writer.name('value')];
  return [
    `var ${value};`,
    `function ${writer.name('skips')}(...a){return ${skip}&&${skip}(...a)}`,
    `function ${writer.name('careful')}(i,k){return ${skip}?${link}.careful(i,k):v=>v}`,
    `function ${writer.name('slot')}(s,i){return s?(${value}=i>=0?${link}.standIn(i):0,{v:1}):{set v(v){${value}=v}}}`,
    `function ${writer.name('chosen')}(){const v=${value};${value}=0;return v}`,
  ].map((text) => writer.hide(text));
}
