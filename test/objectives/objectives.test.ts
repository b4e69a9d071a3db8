import assert from 'node:assert/strict';
import { readFileSync } from 'node:fs';
import { format } from '#language';
import { explanationText } from '#report/explanation-text';
import { check, load } from '../../packages/api/src/library.js';
import { completions, openAtCursor } from '../authoring/support/editing.js';
import { unmark } from '../language/support/marks.js';
import { useClient } from '../server/support/client.js';

/** From the hub, one agent chooses a spoke, and each spoke leads back. */
const HUB = `const K = 2  actions left, right  props p, q, r
  state hub { labels r  when left > right -> a  when right > left -> b  otherwise -> hub }
  state a { labels p  otherwise -> hub }
  state b { labels q  otherwise -> hub }
`;

const only = async (formula: string, options = {}) => (await check(`${HUB}check ${formula}`, options)).checks[0];
const why = async (formula: string, model = HUB) => (await load(`${model}check ${formula}`)).explain('#1');

describe('objectives', () => {
  it('tell "always able to" from "again and again"', async () =>
    assert.equal((await check(readFileSync('test/objectives/one-shot.hdmas'))).status, 'pass'));

  for (const [written, normal] of [
    ['<<1, 0>> (G F p)', '<<1, 0>> G F p'],
    ['<<1, 0>> !G p', '<<1, 0>> !G p'],
    ['<<1, 0>> G p && q', '<<1, 0>> G p && q'],
    ['<<1, 0>> (G p && q)', '<<1, 0>> (G p && q)'],
    ['<<1, 0>> r U G p', '<<1, 0>> (r U (G p))'],
    ['<<1, 0>> (p U q U r)', '<<1, 0>> (p U (q U r))'],
    ['<<1, 0>> (G p U q || r)', '<<1, 0>> (((G p) U q) || r)'],
    ['<<1, 0>> <<0, 1>> G p U q', '<<1, 0>> (<<0, 1>> G p) U q'],
    ['<<1, 0>> (<<0, 1>> G F p) U q', '<<1, 0>> (<<0, 1>> G F p) U q'],
    ['<<1, 0>> G (r => F≤K p)', '<<1, 0>> G (r => F<=2 p)'],
    ['<<1, 0>> r U<=(K + 1) p', '<<1, 0>> (r U<=3 p)'],
    ['exists c [[c, 1]] F<=0 K > 1', 'exists c [[c, 1]] F<=0 (K > 1)'],
    // Under a negation in an objective, a quantifier turns into its dual.
    ['forall c <<1, 0>> (F <<c, 0>> X p => F q)', '<<1, 0>> (F (exists c <<c, 0>> X p) => F q)'],
  ]) {
    it(`read ${written} as ${normal}`, async () => assert.equal((await only(written)).normalForm, normal));
  }

  for (const [code, marked, words] of [
    ['syntax', '«G» F p', 'needs a strategic operator'],
    ['syntax', '<<1, 0>> G p && «F» q', 'in parentheses'],
    ['syntax', '<<1, 0>> G p «U» q', '(G p U q)'],
    ['syntax', '<<1, 0>> G exists c «F» p', 'quantifier'],
    ['syntax', '<<1, 0>> X«<=»2 p', 'no bound'],
    ['out-of-range', '<<1, 0>> F<=«(K - 3)» p', 'negative'],
    ['type', 'exists k <<k, 0>> F<=«k» p', 'check family'],
    ['polarity', '«exists c» <<c, 0>> (F p <=> F <<c, 0>> X q)', ''],
  ]) {
    it(`refuse ${marked}`, async () => {
      const { text, ranges } = unmark(`${HUB}check ${marked}`);
      const errors = (await check(text)).diagnostics.filter(({ severity }) => severity === 'error');
      assert.deepEqual(
        errors.map(({ code, range, message }) => [code, range, message.includes(words) || message]),
        [[code, ranges[0], true]],
      );
    });
  }

  // The hub is every second state, so both spokes are seen in any five states, but not in any three.
  it('count a bound from now', async () => {
    const holds = async (rounds: number) => (await only(`<<1, 0>> G (F<=${rounds} p && F<=${rounds} q)`)).initial;
    assert.deepEqual([await holds(2), await holds(3)], [false, true]);
  });

  it('are undecided, with the reason, if the automaton is too large', async () => {
    const { status, summary } = await only(`<<1, 0>> ${'G (p U ('.repeat(9)}q${'))'.repeat(9)}`);
    assert.deepEqual([status, /automaton .* too large/.test(summary)], ['unknown', true]);
  });

  it('are read in plain English', async () => {
    const reading = async (formula: string) => (await load(`${HUB}check ${formula}`)).checks[0].reading;
    assert.equal(
      await reading('[[2, 1]] (G F p => G (q => F<=3 r))'),
      '2 agents can ensure, against 1 opponent whose move they see first, that if p holds again and again, then whenever q holds, r holds within 3 rounds.',
    );
  });

  it('are formatted', () =>
    assert.deepEqual(format('check min c[[c,1]]G(p=>F <= 3 q U≤ ( K+1 )!r)'), {
      text: 'check min c [[c, 1]] G (p => F<=3 q U≤(K + 1) !r)\n',
    }));
});

