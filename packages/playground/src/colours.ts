/** Indentation, and colours by the one-line rules of the TextMate grammar, so that the page and the editors agree on what is a keyword. */
import { HighlightStyle, StreamLanguage, syntaxHighlighting } from '@codemirror/language';
import type { Extension } from '@codemirror/state';
import { tags } from '@lezer/highlight';
import grammar from '../../../syntaxes/hdmas.tmLanguage.json';

/** By the start of a TextMate scope. The first that fits counts. */
const TOKENS = Object.entries({
  'keyword.operator': null,
  keyword: 'keyword',
  storage: 'keyword',
  support: 'keyword',
  constant: 'number',
});

const patterns: { name?: string; match?: string }[] = [...grammar.patterns, ...grammar.repository.expression.patterns];
const rules = [
  { pattern: /<<|>>|⟨⟨|⟩⟩|[⟪⟫]|^\s*var(?=\s+\p{L})/uy, token: 'keyword' },
  ...patterns.flatMap(({ name, match }) =>
    name && match
      ? { pattern: new RegExp(match, 'uy'), token: TOKENS.find(([scope]) => name.startsWith(scope))?.[1] ?? null }
      : [],
  ),
];

const language = StreamLanguage.define<{ inComment: boolean; depth: number }>({
  name: 'hdmas',
  startState: () => ({ inComment: false, depth: 0 }),
  token(stream, state) {
    if (state.inComment || stream.match('/*')) {
      state.inComment = !stream.match(/^.*?\*\//);
      if (state.inComment) stream.skipToEnd();
      return 'comment';
    }
    if (stream.match(/^\/\/.*/)) return 'comment';
    if (stream.peek() === '{') state.depth++;
    if (stream.peek() === '}') state.depth = Math.max(state.depth - 1, 0);
    for (const { pattern, token } of rules) {
      pattern.lastIndex = stream.pos;
      if (!pattern.test(stream.string) || pattern.lastIndex === stream.pos) continue;
      stream.pos = pattern.lastIndex;
      return token;
    }
    stream.next();
    return null;
  },
  indent: ({ depth }, after, { unit }) => Math.max(depth - Number(after.trimStart().startsWith('}')), 0) * unit,
  languageData: {
    indentOnInput: /^\s*\}$/,
    commentTokens: { line: '//', block: { open: '/*', close: '*/' } },
    closeBrackets: { brackets: ['(', '[', '{'] },
  },
});

const style = HighlightStyle.define([
  { tag: tags.keyword, color: 'var(--keyword)' },
  { tag: tags.number, color: 'var(--number)' },
  { tag: tags.comment, color: 'var(--comment)' },
]);

export const colours: Extension = [language, syntaxHighlighting(style)];
