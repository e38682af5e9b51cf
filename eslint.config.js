import js from '@eslint/js';
import { defineConfig, globalIgnores } from 'eslint/config';
import { createNodeResolver, importX } from 'eslint-plugin-import-x';
import ts from 'typescript-eslint';
import { floorZones } from './floor-plan.js';
import { noImportCircles } from './import-circles.js';

/** The packages that each library may import. Apps may import any of them. */
const mayImport = {
  candles: [],
  calendar: ['candles'],
  indicators: [],
  optimize: [],
  svm: ['optimize'],
  providers: ['candles'],
  patching: ['candles', 'providers'],
  forecast: ['candles', 'calendar', 'indicators', 'svm', 'optimize'],
  backtest: ['candles', 'forecast'],
  runner: ['calendar', 'candles', 'forecast', 'live', 'patching', 'providers'],
  live: ['candles', 'forecast', 'forecast/range', 'forecast/touch'],
  cli: [],
};

const tests = [
  '**/*.test.ts',
  '**/*.conformance.ts',
  '**/*.browser.ts',
  '**/*.packaging.ts',
  '**/*.windows.ts',
  '**/*.fixture.ts',
];

function allowOnly(packages) {
  const patterns = [
    {
      regex: `^@golddigger/(?!(${packages.join('|')})$)`,
      message: 'This import crosses a boundary of docs/architecture.md.',
    },
    { regex: '^(\\.\\./)+.*/(src|dist)(/|$)', message: 'Import another project by its package name.' },
  ];
  return { 'no-restricted-imports': ['error', { patterns }] };
}

function boundary(folder, packages) {
  return [
    { files: [`${folder}/src/**`], rules: allowOnly(packages) },
    {
      files: tests.map((test) => `${folder}/src/${test}`),
      rules: allowOnly([...packages, 'testing', 'testing/chromium']),
    },
  ];
}

export default defineConfig(
  globalIgnores(['**/dist', '**/generated', '.mutate']),
  js.configs.recommended,
  ts.configs.strict,
  { rules: { eqeqeq: ['error', 'smart'], '@typescript-eslint/consistent-type-imports': 'error' } },
  {
    plugins: { golddigger: { rules: { 'no-import-circles': noImportCircles } } },
    rules: { 'golddigger/no-import-circles': 'error' },
  },
  {
    files: ['**/*.js', '**/*.mjs'],
    languageOptions: { globals: { process: 'readonly', console: 'readonly', URL: 'readonly' } },
  },
  {
    files: ['**/*.ts'],
    ignores: tests,
    rules: { '@typescript-eslint/explicit-function-return-type': ['error', { allowExpressions: true }] },
  },
  Object.entries(mayImport).map(([name, packages]) => boundary(`packages/${name}`, packages)),
  boundary('apps/*', Object.keys(mayImport)),
  {
    files: ['packages/*/src/**/*.ts'],
    ignores: tests,
    plugins: { 'import-x': importX },
    settings: {
      'import-x/resolver-next': [createNodeResolver({ extensionAlias: { '.js': ['.ts', '.js'] } })],
    },
    rules: { 'import-x/no-restricted-paths': ['error', { zones: floorZones() }] },
  },
  {
    files: ['packages/*/src/**'],
    ignores: [...tests, 'packages/cli/**'],
    rules: {
      'no-console': 'error',
      'no-restricted-properties': [
        'error',
        ...['env', 'exit', 'exitCode', 'stdout', 'stderr'].map((property) => ({
          object: 'process',
          property,
          message: 'Libraries never print, exit or read the environment.',
        })),
      ],
    },
  },
);
