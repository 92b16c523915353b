import {
  Parser,
  type AnyNode,
  type CallExpression,
  type Class,
  type NewExpression,
  type Node,
  type Program,
} from 'acorn';
import { hasDirective, OPT_OUT } from './nodes.js';

export type Format = 'module' | 'commonjs';

/** A syntax tree, with the nodes that matter wherever they stand, gathered while parsing to save a walk. */
export interface Parsed {
  program: Program;
  format: Format;
  constructions: NewExpression[];
  /** The calls whose first argument is a member, as in `when(Token.findOne)`. */
  callsOnMembers: CallExpression[];
  /** Inner classes come before the ones that hold them. */
  classes: Class[];
  /** The left side of every assignment that could be to a variable, in the order that they end. */
  assigned: AnyNode[];
  /** Opted-out functions, and `with` bodies, where a lookup of one of our names could be observed. */
  untouchable: Node[];
  /** Each `for (let …; …; …)` that holds no function, with its labels. */
  bareLoops: Node[];
  tokenStarts: number[];
  blockEnds: number[];
  hasDirectEval: boolean;
  hasWith: boolean;
}

type Gathered = Omit<Parsed, 'program' | 'format'> & { lastFunctionEnd: number };

interface ParserInternals {
  start: number;
  next(ignoresEscapes?: boolean): void;
  finishNode(node: AnyNode, type: string): AnyNode;
  parse(): Program;
}

const BaseParser = Parser as unknown as new (options: object, source: string) => ParserInternals;

class GatheringParser extends BaseParser {
  readonly gathered: Gathered = {
    constructions: [],
    callsOnMembers: [],
    classes: [],
    assigned: [],
    untouchable: [],
    bareLoops: [],
    lastFunctionEnd: 0,
    tokenStarts: [],
    blockEnds: [],
    hasDirectEval: false,
    hasWith: false,
  };

  override next(ignoresEscapes?: boolean): void {
    this.gathered.tokenStarts.push(this.start);
    super.next(ignoresEscapes);
  }

  override finishNode(unfinished: AnyNode, type: string): AnyNode {
    const node = super.finishNode(unfinished, type);
    if (type !== 'Identifier' && type !== 'MemberExpression' && type !== 'Literal') gather(node, this.gathered);
    return node;
  }
}

function gather(node: AnyNode, gathered: Gathered): void {
  switch (node.type) {
    case 'CallExpression':
      if (node.callee.type === 'Identifier' && node.callee.name === 'eval') gathered.hasDirectEval = true;
      if (node.arguments[0]?.type === 'MemberExpression') gathered.callsOnMembers.push(node);
      break;
    case 'AssignmentExpression':
    case 'ForInStatement':
    case 'ForOfStatement':
      if (node.left.type !== 'MemberExpression' && node.left.type !== 'VariableDeclaration') {
        gathered.assigned.push(node.left);
      }
      break;
    case 'UpdateExpression':
      if (node.argument.type === 'Identifier') gathered.assigned.push(node.argument);
      break;
    case 'BlockStatement':
      gathered.blockEnds.push(node.end);
      break;
    case 'NewExpression':
      gathered.constructions.push(node);
      break;
    case 'FunctionDeclaration':
    case 'FunctionExpression':
    case 'ArrowFunctionExpression':
      gathered.lastFunctionEnd = node.end;
      if (hasDirective(node.body, OPT_OUT)) gathered.untouchable.push(node);
      break;
    case 'ClassDeclaration':
    case 'ClassExpression':
      gathered.lastFunctionEnd = node.end;
      gathered.classes.push(node);
      break;
    case 'ForStatement':
      if (
        node.init?.type === 'VariableDeclaration' &&
        node.init.kind !== 'var' &&
        gathered.lastFunctionEnd <= node.start
      )
        gathered.bareLoops.push(node);
      break;
    case 'LabeledStatement':
      if (gathered.bareLoops.at(-1) === node.body) gathered.bareLoops.splice(-1, 1, node);
      break;
    case 'WithStatement':
      gathered.untouchable.push(node.body);
      gathered.hasWith = true;
      break;
  }
}

function parseAs(source: string, format: Format): Parsed {
  const parser = new GatheringParser({ ecmaVersion: 'latest', sourceType: format, allowHashBang: true }, source);
  const program = parser.parse();
  parser.gathered.assigned.sort((a, b) => a.end - b.end);
  return { program, format, ...parser.gathered };
}

/** With `'detect'`, a source is CommonJS unless only a module could be written that way. */
export function parse(source: string, format: Format | 'detect'): Parsed {
  if (format !== 'detect') return parseAs(source, format);
  try {
    return parseAs(source, 'commonjs');
  } catch {
    return parseAs(source, 'module');
  }
}
