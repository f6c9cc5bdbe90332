import js from '@eslint/js';
import nx from '@nx/eslint-plugin';
import { defineConfig } from 'eslint/config';
import hooks from 'eslint-plugin-react-hooks';
import globals from 'globals';
import ts from 'typescript-eslint';

/** From the top down: a layer imports only the layers after it. */
const UPPER_LAYERS = ['app', 'operations', 'platform', 'report', 'synthetic', 'processes', 'tables', 'formats'];
const PURE_LAYERS = ['allocation', 'capacity', 'grid', 'numerics', 'market'];
const tags = [...UPPER_LAYERS, ...PURE_LAYERS].map((layer) => `layer:${layer}`);
const TESTS = ['**/*.spec.ts', '**/test/**'];

export default defineConfig(
  { ignores: ['**/dist', 'coverage', '.nx', '.tieline', 'apps/*/generated'] },
  js.configs.recommended,
  ts.configs.recommended,
  {
    languageOptions: { globals: globals.node },
    plugins: { '@nx': nx },
    rules: {
      eqeqeq: 'error',
      // Express tells an error handler by its four parameters.
      '@typescript-eslint/no-unused-vars': ['error', { argsIgnorePattern: '^_' }],
      '@nx/enforce-module-boundaries': [
        'error',
        {
          allow: ['.*/tools/chromium.mjs', '.*/tools/manual.mjs', '.*/vitest.config.mjs'],
          checkDynamicDependenciesExceptions: ['@tieline/.*'],
          depConstraints: tags.map((sourceTag, at) => ({ sourceTag, onlyDependOnLibsWithTags: tags.slice(at + 1) })),
        },
      ],
    },
  },
  {
    files: ['{apps,libs}/*/src/**/*.{ts,tsx}', 'load-tests/**/*.ts'],
    ignores: TESTS,
    extends: [ts.configs.recommendedTypeChecked],
    languageOptions: {
      parserOptions: {
        project: ['./tsconfig.json', './apps/portal/tsconfig.json', './load-tests/tsconfig.json'],
        tsconfigRootDir: import.meta.dirname,
      },
    },
    rules: { '@typescript-eslint/no-non-null-assertion': 'error' },
  },
  {
    files: ['apps/portal/src/**/*.{ts,tsx}'],
    ignores: TESTS,
    languageOptions: { globals: globals.browser },
    plugins: { 'react-hooks': hooks },
    rules: {
      'react-hooks/rules-of-hooks': 'error',
      'react-hooks/exhaustive-deps': 'error',
      // Users' text stays text.
      'no-restricted-syntax': ['error', 'JSXAttribute[name.name="dangerouslySetInnerHTML"]'],
    },
  },
  {
    files: PURE_LAYERS.map((layer) => `libs/${layer}/src/**/*.ts`),
    ignores: TESTS,
    rules: {
      'no-restricted-imports': ['error', { patterns: ['node:*', '@nestjs/*'] }],
      'no-restricted-globals': ['error', 'process', 'performance', 'console'],
      'no-restricted-properties': [
        'error',
        { object: 'Date', property: 'now' },
        { object: 'Math', property: 'random' },
      ],
    },
  },
);
