import js from '@eslint/js';
import { defineConfig } from 'eslint/config';
import ts from 'typescript-eslint';

/** What each package may import of the others. docs/architecture.md gives the reasons. */
const layers = {
  core: [],
  platform: [],
  types: [],
  words: ['#types'],
  solver: ['#core', '#platform.*'],
  language: ['#core', '#types', '#words'],
  api: ['#core', '#platform', '#types', '#words', '#solver', '#language'],
  report: ['#platform.*', '#types', '#words'],
  server: ['#core', '#platform.*', '#types', '#words', '#language', '#api', '#report/.*'],
  cli: ['#types', '#words', '#language', '#api', '#report/.*', '#server'],
  extension: ['#platform/browser', '#types', '#words', '#report/.*', '#server/protocol'],
  playground: ['#platform/browser', '#types', '#words', '#report/.*', '#server/protocol', '#extension/(examples|view/.*)'],
};

/** The files that run only in Node, and those that run only in a browser. All others must run in both. */
const inNode = [
  'cli/**',
  'platform/src/node.ts',
  '*/src/**/{z3-process,host,thread,graphviz-thread}.ts',
  'extension/src/main.ts',
];
const inBrowser = ['playground/**', 'platform/src/browser.ts', '*/src/**/web-*.ts', 'extension/src/view/webview/**'];

const inPackages = (patterns) => patterns.map((pattern) => `packages/${pattern}`);
const NODE_GLOBALS = ['process', 'Buffer', 'require', 'global', 'setImmediate'];
const DOM_GLOBALS = ['window', 'document', 'self', 'location', 'navigator', 'localStorage', 'Worker'];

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
  { files: ['packages/**'], rules: { 'no-restricted-globals': ['error', ...NODE_GLOBALS, ...DOM_GLOBALS] } },
  { files: inPackages(inNode), rules: { 'no-restricted-globals': ['error', ...DOM_GLOBALS] } },
  { files: inPackages(inBrowser), rules: { 'no-restricted-globals': ['error', ...NODE_GLOBALS] } },
  Object.entries(layers).map(([name, allowed]) => importsOf(name, allowed)),
);