describe('the explanation of an objective', () => {
  const rows = ({ strategy }) =>
    strategy.steps.filter(({ state }) => state === 'hub').map(({ memory, text }) => `${memory}: ${text}`);

  it('says where a strategy with memory is heading', async () => {
    assert.deepEqual(rows(await why('<<1, 0>> (G F p && G F q)')), ['heading for p: 1 left', 'heading for q: 1 right']);
  });

  it('says what is still owed', async () => {
    const explanation = await why('<<1, 0>> (F p && F q)');
    assert.match(
      rows(explanation).join('\n'),
      /^still owing p and q: 1 (left\nstill owing q: 1 right|right\nstill owing p: 1 left)$/,
    );
  });

  it('shows no memory where none is needed', async () => {
    assert.deepEqual(rows(await why('<<1, 0>> (G F p && G F r)')), ['undefined: 1 left']);
  });

  it('shows a lost liveness goal as a loop, with what never comes', async () => {
    const { attack } = await why('<<1, 1>> (G F r && G (r => F p))');
    assert.equal(attack.loopsTo, 0);
    assert.match(attack.ending, /repeats for ever: p is owed at hub, the start, and never comes/);
  });

  it('names a deadline that is missed', async () => {
    assert.match((await why('<<1, 1>> F<=2 p')).attack.ending, /p does not hold within 2 rounds/);
  });

  it('has the opponent commit first where we move second', async () => {
    assert.match(explanationText(await why('[[2, 1]] X p')), /hub: 2 left .*\n *They committed to 1 right/);
    assert.match(explanationText(await why('[[1, 1]] X p')), /they play 1 right; we reply 1 left/);
    const position = await (await load(`${HUB}check [[1, 1]] X p`)).position('#1', {});
    assert.deepEqual([position.first, position.move, position.winning], ['theirs', { right: 1 }, false]);
  });
});

describe('completion in an objective', () => {
  const client = useClient();
  const offered = async (marked: string) => {
    const { document, position } = openAtCursor(client(), `${HUB}check ${marked}`);
    return (await completions(document, position)).map(({ label }) => label);
  };

  for (const [marked, wanted, unwanted] of [
    ['[[1, 1]] ‸', 'G', 'K'],
    ['[[1, ‸', 'K', 'p'],
    ['<<1, 1>> G ‸', 'F', 'K'],
    ['<<1, 1>> G (p => ‸', 'F', 'K'],
    ['<<1, 1>> F<=‸', 'K', 'p'],
    ['<<1, 1>> F<=3 ‸', 'p', 'expect'],
    ['p && ‸', 'q', 'G'],
  ]) {
    it(`offers ${wanted} and not ${unwanted} at ${marked}`, async () => {
      const labels = await offered(marked);
      assert.deepEqual([labels.includes(wanted), labels.includes(unwanted)], [true, false]);
    });
  }
});
