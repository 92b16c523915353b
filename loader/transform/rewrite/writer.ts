// What every rewrite shares: the edits, the generated names, and the means of hiding from coverage.
import type { AnyNode, Node } from 'acorn';
import { HUB_KEY, NAME_PREFIX } from '../../../src/protocol.js';
import { ANSWERED } from '../counts.js';
import { contains } from '../syntax/nodes.js';
import { Edits } from './edits.js';

export const FENCE_OPEN = '/*powerseam<*/';
export const FENCE_CLOSE = '/*>powerseam*/';

export const escapeCharacter = (character: string): string =>
  `\\u${character.charCodeAt(0).toString(16).padStart(4, '0')}`;

/** A JavaScript literal that stays on one line, whatever the value holds. */
export const literal = (value: unknown): string => JSON.stringify(value).replace(/[\u2028\u2029]/g, escapeCharacter);

/** An expression that gives the hub, in a module whose top level declares these names. */
export function hubExpression(declared: Set<string>): string {
  const hub = `globalThis[Symbol.for("${HUB_KEY}")]`;
  return declared.has('globalThis') || declared.has('Symbol') ? `(()=>{}).constructor('return ${hub}')()` : hub;
}

export class Writer {
  readonly edits: Edits;
  /** Holds the module's `ModuleLink`, and is the stem of every other generated name. */
  readonly link: string;
  private labels = 0;

  constructor(
    readonly source: string,
    readonly key: string,
    /** Coverage is being measured, so generated code must add no statement, branch or function to it. */
    readonly covered: boolean,
    /** V8 counts a `for (let …; …; …)` in another way once it holds a function, so these get none that they can do without. */
    private readonly bareLoops: Node[],
  ) {
    this.edits = new Edits(source);
    this.link = NAME_PREFIX + key;
  }

  name(suffix: string | number): string {
    return `${this.link}_${suffix}`;
  }

  // `typeof` is safe where the variable does not exist: in a function whose text is run in another realm.
  ifArmed(site: number, expression: string): string {
    return `typeof ${this.name(site)}==="function"&&${expression}`;
  }

  ifLinked(expression: string): string {
    return `typeof ${this.link}==="object"&&${expression}`;
  }

  /**
   * The start of a call that passes a value through one of the link's functions, or through none. It is for use under
   * coverage, where a branch or a function in the middle of a body would change V8's counts for the lines after it.
   */
  passing(method: string, at: Node): string {
    return this.fence(`${this.callee(this.name('pass'), at)}("${method}",`);
  }

  /**
   * At each call that it parses, V8 forgets the last function that it was about to infer a name for, and reporters
   * count only functions with names. So under coverage each call of ours brings one to forget.
   */
  callee(name: string, at?: Node): string {
    return this.bringsArrows(at) ? `(()=>0,${name})` : name;
  }

  bringsArrows(at?: Node): boolean {
    return this.covered && !(at && this.bareLoops.some((loop) => contains(loop, at)));
  }

  /**
   * What goes around the right side of an assignment of ours under coverage. V8 would name the functions that are
   * waiting for a name after its left side, unless the right is a call. It then forgets two, which are brought along.
   */
  assigned(at?: Node): [open: string, close: string] {
    return [`${this.name('pass')}("",`, this.bringsArrows(at) ? ',()=>0,()=>0)' : ')'];
  }

  /** What a function returns once the table has dealt with its call. V8 counts how often, by this name. */
  answer(expression: string): string {
    return this.covered ? `(${this.callee(`function ${ANSWERED}(){}`)}(),${expression})` : expression;
  }

  /** Marks text that the source map will leave unmapped. Coverage tools drop whatever starts there. */
  fence(text: string): string {
    return this.covered ? FENCE_OPEN + text + FENCE_CLOSE : text;
  }

  /** Hides one whole statement, member or expression that holds none of the user's code. */
  hide(text: string): string {
    return this.covered ? this.fence(`/* istanbul ignore next */${text}`) : text;
  }

  /** The same for an expression, in parentheses. The hint goes inside them, where the expression starts. */
  hideExpression(text: string): string {
    return `(${this.hide(text)})`;
  }

  /**
   * Skips a statement when the condition holds. Under an `else`, V8 would count the statement as a block of its own.
   * The braces are also for Vite, which may put a declaration in front.
   */
  guardStatement(node: { start: number; end: number }, condition: string, [open, close] = ['', '']): void {
    const label = this.name(`g${this.labels++}`);
    const head = this.fence(`${label}:{`) + this.hide(`if(${condition})break ${label};`);
    this.edits.wrap(node, open + head, `}${close}`);
  }

  /**
   * For a node that has to be given a function. V8 then gives the count of a loop's turns to what follows the loop, as
   * far as the next block with a statement behind it.
   */
  closeOffLoopsAround(node: Node): void {
    for (const loop of this.covered ? this.bareLoops : [])
      if (contains(loop, node)) this.edits.wrap(loop, '{', `;{}${this.hide('0;')}}`);
  }

  /**
   * Gives `standIn` in place of an expression when the condition holds. Inside a call of ours, a function would lose
   * the name that V8 infers for it, without which V8's coverage does not count it.
   */
  guardValue(node: AnyNode, condition: string, standIn = 'void 0'): void {
    const [open, close] = node.type === 'SequenceExpression' ? ['(', ')'] : ['', ''];
    this.edits.wrap(node, this.fence(`${condition}?${standIn}:`) + open, close);
  }
}
