import assert from 'node:assert/strict';
import { format } from '#language';
import * as protocol from '#server/protocol';
import { act, applied, errorsOf, hover, useMeaning } from '../authoring/support/editing.js';
import { useClient } from '../server/support/client.js';

// The vote passes exactly if the n - f supporters make the quorum and outnumber the f others.
const VOTE = `param n, f, q
assume f <= n
actions yes, no
props passed
state open { when yes >= q && yes > no -> law  otherwise -> open }
state law { labels passed  otherwise -> law }
check wins: <<n - f, f>> X passed
check widest: max q wins
`;

describe('open parameters in the editor', () => {
  const client = useClient();
  const meaning = useMeaning();
  async function verified(text = VOTE) {
    const document = await client().open(text);
    await document.execute(protocol.commands.checkAll);
    return document;
  }

  it('have their formula in the lens, and at a state in its hover', async () => {
    const document = await verified();
    assert.match((await document.titles('check widest'))[0], /q = \(n (<=|>) 2 \* f \? (none : n - f|n - f : none)\)/);
    assert.match(
      (await document.titles('check wins'))[0],
      /holds exactly when n > 2 \* f && n >= f \+ q; it fails first for n = 0/,
    );
    assert.match(await hover(document, 'state |open'), /`wins` holds exactly when `n > 2 \* f && n >= f \+ q`/);
    assert.match(await hover(document, 'state |law'), /`wins` holds\n/);
  });

  it('can each be given a value', async () => {
    const document = await verified();
    assert.deepEqual((await document.titles('param n')).slice(-3), [
      'Try a value for n',
      'Try a value for f',
      'Try a value for q',
    ]);
    await document.execute(protocol.commands.tryValue, 'n', '9');
    await document.execute(protocol.commands.tryValue, 'f', '2');
    assert.match((await document.titles('check widest'))[0], /q = 7 at open/);
  });

  it('are asked about at chosen values, and plotted', async () => {
    const document = await verified();
    const at = async (q: number) =>
      (await document.ask(protocol.InstanceRequest, { check: 'wins', values: { n: 9, f: 2, q } })).initial;
    assert.deepEqual([await at(7), await at(8)], [true, false]);
    const { points } = await document.ask(protocol.PlotRequest, { check: 'wins', axes: ['q'], values: { n: 9, f: 2, q: 0 } });
    assert.deepEqual(
      points.filter(({ answer }) => answer).map(({ at }) => at[0]),
      [0, 1, 2, 3, 4, 5, 6, 7],
    );
  });

  it('have their formula recorded as the expectation, which then passes', async () => {
    const document = await verified();
    await act(document, 'check |wins', /^Record/);
    await document.execute(protocol.commands.checkAll);
    await act(document, 'check |widest', /^Record/);
    assert.equal(document.text.match(/ expect /g).length, 2);
    assert.deepEqual(
      (await meaning(document.text)).results.map(({ status }) => status),
      ['pass', 'pass'],
    );
  });

  it('are renamed together with the quantifiers that bind them', async () => {
    const document = await client().open(VOTE);
    const rename = (newName: string) =>
      document.request('textDocument/rename', { position: document.positionOf('max |q'), newName });
    assert.equal(applied(VOTE, (await rename('size')).changes[document.uri]), VOTE.replace(/\bq\b/g, 'size'));
    await assert.rejects(rename('f'));
  });

  for (const [from, to, code, title] of [
    ['yes >= q', 'yes >= q * f', 'nonlinear', /value/],
    ['state law', 'state day[d in 1..q] { otherwise -> law }\nstate law', 'type', /constant/],
    ['yes > no', 'yes > no + lead', 'unknown-name', /param/],
    ['otherwise -> open', 'when no > 3 -> open  otherwise -> open', 'overlap', /otherwise when/],
  ] as const) {
    it(`have a quick fix for ${to.split('\n')[0]}`, async () => {
      const document = await client().open(VOTE.replace(from, to));
      assert.deepEqual(errorsOf(document), [code]);
      await act(document, code, title);
      assert.deepEqual(errorsOf(document), []);
    });
  }

  it('are formatted', () => {
    assert.deepEqual(format('param n,f=2 assume f<=n check a:n>3*f=>forall k(k<=n||k>f) expect n%3==1'), {
      text: 'param n, f = 2\nassume f <= n\ncheck a: n > 3 * f => forall k (k <= n || k > f) expect n % 3 == 1\n',
    });
  });
});
