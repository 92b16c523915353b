// The code by which a module introduces itself to the table: a call at the top, and its function at the bottom.
import type { AnyNode, Program } from 'acorn';
import { NAME_PREFIX, type Manifest } from '../../../src/protocol.js';
import type { BindingScope } from '../analyse/bindings.js';
import type { Format } from '../syntax/parse.js';
import { bindingAccessor } from './bindings.js';
import { opening } from './bodies.js';
import { guardHelpers } from './initializers.js';
import { escapeCharacter, hubExpression, literal, type Writer } from './writer.js';

/** What a host can add so that the table knows a module exactly. Without it, a namespace is known by its exports. */
export interface Identity {
  /** A specifier by which an ES module can import itself. */
  selfSpecifier?: string;
  /** An expression that gives the module's namespace. */
  namespace?: string;
  /** That namespace is an ordinary object, whose default export can be replaced. */
  hasWritableExports?: boolean;
  /** An expression that gives the URL or id that an ES module was loaded by. */
  url?: string;
  /** The host gives CommonJS a stand-in for `module`. */
  offersAdoption?: boolean;
}

interface Module {
  program: Program;
  file: string;
  format: Format;
  manifest: Manifest;
  scopes: BindingScope[];
  identity: Identity;
  prepares: boolean;
  /** The suffixes of further generated variables to declare. */
  variables: string[];
  /** Code that must run before the module's own. */
  hoisted: string;
}

export function isRegistered(program: Program, source: string): boolean {
  const isLoader = (node: AnyNode): boolean =>
    node.type === 'FunctionDeclaration' &&
    !!node.id?.name.startsWith(NAME_PREFIX) &&
    source.slice(node.start, node.end).includes('.register(');
  return source.includes(NAME_PREFIX) && program.body.some(isLoader);
}

export function register(writer: Writer, module: Module): void {
  const { program, manifest, identity, scopes, format } = module;
  const { edits, link } = writer;
  const load = writer.name('load');
  edits.before(...opening(program, writer.source, module.hoisted + writer.hide(`${load}();`)));
  scopes.forEach((scope, wrapper) => {
    if (wrapper === 0) return;
    const enter = writer.ifLinked(`${link}.enter(${wrapper},${bindingAccessor(writer, scope)});`);
    edits.before(...opening(scope.body, writer.source, writer.hide(enter)));
  });

  const gates = manifest.sites.map((_, site) => writer.name(site));
  const selfSpecifier = format === 'module' ? identity.selfSpecifier : undefined;
  const namespace = selfSpecifier ? writer.name('self') : identity.namespace;
  const [top] = scopes as [BindingScope];
  const parts = [
    `key:"${writer.key}"`,
    `file:${literal(module.file)}`,
    `manifest:"${encodeManifest(manifest)}"`,
    `arm(i,v){switch(i){${gates.map((gate, site) => `case ${site}:return ${gate}=v;`).join('')}}}`,
    `bindings:${bindingAccessor(writer, top)}`,
    !module.prepares && 'unprepared:true',
    namespace && `namespace:${namespace}`,
    identity.url && (format === 'module' || identity.offersAdoption) && `url:${identity.url}`,
    format === 'commonjs' && !top.names.has('module') && 'module:typeof module==="object"?module:void 0',
  ];
  const hub = writer.name('hub');
  const [construct, read, skip] = ['new', 'read', 'skip'].map((suffix) => writer.name(suffix));
  const connect = `${link}=${hub}.register({${parts.filter(Boolean).join()}});${construct}=${link}.construct;${read}=${link}.read;${skip}=${link}.skip`;
  const closing = [
    `var ${[link, construct, read, skip, ...gates, ...module.variables.map((suffix) => writer.name(suffix))].join()};`,
    writer.hide(`function ${load}(){const ${hub}=${hubExpression(top.names)};if(${hub}){${connect}}}`),
    writer.covered ? writer.hide(`function ${writer.name('pass')}(m,v,k){return m&&${link}?${link}[m](v,k)??v:v}`) : '',
    ...(writer.covered ? guardHelpers(writer) : []),
    selfSpecifier ? `import*as ${namespace} from${literal(selfSpecifier)};` : '',
  ];
  edits.after((program.body.at(-1) as AnyNode).end, `;${closing.join('')}`);
}

/** As one long word it costs the tools that run after us one segment of source map, and matches none of their searches. */
function encodeManifest(manifest: Manifest): string {
  return btoa(JSON.stringify(manifest).replace(/[^ -~]/g, escapeCharacter));
}
