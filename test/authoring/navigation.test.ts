import assert from 'node:assert/strict';
import type * as lsp from 'vscode-languageserver-protocol';
import { format } from '#language';
import { useClient } from '../server/support/client.js';
import { applied } from './support/editing.js';

const MODEL = `// One name in
// three name spaces.
const K = 2
actions go, wait[1..K]
props go
type crew { go }
def few(n) = all(i in 1..K: wait[i] < n)
state go {
  labels go
  actions go by crew
  when go > K -> go
  otherwise -> go
}
check exists c <<{crew: c}, {}>> G go
`;

describe('navigation', () => {
  const client = useClient();
  const ask = <R>(method: string, needle?: string, params: object = {}, text = MODEL) => {
    const document = client().openAtOnce(text);
    return document.request<R>(`textDocument/${method}`, { ...(needle && { position: document.positionOf(needle) }), ...params });
  };
  const place = ({ start }: lsp.Range) => `${start.line + 1}:${start.character + 1}`;

  it('finds definitions, each in its own name space', async () => {
    const expected = {
      'when |go': '4:9',
      'labels |go': '5:7',
      '-> |go': '8:7',
      'by |crew': '6:6',
      'wait[|i]': '7:18',
      'crew: |c': '14:14',
    };
    for (const [needle, target] of Object.entries(expected)) {
      assert.deepEqual(
        (await ask<lsp.LocationLink[]>('definition', needle)).map((link) => place(link.targetSelectionRange)),
        [target],
        needle,
      );
    }
  });

  it('finds references', async () => {
    const found = await ask<lsp.Location[]>('references', 'actions |go', { context: { includeDeclaration: false } });
    assert.deepEqual(
      found.map(({ range }) => place(range)),
      ['6:13', '10:11', '11:8'],
    );
  });

  it('outlines declarations and transitions', async () => {
    const symbols = await ask<lsp.DocumentSymbol[]>('documentSymbol');
    assert.deepEqual(
      symbols.map(({ name }) => name),
      ['K', 'go', 'wait', 'go', 'crew', 'few', 'go', '#1'],
    );
    assert.deepEqual(
      symbols[6].children?.map(({ name, detail }) => `${detail} ${name}`),
      ['when go > K -> go', 'otherwise -> go'],
    );
  });

  it('folds states and runs of comments', async () => {
    const ranges = await ask<lsp.FoldingRange[]>('foldingRange');
    assert.deepEqual(
      ranges.map(({ startLine, endLine, kind }) => [startLine, endLine, kind]),
      [
        [7, 11, undefined],
        [0, 1, 'comment'],
      ],
    );
  });

  it('colours a name by what it stands for', async () => {
    const { data } = await ask<lsp.SemanticTokens>('semanticTokens/full');
    const { tokenTypes } = client().capabilities.semanticTokensProvider!.legend;
    const lines: string[][] = MODEL.split('\n').map(() => []);
    for (let i = 0, line = 0; i < data.length; i += 5) lines[(line += data[i])].push(tokenTypes[data[i + 3]]);
    assert.deepEqual(lines.slice(7, 11), [['class'], ['enumMember'], ['property', 'type'], ['property', 'variable', 'class']]);
  });

  it('formats as the command line does, and leaves a broken file alone', async () => {
    const options = { tabSize: 8, insertSpaces: false };
    const messy = MODEL.replaceAll('  ', '\t').replaceAll(' = ', '=').replaceAll('\n', '\r\n');
    const formatted = applied(messy, await ask('formatting', undefined, { options }, messy));
    assert.equal(formatted, MODEL.replaceAll('\n', '\r\n'));
    assert.deepEqual(format(messy), { text: formatted });
    assert.deepEqual(await ask('formatting', undefined, { options }, `${messy}state {`), []);
  });

  it('formats only the chosen lines', async () => {
    const text = 'const A=1\n  const B=2\n  const C=3\n';
    const range = { start: { line: 1, character: 0 }, end: { line: 2, character: 0 } };
    const edits = await ask<lsp.TextEdit[]>(
      'rangeFormatting',
      undefined,
      { range, options: { tabSize: 2, insertSpaces: true } },
      text,
    );
    assert.equal(applied(text, edits), 'const A=1\nconst B = 2\n  const C=3\n');
  });

  describe('rename', () => {
    const rename = async (needle: string, newName: string, text = MODEL) =>
      applied(text, Object.values((await ask<lsp.WorkspaceEdit>('rename', needle, { newName }, text)).changes!).flat());

    it('changes one name space, or one variable’s scope', async () => {
      assert.equal(await rename('-> |go', 'départ'), MODEL.replace(/(?<=state |-> )go/g, 'départ'));
      assert.equal(await rename('const |K', 'F'), MODEL.replaceAll('K', 'F'));
      assert.equal(await rename('few(|n)', 'go'), MODEL.replace(/\bn\)/g, 'go)'));
      assert.equal(await rename('by |crew', 'K'), MODEL.replaceAll('crew', 'K'));
    });

    it('refuses reserved words and what is no name', async () => {
      await assert.rejects(rename('const |K', 'count'), /reserved word/);
      await assert.rejects(rename('props |go', 'G'), /temporal operator/);
      for (const name of ['2x', 'a b', '', 'a//']) await assert.rejects(rename('const |K', name), /is not a name/);
    });

    it('refuses a clash', async () => {
      await assert.rejects(rename('const |K', 'wait'), /already names the action of line 4/);
      await assert.rejects(rename('f(|a', 'b', 'def f(a, b) = 1'), /already names the variable/);
      await assert.rejects(rename('const |a', 'e\u0301', 'const a = 1 const é = 2'), /already names/);
    });

    it('refuses capture, in either direction', async () => {
      await assert.rejects(
        rename('const |K', 'n'),
        /On line 7, 'n' would mean the variable of line 7 instead of the constant of line 3/,
      );
      await assert.rejects(rename('all(|i', 'n'), /would mean the index/);
      await assert.rejects(rename('few(|n)', 'i'), /would mean the index/);
      await assert.rejects(rename('few(|n)', 'wait'), /instead of the action/);
    });

    it('refuses while a syntax error may hide a use', async () => {
      for (const slip of ['}', '/*']) await assert.rejects(rename('const |K', 'L', `${MODEL}${slip} def d = K`), /syntax error/);
    });
  });
});
