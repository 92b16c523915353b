import js from '@eslint/js';
import { defineConfig, globalIgnores } from 'eslint/config';
import globals from 'globals';
import typescript from 'typescript-eslint';

/** The folders of src/, lowest first. Each may import only from those before it. */
const LAYERS = ['modules', 'matching', 'report', 'table', 'seams', 'targets', 'loading', 'api'];

const forbid = (...patterns) => ({ 'no-restricted-imports': ['error', { patterns }] });
const folders = (names, message) => ({ regex: `(^|/)(${names.join('|')})/`, message });
const browserSafe = {
  regex: '^node:|(^|/)loader/',
  message: 'src/ runs in a browser. A host hands it what only Node has.',
};
const onlyOfSrc = (...files) => ({
  regex: `/src/(?!(${files.join('|')})\\.js$)`,
  message: `Of src/, only ${files.join(', ')} may be imported here.`,
});

export default defineConfig(
  globalIgnores(['**/dist', 'coverage', '**/.tmp']),
  js.configs.recommended,
  typescript.configs.recommended,
  {
    languageOptions: { globals: globals.node },
    rules: { '@typescript-eslint/no-unused-vars': ['error', { argsIgnorePattern: '^_', varsIgnorePattern: '^_' }] },
  },
  {
    files: ['src/**/*.ts', 'loader/**/*.ts'],
    rules: {
      '@typescript-eslint/explicit-function-return-type': ['error', { allowExpressions: true }],
      '@typescript-eslint/consistent-type-imports': 'error',
    },
  },
  { files: ['src/**/*.ts'], rules: forbid(browserSafe) },
  ...LAYERS.slice(0, -1).map((layer, index) => ({
    files: [`src/${layer}/**/*.ts`],
    rules: forbid(browserSafe, folders(LAYERS.slice(index + 1), `src/${layer} imports only from the layers below it.`)),
  })),
  {
    files: ['loader/**/*.ts'],
    rules: forbid(onlyOfSrc('for-adapters', 'paths', 'protocol', 'written-text', 'report/errors')),
  },
  {
    files: ['loader/transform/**/*.ts'],
    rules: forbid(
      onlyOfSrc('paths', 'protocol', 'written-text', 'report/errors'),
      folders(['project', 'node', 'runners', 'cli'], 'The transform knows no host.'),
    ),
  },
  {
    files: ['loader/project/**/*.ts', 'loader/node/**/*.ts'],
    rules: forbid(
      onlyOfSrc('for-adapters', 'paths', 'protocol', 'report/errors'),
      folders(['runners', 'cli'], 'What the adapters share knows none of them.'),
    ),
  },
  { files: ['**/*.cjs', '**/*.cts'], rules: { '@typescript-eslint/no-require-imports': 'off' } },
  {
    // Legacy code is written the way that its authors would have, and tests hand over wrong things on purpose.
    files: ['test/**', 'fixtures/**', 'examples/**', 'bench/**'],
    rules: { '@typescript-eslint/no-explicit-any': 'off', '@typescript-eslint/no-require-imports': 'off' },
  },
);
