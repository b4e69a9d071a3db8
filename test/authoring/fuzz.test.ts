import assert from 'node:assert/strict';
import fc from 'fast-check';
import { TextDocument } from 'langium';
import type { CodeAction } from 'vscode-languageserver-protocol';
import { createCoreServices, format, parse } from '#language';
import { useClient } from '../server/support/client.js';
import { applied, useMeaning } from './support/editing.js';
import { damagedExamples, relaidExamples } from './support/mutations.js';

const seed = 20261218;
const { Lexer } = createCoreServices().parser;

function contentOf(text: string) {
  const { tokens, hidden } = Lexer.tokenize(text);
  return [...tokens, ...hidden].sort((a, b) => a.startOffset - b.startOffset).map(({ image }) => image.trimEnd());
}

function parses(text: string) {
  const { lexerErrors, parserErrors } = parse(text).parseResult;
  return lexerErrors.length + parserErrors.length === 0;
}

async function formatted(text: string) {
  const result = format(text);
  return 'text' in result ? result.text : assert.fail(result.error);
}

describe('on mutations of the examples', () => {
  const client = useClient();
  const meaning = useMeaning();

  it('formatting keeps every token and comment, and is idempotent', () =>
    fc.assert(
      fc.asyncProperty(fc.oneof(relaidExamples, damagedExamples), async ({ text }) => {
        const result = format(text);
        if ('error' in result) return assert.ok(!parses(text) || text.lastIndexOf('/*') > text.lastIndexOf('*/'), result.error);
        assert.ok(parses(text));
        assert.deepEqual(contentOf(result.text), contentOf(text));
        assert.equal(await formatted(result.text), result.text);
      }),
      { seed, numRuns: 600 },
    ));

  it('formatting changes no result', () =>
    fc.assert(
      fc.asyncProperty(relaidExamples, async ({ original, text }) =>
        assert.deepEqual(await meaning(await formatted(text)), await meaning(original)),
      ),
      { seed, numRuns: 12 },
    ));

  it('every request is answered, and no code action breaks a file that parses', () =>
    fc.assert(
      fc.asyncProperty(
        damagedExamples,
        fc.array(fc.noBias(fc.nat()), { minLength: 8, maxLength: 8 }),
        async ({ text }, offsets) => {
          const document = await client().open(text);
          const lines = TextDocument.create('', '', 0, text);
          for (const method of ['documentSymbol', 'foldingRange', 'semanticTokens/full'])
            await document.request(`textDocument/${method}`);
          const positions = [
            ...offsets.map((at) => lines.positionAt(at % text.length)),
            ...document.diagnostics.map(({ range }) => range.start),
          ];
          for (const position of positions) {
            for (const method of ['hover', 'completion', 'signatureHelp', 'definition'])
              await document.request(`textDocument/${method}`, { position });
            const params = { range: { start: position, end: position }, context: { diagnostics: [] } };
            for (const { title, edit } of await document.request<CodeAction[]>('textDocument/codeAction', params)) {
              assert.ok(parses(applied(text, edit!.changes![document.uri])) || !parses(text), title);
            }
          }
          await document.close();
        },
      ),
      { seed, numRuns: 60, endOnFailure: true },
    ));
});
