// Answers the questions of a page.
import { json } from 'node:stream/consumers';
import { pathWithin } from '../../../../../src/paths.js';
import { matchGlob } from '../../../../project/globs.js';
import { createSelector } from '../../../../project/selection.js';
import type { Settings } from '../../../../project/settings.js';
import { QUESTIONS_PATH, type Question, type Questions } from '../questions.js';
import { importerAmong, namesOf } from './mocks.js';
import { bundledFrom, fileWithText, originalPosition } from './scripts.js';
import type { Server } from './vite.js';

type Answers = {
  [Name in keyof Questions]: (
    ...args: Parameters<Questions[Name]>
  ) => ReturnType<Questions[Name]> | Promise<ReturnType<Questions[Name]>>;
};

const BUNDLED =
  'Vite bundles it ahead of the run, as it does any package that is CommonJS or depends on CommonJS. Stub its functions instead.';

/** `untouched` has the reason for each file that the transform left as it was. */
function answersOf(server: Server, settings: Settings, untouched: Map<string, string>): Answers {
  const { client } = server.environments;
  const whyLeftOut = createSelector(settings);
  const isServed = (id: string): boolean => server.config.server.fs.allow.some((folder) => pathWithin(folder, id));
  return {
    async resolve(specifier, importer) {
      const resolved = await client.pluginContainer.resolveId(specifier, importer);
      return resolved && isServed(resolved.id) ? resolved.id : undefined;
    },
    matchGlob(glob, importer, words, setUpFiles) {
      // A page learns nothing of a file that it could not fetch.
      const whyHidden = (file: string): string | undefined => (isServed(file) ? whyLeftOut(file) : 'it is not served.');
      return matchGlob(glob, importer, words, { root: settings.root, whyLeftOut: whyHidden, setUpFiles });
    },
    whyUnprepared(file) {
      const bundle = client.depsOptimizer?.metadata.depInfoList.find((dependency) => dependency.file === file);
      if (bundle?.src) return whyLeftOut(bundle.src) ?? BUNDLED;
      const reason = untouched.get(file);
      const remedy = reason?.includes('directive') ? ' Remove that to stub it.' : '';
      return whyLeftOut(file) ?? (reason && `${reason}.${remedy}`);
    },
    originalPosition: (position) => originalPosition(client, position),
    fileWithText: (text) => fileWithText(client, text),
    bundledFrom: (script) => bundledFrom(client, script),
    importerAmong: (id, files) => importerAmong(client, id, files),
    namesOf: (id, importer) => namesOf(client, id, importer),
  };
}

export function answerQuestions(server: Server, settings: Settings, untouched: Map<string, string>): void {
  const answers = answersOf(server, settings, untouched);
  server.middlewares.use(QUESTIONS_PATH, async (request, response) => {
    try {
      const [name, ...args] = (await json(request)) as Question;
      if (!Object.hasOwn(answers, name)) throw new Error(`There is no question '${name}'.`);
      const answer: unknown = await Reflect.apply(answers[name], undefined, args);
      response.setHeader('content-type', 'application/json').end(JSON.stringify({ answer }));
    } catch (error) {
      // Not passed on to Vite, which would lay its error screen over the tests.
      response.writeHead(400, { 'content-type': 'text/plain' }).end(String(error));
    }
  });
}
