import js from '@eslint/js';
import { defineConfig } from 'eslint/config';
import ts from 'typescript-eslint';

/** What each package may import of the others. docs/architecture.md gives the reasons. */
const layers = {
  core: [],
  solver: ['#core'],
  language: ['#core'],
  api: ['#core', '#solver', '#language'],
  report: ['#api/types'],
  server: ['#core', '#language', '#api', '#api/types', '#report/.*'],
  cli: ['#language', '#api', '#api/types', '#report/.*', '#server'],
  extension: ['#api/types', '#report/.*', '#server/protocol'],
};

function importsOf(name, allowed) {
  const patterns = [
    { regex: `^(?!(${allowed.join('|')})$)#`, message: `${name} may import only: ${allowed.join(', ') || 'itself'}.` },
    { regex: '^\\.\\./.*/src/', message: 'Import another package by its # name.' },
  ];
  if (name === 'core') patterns.push({ regex: '^[^.]', message: 'core has no dependencies and does no I/O.' });
  return { files: [`packages/${name}/**`], rules: { 'no-restricted-imports': ['error', { patterns }] } };
}

export default defineConfig(
  { ignores: ['dist', '.cache', '**/generated'] },
  js.configs.recommended,
  ts.configs.recommended,
  {
    files: ['**/*.js'],
    languageOptions: { globals: { console: 'readonly', process: 'readonly', URL: 'readonly' } },
  },
  {
    files: ['packages/**/*.ts', 'bench/**/*.ts'],
    rules: { '@typescript-eslint/explicit-function-return-type': ['error', { allowExpressions: true }] },
  },
  Object.entries(layers).map(([name, allowed]) => importsOf(name, allowed)),
);
