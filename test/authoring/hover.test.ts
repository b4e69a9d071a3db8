import assert from 'node:assert/strict';
import { commands } from '#server/protocol';
import { useClient } from '../server/support/client.js';
import { hover } from './support/editing.js';

const MODEL = `/** How many votes pass it. */
const K = 1 + 2
const steps[1..2] = [K, 2 * K]
param z = 4
param twice = 2 * z
/** Votes. */
actions yes, /** A veto. */ no
props won, lit[0..2]
def enough(n) = yes >= n

state vote {
  when enough(K) -> level[2]
  when yes < 1 && yes > 1 -> level[0]
  otherwise -> vote
}
state level[i in 0..2] {
  labels won if i == 2
  labels lit[i]
  actions no
  otherwise -> level[i]
}

check pass: forall n exists c (<<c, n>> F won && !<<0, 0>> X won)
check trivial: forall c <<c, z>> X won expect false
check fewest: min c <<c, 0>> F won
check each[k in 0..2]: exists n forall c <<c + k, n>> X lit[k] expect false
check mixed: exists c (<<c, 1>> X won <=> won)
`;

function has(text: string, ...parts: string[]) {
  for (const part of parts) assert.ok(text.includes(part), `No "${part}" in:\n${text}`);
}

describe('hover', () => {
  const client = useClient();

  it('shows the notes on a result', async () => {
    const document = await client().open('props p  state s { labels p  otherwise -> s }  check idle: <<3, 1>> G p');
    await document.execute(commands.checkAll);
    has(await hover(document, 'idle'), 'passed', 'It holds even with no agents of ours');
  });
  const at = async (needle: string, text = MODEL) => hover(await client().open(text), needle);

  it('gives a check’s normal form and reading', async () => {
    for (const needle of ['check pass', 'check |pass', 'forall n exists']) {
      has(
        await at(needle),
        'forall n exists c <<c, n>> F won && !<<0, 0>> X won',
        'For every number n, there is a number c such that',
      );
    }
    has(await at('check |trivial'), '<<0, z>> X won', 'against 4 opponents');
  });

  it('explains the innermost quantified or strategic subformula', async () => {
    const operator = await at('<<c, n>> |F');
    has(operator, 'that won holds sooner or later', 'already in normal form', 'Bound further out: `c`, `n`.');
    assert.doesNotMatch(operator, /X won/);
    has(await at('exists c (<<c, n'), '```hdmas\nexists c <<c, n>> F won && !<<0, 0>> X won\n```');
  });

  it('keeps a family’s indices as names', async () => has(await at('check |each'), '<<k, 0>> X lit[k]', 'check each[k in 0..2]'));

  it('shows no normal form for a formula that has none', async () => {
    const text = await at('check |mixed');
    has(text, 'no normal form');
    assert.doesNotMatch(text, /Normal form/);
  });

  it('shows values, definitions and documentation', async () => {
    has(await at('enough(|K)'), 'const K = 1 + 2', 'Value: `3`', 'How many votes pass it.');
    has(await at('steps'), 'Value: `[3, 6]`');
    has(await at('when |enough'), 'def enough(n) = yes >= n');
    has(await at('when |yes'), 'Votes.');
    has(await at('  actions |no'), 'A veto.');
    has(await at('props |won'), 'A label of `level[…]`.');
  });

  it('uses a value that is being tried, and says so', async () => {
    const document = await client().open(MODEL);
    await document.execute(commands.tryValue, 'z', 10);
    has(await hover(document, 'param |z'), 'Value: `10`', '`z = 10`');
    has(await hover(document, 'twice'), 'Value: `20`');
    has(await hover(document, 'check |trivial'), 'against 10 opponents', '`z = 10`');
  });

  it('shows a state’s labels, actions and successors', async () => {
    const vote = await at('state |vote');
    has(vote, '**Actions:** `yes`, `no`', '`level[2]` when `yes >= 3`', '`vote` otherwise');
    assert.doesNotMatch(vote, /level\[0\]/);
    has(await at('-> |level[2]'), 'A family of 3. At `level[2]`', '**Labels:** `won`, `lit[2]`', '**Actions:** `no`');
    has(await at('-> |level[i]'), 'For example, at `level[0]`');
  });

  it('shows the condition that an otherwise stands for', async () => {
    assert.match(await at('otherwise -> vote'), /```hdmas\nyes (<= 2|< 3)\n```/);
  });

  it('shows results, and withdraws them with an edit', async () => {
    const document = await client().open(MODEL);
    await document.execute(commands.checkAll);
    has(await hover(document, 'state |vote'), '`pass` holds', '`trivial` does not hold', '`fewest` = 3');
    has(await hover(document, 'state |level'), '**Results:**', 'fewest = 0 or none');
    has(await hover(document, 'check |fewest'), '✓ passed');
    document.replace('1 + 2', '1 + 3');
    assert.doesNotMatch(await hover(document, 'state |vote'), /Results/);
    assert.doesNotMatch(await hover(document, 'check |fewest'), /passed/);
  });

  it('keeps the user’s text as text', async () => {
    const text = await at(
      'def |d',
      '/** [a](command:b) <img src=c> `d` **e**\n * # f\n * - g http://h */\ndef d = 1 /* ``` */ + 1',
    );
    has(text, '\\[a\\](command:b) \\<img src=c\\> \\`d\\` \\*\\*e\\*\\*\n\\# f\n\\- g http\\://h', '````hdmas\ndef d');
  });

  it('answers in a file that is broken or too large to expand', async () => {
    has(await at('const |K', `${MODEL}state broken { when`), 'Value: `3`');
    has(await at('state |s', 'state s[i in 0..1000000000] { otherwise -> s[i] }'), 'state s[i in 0..1000000000]');
  });
});
