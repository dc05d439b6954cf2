import { existsSync } from 'node:fs';
import { dirname, join, resolve, sep } from 'node:path';
import js from '@eslint/js';
import { defineConfig } from 'eslint/config';
import reactHooks from 'eslint-plugin-react-hooks';
import globals from 'globals';
import tseslint from 'typescript-eslint';
import { DOORS } from './eslint.doors.js';

const TESTS = ['src/**/*.test.ts', 'src/testing/**'];
const ENGINE = ['syntax', 'program', 'random', 'model', 'analysis'];
const WORK = ['formats', 'workspace', 'storage', 'reading'];
const ROOMS = ['console', 'logs', 'writers', 'systemverilog', 'tuning'];
const FRONTS = ['library', 'index', 'worker', 'editor', 'app', 'cli'];
const LAYERS = [...ENGINE, ...WORK, ...ROOMS, ...FRONTS, 'bundling'];

/** What each layer may import: whole layers, or single modules. See docs/architecture.md. */
const MAY_IMPORT = {
  syntax: [],
  program: ['syntax'],
  random: [],
  model: ['syntax', 'program', 'random'],
  analysis: ['syntax', 'program', 'random', 'model'],
  formats: ENGINE,
  workspace: [...ENGINE, 'formats'],
  storage: [...ENGINE, 'formats', 'workspace'],
  reading: [...ENGINE, 'formats', 'workspace', 'storage'],
  console: [...ENGINE, 'formats', 'workspace'],
  logs: [...ENGINE, ...WORK],
  writers: [...ENGINE, ...WORK, 'systemverilog/values/snippet'],
  systemverilog: [...ENGINE, 'formats'],
  tuning: [...ENGINE, 'formats', 'workspace'],
  library: [...ENGINE, 'formats', ...ROOMS, 'index'],
  index: ['library', 'tuning'],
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
    'logs/read/inputs',
    'logs/reportText',
  ],
  cli: ['library', 'index', ...WORK, ...ROOMS],
  bundling: ['writers/html/pack'],
};

function layerRules([layer, allowed]) {
  const unless = [layer, ...allowed].map((path) => `${path}[/.]`).join('|');
  const inPage = layer === 'editor' || layer === 'app';
  const inNode = layer === 'cli' || layer === 'bundling';
  // The page has folders of its own that are named after layers, such as `app/tuning`.
  const up = layer === 'app' ? '(\\.\\./){2,}' : '(\\.\\.?/)+';
  const patterns = [
    {
      regex: `^${up}(?!${unless})(${LAYERS.join('|')})(/|\\.js$)`,
      message: `${layer} may import only: ${allowed.join(', ')}`,
    },
    !inNode && { regex: '^node:', message: 'Only cli, bundling and library/node.ts touch Node.' },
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
        ...(inNode ? [] : ['process', 'Buffer']),
      ],
    },
  };
}

const SOURCE = join(import.meta.dirname, 'src');
const bare = (path) => path.replace(/\.(js|tsx?)$/, '');
const within = (path, folder) => `${path}${sep}`.startsWith(`${folder}${sep}`);

const GUARDED = Object.entries(DOORS).map(([name, doors]) => {
  const folder = join(SOURCE, name);
  const missing = doors.find((door) => !existsSync(join(folder, door)));
  if (missing) throw new Error(`eslint.doors.js lists ${name}/${missing}, which does not exist`);
  return { name, folder, open: doors.map((door) => bare(resolve(folder, door))) };
});

const doorRule = {
  create: ({ filename, report }) => ({
    ':matches(ImportDeclaration, ImportExpression, ExportNamedDeclaration, ExportAllDeclaration) > Literal.source'(
      node,
    ) {
      if (!node.value.startsWith('.')) return;
      const target = bare(resolve(dirname(filename), node.value));
      for (const { name, folder, open } of GUARDED) {
        if (!within(target, folder) || within(filename, folder)) continue;
        if (open.some((path) => within(target, path))) continue;
        report({
          node,
          message: `eslint.doors.js does not open this file of ${name} to other folders.`,
        });
      }
    },
  }),
};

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
    languageOptions: { parserOptions: { projectService: true } },
    plugins: { local: { rules: { door: doorRule } } },
    rules: {
      '@typescript-eslint/switch-exhaustiveness-check': 'error',
      'local/door': 'error',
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
