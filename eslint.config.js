import js from '@eslint/js';
import vue from 'eslint-plugin-vue';
import { defineConfig, globalIgnores } from 'eslint/config';
import ts from 'typescript-eslint';

/** The folders of src/. Each may import only those before it. */
const LAYERS = [
  'base',
  'math',
  'formats',
  'flight',
  'faults',
  'estimation',
  'scenario',
  'observability',
  'analysis',
  'simulation',
  'report',
  'library',
  'service',
  'cli',
];
const TESTS = ['**/*.test.ts', '**/testing/**', 'e2e/**'];

const forbid = (...patterns) => ({ '@typescript-eslint/no-restricted-imports': ['error', { patterns }] });

const layerRules = LAYERS.map((layer, rank) => ({
  files: [`src/${layer}/**`],
  ignores: TESTS,
  rules: forbid(
    {
      regex: `^(\\.\\./)+(${[...LAYERS.slice(rank + 1), 'main', 'renderer'].join('|')})/`,
      message: 'Imports run one way: see docs/architecture.md.',
    },
    { regex: `^(electron|vue|pinia${layer === 'library' ? '' : '|better-sqlite3'})$`, message: 'Not in this layer.' },
  ),
}));

export default defineConfig(
  globalIgnores(['out', 'dist', 'test-results']),
  js.configs.recommended,
  ts.configs.strict,
  vue.configs['flat/essential'],
  { files: ['**/*.vue'], languageOptions: { parserOptions: { parser: ts.parser } } },
  {
    rules: {
      eqeqeq: 'error',
      'no-undef': 'off',
      'max-lines': ['error', { max: 400, skipBlankLines: true }],
      'vue/no-v-html': 'error',
    },
  },
  {
    files: ['**/*.ts', '**/*.vue'],
    ignores: TESTS,
    rules: { '@typescript-eslint/explicit-function-return-type': ['error', { allowExpressions: true }] },
  },
  { files: TESTS, rules: { '@typescript-eslint/no-non-null-assertion': 'off' } },
  { files: ['**/*.cjs'], rules: { '@typescript-eslint/no-require-imports': 'off' } },
  layerRules,
  {
    files: ['renderer/**'],
    ignores: TESTS,
    rules: forbid(
      { regex: '^(node:.*|electron|better-sqlite3)$', message: 'The window is sandboxed.' },
      { regex: '/src/(library|cli)/', allowTypeImports: true, message: 'The window goes through the API.' },
    ),
  },
);
