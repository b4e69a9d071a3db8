import assert from 'node:assert/strict';
import { useClient } from '../server/support/client.js';
import { act, actionsAt, errorsOf, useMeaning } from './support/editing.js';

const HEAD = 'const K = 2\nactions x, y, hit[1..K]\nprops p\n';
const ENDS = '\nstate a { labels p  otherwise -> a }\nstate b { otherwise -> b }\n';

describe('quick fixes', () => {
  const client = useClient();
  const meaning = useMeaning();

  /** Applies a fix, which must leave no error, and gives the new text. */
  async function fixed(text: string, code: string, title: RegExp) {
    const document = await client().open(text);
    await act(document, code, title);
    assert.deepEqual(errorsOf(document), [], document.text);
    return document.text;
  }

  async function fixes(code: string, title: RegExp, before: string, after: string) {
    assert.equal(await fixed(HEAD + before + ENDS, code, title), HEAD + after + ENDS);
  }

  it('closes a gap, in the layout of the state', async () => {
    await fixes(
      'gap',
      /-> s'/,
      'state s {\n\twhen x > 0 -> a // why\n}',
      'state s {\n\twhen x > 0 -> a // why\n\totherwise -> s\n}',
    );
    await fixes('gap', /-> b'/, 'state s { when x > 0 -> a }', 'state s { when x > 0 -> a  otherwise -> b }');
    await fixes('gap', /-> s/, 'state s[i in 0..1, j in 0..i] {}', 'state s[i in 0..1, j in 0..i] {\n  otherwise -> s[i, j]\n}');
  });

  it('offers each mend of a slip that has two', async () => {
    await fixes('precedence', /Take it into/, 'check <<0, 1>> G p && !p', 'check <<0, 1>> G (p && !p)');
    await fixes('precedence', /Keep the meaning/, 'check <<0, 1>> G p && !p', 'check (<<0, 1>> G p) && !p');
  });

  it('labels the state that has the name of an unlabelled proposition', () =>
    fixes(
      'unlabelled',
      /labels s/,
      'props s  check s  state s { otherwise -> a }',
      'props s  check s  state s { labels s  otherwise -> a }',
    ));

  it('keeps the file’s line ends', async () => {
    assert.equal(await fixed('state s {\r\n}\r\n', 'gap', /otherwise/), 'state s {\r\n  otherwise -> s\r\n}\r\n');
  });

  it('separates overlapping guards, for either winner', async () => {
    const state = (first: string, second: string) => `state s { when ${first} -> a  when ${second} -> b  otherwise -> s }`;
    await fixes('overlap', /-> a' win/, state('x > 1', 'y > 0 || x > 5'), state('x > 1', '(y > 0 || x > 5) && x <= 1'));
    await fixes('overlap', /-> b' win/, state('x > 1', 'y > 0 || x > 5'), state('x > 1 && !(y > 0 || x > 5)', 'y > 0 || x > 5'));
    await fixes(
      'overlap',
      /-> a' win/,
      state('1 < x < 4', 'K > 1 ? y > 0 : true'),
      state('1 < x < 4', '(K > 1 ? y > 0 : true) && !(1 < x < 4)'),
    );
    await fixes('overlap', /-> a' win/, state('!(x > 0)', 'y > 0'), state('!(x > 0)', 'y > 0 && (x > 0)'));
  });

  it('separates a guard from all rounds of a for', () =>
    fixes(
      'overlap',
      /-> a' win/,
      'state s { for i in 1..K when hit[i] > 0 -> a  when x > 0 -> b  otherwise -> s }',
      'state s { for i in 1..K when hit[i] > 0 -> a  when x > 0 && !any(i in 1..K: hit[i] > 0) -> b  otherwise -> s }',
    ));

  it('separates the rounds of one for, the lowest first', async () => {
    const text = await fixed(
      `${HEAD}props at[0..3]
      state s { for i in 0..1, j in 0..1 when x + 2 * i + j >= 3 -> t[2 * i + j] }
      state t[n in 0..3] { labels at[n]  otherwise -> t[n] }
      check needed[n in 0..3]: min c <<c, 0>> X at[n] expect 3 - n`,
      'overlap',
      /lowest 'i, j'/,
    );
    assert.deepEqual(
      (await meaning(text)).results.map(({ status }) => status),
      ['pass', 'pass', 'pass', 'pass'],
    );
  });

  it('does not copy a guard to where one of its names means something else', async () => {
    const document = await client().open(
      `${HEAD}state s { when x > K -> a  for K in 0..0 when x > K -> b  otherwise -> s }${ENDS}`,
    );
    assert.deepEqual(
      (await actionsAt(document, 'overlap')).map(({ title }) => title),
      ["Let '-> b' win where both guards hold", "Write 'otherwise when', so that every earlier guard wins"],
    );
  });

  it('offers a missing action', async () => {
    const state = (actions: string, guard = 'y') => `state s { ${actions}  when ${guard} > 0 -> a  otherwise -> b }`;
    await fixes('unavailable-action', /Offer 'y'/, state('actions x'), state('actions x, y'));
    await fixes('unavailable-action', /Offer 'y'/, state('actions none'), state('actions y'));
    await fixes('unavailable-action', /Offer 'y'/, state('actions x if K > 5'), state('actions x if K > 5  actions y'));
    await fixes('unavailable-action', /'hit\[2\]'/, state('actions x', 'hit[K]'), state('actions x, hit[2]', 'hit[K]'));
    await fixes('unavailable-action', /'hit\[1..K\]'/, state('actions x', 'hit[K]'), state('actions x, hit[1..K]', 'hit[K]'));
  });

  it('declares a missing state after the others, so that the initial one stays', async () => {
    const text = `${HEAD}state s { otherwise -> later }`;
    assert.equal(await fixed(text, 'unknown-name', /Declare the state/), `${text}\nstate later {\n  otherwise -> later\n}`);
    const family = `${HEAD}state s[n in 0..K] { when x > 0 -> later[n, 1]  otherwise -> later[0, 3] }`;
    assert.match(
      await fixed(family, 'unknown-name', /Declare/),
      /state later\[i in 0..K, j in 1..3\] {\n {2}otherwise -> later\[i, j\]/,
    );
    const shifted = `${HEAD}state s[n in 0..3, m in 1..K] { otherwise -> later[n - 1, m + 1] }`;
    assert.match(await fixed(shifted, 'unknown-name', /Declare/), /state later\[i in -1..2, j in 1..max\(2, K \+ 1\)\]/);
  });

  it('declares a missing action, proposition or agent type', async () => {
    const state = '/** Here. */\nstate s { when vote > 0 -> s  otherwise -> s }';
    assert.equal(await fixed(state, 'unknown-name', /action 'vote'/), `actions vote\n\n${state}`);
    assert.match(await fixed(HEAD + state, 'unknown-name', /action 'vote'/), /^actions x, y, hit\[1..K\], vote$/m);
    assert.match(
      await fixed(`${HEAD}state s { labels won[1..K]  otherwise -> s }`, 'unknown-name', /proposition/),
      /^props p, won\[1..K\]$/m,
    );
    assert.match(await fixed(`actions x // one${ENDS}`, 'unknown-name', /proposition/), /^actions x \/\/ one\nprops p\n/);
    assert.match(await fixed(`${HEAD}type t { x }${ENDS}check <<{crew: 1}, {}>> X p`, 'unknown-name', /type/), /^type crew {}$/m);
  });

  it('declares no action where none could be counted', async () => {
    assert.deepEqual(await actionsAt(await client().open(`${HEAD}const L = missing${ENDS}`), 'unknown-name'), []);
  });

  it('corrects a near miss, and a slip of syntax', async () => {
    await fixes('unknown-name', /Change to 'start'/, 'state start { otherwise -> strat }', 'state start { otherwise -> start }');
    await fixes('syntax', /./, 'check p -> p', 'check p => p');
  });

  it('dualises a negative quantifier, and keeps the meaning', async () => {
    const model = `${HEAD}state s { when x > y -> a  otherwise -> b }${ENDS}check `;
    for (const [before, after] of [
      ['forall c !<<c, 1>> X p', '!exists c <<c, 1>> X p'],
      ['not exists n (not <<1, n>> X p)', 'forall n (<<1, n>> X p)'],
      ['∃n (<<1, n>> X p → p)', '¬∀n ¬(<<1, n>> X p → p)'],
      ['<<1, 1>> X!forall c!<<c, 1>> X p', '<<1, 1>> X exists c <<c, 1>> X p'],
    ]) {
      const document = await client().open(model + before);
      await act(document, 'polarity', /positive/);
      assert.equal(document.text, model + after);
      assert.ok(!document.codes.includes('polarity'));
      assert.deepEqual(await meaning(document.text), await meaning(model + before));
    }
  });

  it('ignores a diagnostic that the client kept from an older text', async () => {
    const document = await client().open('state s {}');
    const [gap] = document.diagnostics.filter(({ code }) => code === 'gap');
    document.setText('state s { otherwise -> s }');
    assert.deepEqual(
      await document.request('textDocument/codeAction', { range: gap.range, context: { diagnostics: [gap] } }),
      [],
    );
  });
});
