// Adds an import to a config, in the config's own module format and style.
import { dirname, resolve } from 'node:path';
import type { Comment, Node, Program, Statement } from '@babel/types';
import { findSource } from '../../../project/resolve.js';
import { DraftFile, Unsafe } from './draft.js';
import { stringIn } from './lists.js';
import { stringsAmong } from './values.js';
import { endOf, isCode, nameOf, nodesIn, readConfig, startOf, textOf, type Config } from './syntax.js';

/** These speak for the whole file, and must stay above all code. */
const FILE_COMMENT = /^\/|^!|@ts-(no)?check|@jest-config-loader|@flow|@licen[cs]e|eslint-(disable|env)\s|copyright/i;

function isImport(config: Config, statement: Statement): boolean {
  if (/^(ImportDeclaration|TSImportEqualsDeclaration)$/.test(statement.type)) return true;
  return statement.type === 'VariableDeclaration' && /=\s*require\(/.test(textOf(config, statement));
}

/** Above the statement and the comments that are about it, such as its JSDoc type. */
function placeAbove({ file }: Config, statement: Statement): number {
  let at = startOf(statement);
  for (const comment of (statement.leadingComments ?? []).toReversed() as Comment[]) {
    const isApart = /\n\s*\n/.test(file.text.slice(endOf(comment), at)) && !comment.value.includes('@type');
    if (isApart || FILE_COMMENT.test(comment.value) || file.text[startOf(comment) + 1] === '!') break;
    at = startOf(comment);
  }
  return at;
}

export function addImport(config: Config, name: string, from: string): void {
  const { file } = config;
  const program = config.program as Program;
  const known = program.body
    .filter((statement) => isImport(config, statement) && textOf(config, statement).includes(from))
    .some((statement) => new RegExp(`\\b${name}\\s*[,}]`).test(textOf(config, statement)));
  if (known) return;
  if (nodesIn(program).some((node) => node.type === 'Identifier' && nameOf(node) === name)) {
    throw new Unsafe(file.path, `it uses the name \`${name}\` already`);
  }

  const isModule = program.body.some((statement) => /^(Import|Export)\w*Declaration$/.test(statement.type));
  const source = stringIn(config, from);
  const end = program.body.some((statement) => textOf(config, statement).endsWith(';')) ? ';' : '';
  const line = isModule ? `import { ${name} } from ${source}${end}` : `const { ${name} } = require(${source})${end}`;

  const firstOther = program.body.findIndex((statement) => !isImport(config, statement));
  const lastImport = program.body[firstOther - 1];
  if (lastImport) {
    const rest = /^[ \t]*(\/\/.*|\/\*.*\*\/[ \t]*)?(?=[\r\n])/.exec(file.text.slice(endOf(lastImport)))?.[0];
    file.insert(endOf(lastImport) + (rest?.length ?? 0), rest === undefined ? `\n${line}\n` : `\n${line}`);
  } else {
    file.insert(placeAbove(config, program.body[0] as Statement), `${line}\n\n`);
  }
}

/** Whether the node holds a call of this function, under whatever name it is imported. */
export function calls(config: Config, node: Node, name: string): boolean {
  const renamed = new RegExp(`\\b${name}(?:\\s+as\\s|\\s*:)\\s*([\\w$]+)`).exec(config.file.text)?.[1];
  return nodesIn(node).some((each) => {
    if (each.type !== 'CallExpression') return false;
    const callee = nameOf(each.callee.type === 'MemberExpression' ? each.callee.property : each.callee);
    return callee !== undefined && [name, renamed].includes(callee);
  });
}

/** Whether a config calls this function, or imports a file of the project that does, such as a shared config. */
export function reaches(config: Config, name: string): boolean {
  if (!config.program) return false;
  const loads = (node: Node): boolean =>
    node.type === 'ImportDeclaration' || (node.type === 'CallExpression' && nameOf(node.callee) === 'require');
  const imported = stringsAmong(
    nodesIn(config.program)
      .filter(loads)
      .flatMap((node) => nodesIn(node)),
  )
    .filter((specifier) => specifier.startsWith('.'))
    .flatMap((specifier) => findSource(resolve(dirname(config.file.path), specifier), true) ?? [])
    .filter(isCode)
    .map((path) => new DraftFile(path))
    .filter(({ text }) => text.includes('powerseam/'));
  return [config, ...imported.map(readConfig)].some((each) => calls(each, each.program as Program, name));
}
