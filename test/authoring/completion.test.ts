import assert from 'node:assert/strict';
import { CompletionItemKind, type SignatureHelp } from 'vscode-languageserver-protocol';
import { parse } from '#language';
import { snippetsOf, withoutPlaceholders, type SnippetGroup } from '../../packages/server/src/authoring/completion/snippets.js';
import { Client, useClient } from '../server/support/client.js';
import { completions, openAtCursor } from './support/editing.js';

const HEAD = `const K = 2
param z = 3
actions yes, no, hit[1..K]
props safe, won[1..2]
def ayes = yes
def noes = no
def margin = ayes - noes
def weak(i) = hit[i] < K
state day[d in 0..2, w in 0..1] { otherwise -> over }
state over { otherwise -> over }
check held: <<1, 1>> G safe
check fewest: min c <<c, 1>> G safe
`;
const TYPED = 'actions yes, no\nprops safe\ntype big { yes }\ntype small { no }\n';

describe('completion', () => {
  const client = useClient();
  const items = (marked: string) => {
    const { document, position } = openAtCursor(client(), marked);
    return completions(document, position);
  };
  const labels = async (marked: string, keep: (kind?: number) => boolean) =>
    (await items(marked)).filter(({ kind }) => keep(kind)).map(({ label }) => label);
  const names = (marked: string) =>
    labels(marked, (kind) => kind !== CompletionItemKind.Snippet && kind !== CompletionItemKind.Keyword);
  const keywords = (marked: string) => labels(marked, (kind) => kind === CompletionItemKind.Keyword);
  const snippets = (marked: string) => labels(marked, (kind) => kind === CompletionItemKind.Snippet);

  const cases: [string, string, string][] = [
    ['every action where a state lists none', 'state s { when ‸', 'yes no hit K ayes noes margin weak z'],
    ['only what the state offers, also through definitions', 'state s { actions yes  when 1 < ‸ }', 'yes K ayes z'],
    ['what a later line offers', 'state s {\n  when ‸\n  actions hit[1] if K > 1\n}', 'hit K weak z'],
    ['no action where none is offered', 'state s { actions none  when ‸', 'K z'],
    ['only states as targets', 'state s { when yes > 0 -> ‸ }', 'day over s'],
    ['states for initial', 'initial o‸', 'day over'],
    ['only constants and indices in an index', 'state s[n in 0..1] { for j in 0..n when hit[‸', 'j n K'],
    ['an index only within its for', 'state s { for j in 0..1 when yes == j -> s  labels safe if ‸', 'K'],
    ['earlier indices in a range', 'state s[a in 0..1, b in 0..‸', 'a K'],
    ['an aggregate’s index', 'state s { actions none  when all(i in 1..K: ‸', 'i K z'],
    ['a parameter of the definition, and not the definition', 'def f(a) = ‸', 'yes no hit a K ayes noes margin weak z'],
    ['propositions as labels', 'state s { labels safe, ‸', 'safe won'],
    ['actions in a list', 'state s { actions ‸', 'yes no hit'],
    ['variables and parameters in a count', 'check min c forall n <<‸', 'n c K z'],
    ['no variable past its scope', 'check exists c <<c, 1>> X safe && <<‸', 'K z'],
    ['propositions and checks in a formula, but no optimum', 'check mine: <<1, 1>> G ‸', 'safe won held z'],
    ['states in an expected set', 'check safe expect {over, ‸', 'day over'],
    ['each parameter of a list', 'param n, f = min(1, 2), q\nassume ‸', 'K z n f q'],
    ['nothing for the next parameter of a list', 'param n = 1, ‸', ''],
    ['numbers after a comparison in a formula', 'param n\ncheck forall c (c > ‸', 'c K z n'],
    ['a definition that is fit for a formula', 'param n\ndef big = n > 3\ncheck safe && ‸', 'safe won held z n big'],
    ['the index of a for after otherwise when', 'state s { actions none  for j in 0..1 otherwise when ‸', 'j K z'],
    ['nothing for a new name', 'state ‸', ''],
    ['nothing for a new variable', 'check exists ‸', ''],
  ];
  for (const [title, tail, expected] of cases) {
    it(`offers ${title}`, async () => assert.equal((await names(HEAD + tail)).join(' '), expected));
  }

  it('knows the names on both sides of a syntax error', async () => {
    assert.deepEqual(await names('state a { when ( $ }\n} ]\nstate b { otherwise -> ‸\nconst = \nstate c {'), ['a', 'b', 'c']);
  });

  it('narrows a very long list to the word so far', async () => {
    const states = Array.from({ length: 2000 }, (_, i) => `state s${i} {}\n`).join('');
    assert.equal((await names(`${states}initial ‸`)).length, 500);
    assert.deepEqual(await names(`${states}initial s1999‸`), ['s1999']);
  });

  it('offers agent types, and teams in place of counts', async () => {
    assert.deepEqual(await names(`${TYPED}state s { actions yes by ‸`), ['big', 'small']);
    assert.deepEqual(await names(`${TYPED}check <<{big: 1, ‸`), ['big', 'small']);
    assert.deepEqual(await snippets(`${TYPED}check <<‸`), ['{type: count}', '{}']);
  });

  it('offers the keywords that can come next', async () => {
    assert.deepEqual(await keywords(`${HEAD}check <<1, 1>> ‸`), ['X', 'G', 'F']);
    assert.deepEqual(await keywords(`${HEAD}check <<1, 1>> safe ‸`), ['U']);
    assert.deepEqual(await keywords(`${HEAD}check <<1, 1>> G safe ‸`), ['expect']);
    assert.deepEqual(await keywords(`${HEAD}check min c <<c, 1>> G safe expect ‸`), ['none', 'unbounded']);
    assert.deepEqual(await keywords(`${HEAD}state s { when yes > 0 ‸`), ['->']);
    assert.deepEqual(await keywords(`${HEAD}state s { for i ‸`), ['in']);
  });

  it('offers declarations in an empty file, and items in a state', async () => {
    assert.ok((await snippets('‸')).includes('state'));
    assert.ok((await snippets(`${HEAD}sta‸`)).includes('state family'));
    assert.deepEqual(await snippets('state s {\n  labels p\n  ‸\n}'), [
      'when',
      'otherwise',
      'otherwise when',
      'labels',
      'actions',
      'for',
    ]);
  });

  it('offers nothing in a comment or a number', async () => {
    for (const text of ['// a ‸', '/* a\n‸ */', '/* open ‸', 'const K = 1‸']) assert.deepEqual(await items(text), [], text);
    assert.ok((await snippets('/* a */ // b\n‸')).includes('state'));
  });

  it('replaces the word being typed, and adds the brackets that are missing', async () => {
    const edit = async (tail: string) => (await items(HEAD + tail)).find(({ label }) => label === 'day')?.textEdit;
    const range = { start: { line: 12, character: 8 }, end: { line: 12, character: 10 } };
    assert.deepEqual(await edit('initial da‸'), { range, newText: 'day[$1, $2]' });
    assert.deepEqual(await edit('initial da‸[0, 0]'), { range, newText: 'day' });
  });

  it('gives plain text to a client that has no snippets', async () => {
    const plain = await Client.start({ capabilities: {} });
    try {
      const { document, position } = openAtCursor(plain, '‸');
      const check = (await completions(document, position)).find(({ label }) => label === 'check');
      assert.equal(check?.textEdit?.newText, 'check name: <<1, 1>> F goal');
    } finally {
      await plain.stop();
    }
  });

  it('has only snippets that parse', () => {
    const around: Record<SnippetGroup, string> = {
      declaration: '‸',
      item: 'state s { ‸ }',
      formula: 'check ‸',
      optimum: 'check ‸',
      team: 'check <<‸, {}>> X p',
      states: 'check p expect ‸',
      number: 'def d = ‸',
      condition: 'def d = ‸',
      quantifier: 'def d = ‸',
    };
    for (const [group, context] of Object.entries(around)) {
      for (const [, , body] of [undefined, 'big'].flatMap((type) => snippetsOf(group as SnippetGroup, type))) {
        const { lexerErrors, parserErrors } = parse(context.replace('‸', withoutPlaceholders(body))).parseResult;
        assert.equal(lexerErrors.length + parserErrors.length, 0, body);
      }
    }
  });

  describe('signature help', () => {
    const signature = async (tail: string) => {
      const { document, position } = openAtCursor(client(), HEAD + tail);
      const help = await document.request<SignatureHelp | null>('textDocument/signatureHelp', { position });
      if (help === null) return undefined;
      const [{ label, parameters }] = help.signatures;
      return `${label} @ ${label.slice(...(parameters![help.activeParameter!].label as [number, number]))}`;
    };

    it('shows what is being filled in', async () => {
      assert.equal(await signature('state s { when weak((1 + ‸'), 'weak(i) @ i');
      assert.equal(await signature('state s { otherwise -> day[min(1, 2), ‸'), 'day[d in 0..2, w in 0..1] @ w in 0..1');
      assert.equal(await signature('def f = max(1, 2, ‸'), 'max(a, b, …) @ b, …');
      assert.equal(await signature('def f = sum(i in 1..2, j in 1..2: ‸'), 'sum(i in from..to: number) @ number');
      assert.equal(await signature('check <<1, ‸'), '<<ours, theirs>> @ theirs');
    });

    it('tells namesakes apart, and ends with the bracket', async () => {
      assert.equal(await signature('props hit[5..6] check hit[‸'), 'hit[5..6] @ 5..6');
      assert.equal(await signature('props hit[5..6] def f = hit[‸'), 'hit[1..K] @ 1..K');
      assert.equal(await signature('def f = weak(1) ‸'), undefined);
    });
  });
});
