import js from '@eslint/js';
import { defineConfig } from 'eslint/config';
import reactHooks from 'eslint-plugin-react-hooks';
import globals from 'globals';
import tseslint from 'typescript-eslint';

const TESTS = ['src/**/*.test.ts', 'src/testing/**'];
const ENGINE = ['syntax', 'program', 'random', 'model', 'analysis', 'index'];
const WORK = ['formats', 'workspace', 'storage', 'reading'];
const ROOMS = ['console', 'logs', 'writers', 'systemverilog'];
const LAYERS = [...ENGINE, ...WORK, ...ROOMS, 'worker', 'editor', 'app', 'cli'];

/** What each layer may import: whole layers, or single modules. See docs/architecture.md. */
const MAY_IMPORT = {
  syntax: [],
  program: ['syntax'],
  random: [],
  model: ['syntax', 'program', 'random'],
  analysis: ['syntax', 'program', 'random', 'model'],
  index: [...ENGINE, 'logs'],
  formats: ENGINE,
  workspace: [...ENGINE, 'formats'],
  storage: [...ENGINE, 'formats', 'workspace'],
  reading: [...ENGINE, 'formats', 'workspace', 'storage'],
  console: [...ENGINE, 'formats', 'workspace'],
  logs: [...ENGINE, ...WORK],
  writers: [...ENGINE, ...WORK],
  systemverilog: [...ENGINE, 'formats'],
  worker: [...ENGINE, ...WORK, ...ROOMS],
  editor: [
    'syntax',
    'program/paths',
    'program/searchPath',
    'workspace/workspace',
    'formats/numbers',
    'worker/results',
  ],
  app: [
    'editor',
    ...WORK,
    'writers/html',
    'worker/client',
    'worker/results',
    'logs/read/subject',
    'logs/reportText',
  ],
  cli: ['index', 'analysis/earlyErrors', 'analysis/questions', ...WORK, ...ROOMS],
};

function layerRules([layer, allowed]) {
  const unless = [layer, ...allowed].map((path) => `${path}[/.]`).join('|');
  const inPage = layer === 'editor' || layer === 'app';
  const patterns = [
    {
      regex: `^(\\.\\.?/)+(?!${unless})(${LAYERS.join('|')})(/|\\.js$)`,
      message: `${layer} may import only: ${allowed.join(', ')}`,
    },
    layer !== 'cli' && { regex: '^node:', message: 'Only cli touches Node.' },
    !inPage && {
      regex: '^(react|recharts|@codemirror)',
      message: 'Only editor and app touch the DOM.',
    },
    inPage && {
      regex: 'workspace/buildWorkspace|formats/exportDraws',
      message: "The page's thread evaluates nothing.",
    },
  ];
  return {
    files: [`src/${layer}/**`, `src/${layer}.ts`].map((glob) => [glob, '**/*.{ts,tsx}']),
    ignores: TESTS,
    rules: {
      'no-restricted-imports': ['error', { patterns: patterns.filter(Boolean) }],
      'no-restricted-globals': [
        'error',
        ...(inPage ? [] : ['window', 'document', 'localStorage']),
        ...(layer === 'cli' ? [] : ['process', 'Buffer']),
      ],
    },
  };
}

export default defineConfig(
  { ignores: ['dist', 'test-results', 'playwright-report'] },
  js.configs.recommended,
  tseslint.configs.strict,
  {
    languageOptions: { globals: { ...globals.node, ...globals.browser } },
    rules: {
      'no-eval': 'error',
      'no-new-func': 'error',
      '@typescript-eslint/no-unused-vars': ['error', { argsIgnorePattern: '^_' }],
      '@typescript-eslint/no-invalid-void-type': 'off',
    },
  },
  {
    files: ['src/**/*.{ts,tsx}'],
    ignores: TESTS,
    rules: {
      '@typescript-eslint/explicit-function-return-type': ['error', { allowExpressions: true }],
    },
  },
  {
    files: ['src/app/**/*.{ts,tsx}'],
    extends: [reactHooks.configs.flat.recommended],
    // It says only that React's compiler would skip a component, and the build does not use that.
    rules: { 'react-hooks/incompatible-library': 'off' },
  },
  Object.entries(MAY_IMPORT).map(layerRules),
);
