// Puts mocks in front of the hooks for ES modules.
import { WHOLE } from '../../project/mocks/stand-in.js';
import { fromQuestion, QUESTION, toQuestion } from '../ask-hooks.js';
import { isRequire, textOf, then, type Hooks, type Result } from '../hook-parts.js';
import type { ImportedMock, MockedImports } from './imports.js';

const STAND_IN = `data:text/javascript,${encodeURIComponent(`export const ${WHOLE}`)}`;

/** The stand-in for JSON is no JSON, so the import's attributes are dropped, here and as it loads. */
const served = (url: string): Result => ({ url, format: 'module', importAttributes: {}, shortCircuit: true });

export function withMocks({ resolve, load }: Hooks, imports: MockedImports): Hooks {
  return {
    resolve(specifier, context, next) {
      if (specifier.startsWith(QUESTION)) {
        const [method, argument] = fromQuestion(specifier) as ['holdersOf', ImportedMock];
        return { url: toQuestion(imports[method](argument)), shortCircuit: true };
      }
      const { parentURL: importer } = context;
      const isUsers = importer?.startsWith('file:') && !/^(data|powerseam):/.test(specifier);
      if (!importer || !isUsers || isRequire(context)) return resolve(specifier, context, next);
      const standIn = imports.standInFor(specifier, importer);
      if (standIn) return served(standIn);
      return then(resolve(specifier, context, next), (result) => {
        const { url = '' } = result;
        const late = url.startsWith('file:') && imports.standInFor(specifier, importer, url);
        if (late) return served(late);
        imports.noteReal(specifier, importer, url);
        return result;
      });
    },
    load(url, context, next) {
      if (url.startsWith(STAND_IN)) return next(url, { ...context, importAttributes: {} });
      return then(load(url, context, next), (result) => {
        if (!url.startsWith('file:') || result.format !== 'module' || result.source == null || isRequire(context))
          return result;
        const source = textOf(result.source);
        const adapted = imports.adapt(url, source);
        return adapted === source ? result : { ...result, source: adapted };
      });
    },
  };
}
