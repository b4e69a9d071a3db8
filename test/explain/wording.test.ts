import assert from 'node:assert/strict';
import { Verifier } from '#api';
import { explanationText } from '#report/explanation-text';

const verifier = new Verifier();
after(() => verifier.dispose());

async function why(text: string, options = {}) {
  const explanation = await (await verifier.load(text)).explain('#1', options);
  assert.ok('claim' in explanation, JSON.stringify(explanation));
  return explanationText(explanation);
}

describe('the guard that a side needed', () => {
  const store = (least: number) => `actions one, both  props stale, done
    state start { when one + both >= ${least} && both == 0 -> bad  when one + both >= ${least} && both > 0 -> good  otherwise -> start }
    state bad { labels stale, done  otherwise -> bad }  state good { labels done  otherwise -> good }`;

  it('is none if `otherwise` would have done', async () => {
    const text = await why(`${store(1)} check <<0, 1>> G !stale`);
    assert.match(text, /both == 0 -> bad, since/);
    assert.doesNotMatch(text, /needed/);
  });

  it('is the one that misses by less in all', async () => {
    // Two agents miss the sum by 3 in either guard. They also miss `both == 0`, by 2.
    const text = await why(`${store(5).replace(/one \+ both/g, 'both')} check <<2, 0>> F done`);
    assert.match(text, /we play 2 both/);
    assert.match(text, /We needed both >= 5 && both > 0, but both >= 5 is 2 >= 5/);
  });

  it('has no keyword in it', async () => {
    const text = await why(`actions x  props p  state t { labels p  otherwise -> t }  initial s
      state s { when x == 7 -> s  otherwise when x > 1 -> t  otherwise -> s }  check <<1, 0>> X p`);
    assert.match(text, /We needed x > 1, but it is 1 > 1/);
  });
});

it('idling is not called the closest reply where another blocks the step', async () => {
  const text = await why(`actions ask, send, jam  props requested, granted
    type client { send }  type net { ask, jam }  var calm = true
    state idle { when ask > 0 -> waiting with calm = jam == 0  otherwise -> idle with calm = jam == 0 }
    state waiting { labels requested  when send > 0 && jam == 0 -> served with calm = true  otherwise -> waiting with calm = jam == 0 }
    state served { labels granted  otherwise -> idle }
    check <<{client: 1}, {net: 1}>> (G F calm => G (requested => F granted))`);
  assert.match(text, /If they all idle/);
  assert.doesNotMatch(text, /closer/);
});

describe('the strategy for all sizes', () => {
  const VOTE = `param n, f  actions yes, no  props p
    state s { when yes > no -> t  otherwise -> s }  state t { labels p  otherwise -> t }  check <<n, f>> X p`;

  it('is a reason only for a claim that the formula holds', async () => {
    assert.match(await why(VOTE, { values: { n: 1, f: 1 } }), /^For every n and f with (n > f|f < n),/m);
    assert.match(await why(VOTE, { values: { n: 2, f: 1 } }), /^ {2}For every n and f with (n > f|f < n),/m);
  });

  it('does not cost the play its time', async () => {
    const race = await verifier.load(`param a, b  actions push[1..3], block[1..3]  props won
      type stable[h in 1..3] { push[h], block[1..3] }  var pos[1..3] = 0 in 0..2
      state racing {
        labels won if pos[1] == 2 && pos[2] < 2 && pos[3] < 2
        when any(h in 1..3: pos[h] == 2) -> racing
        otherwise -> racing with pos[h in 1..3] = pos[h] + (push[h] > block[h] ? 1 : 0)
      }
      check <<{stable[1]: a}, {stable[2..3]: b}>> F won`);
    await race.check('#1');
    const explanation = await race.explain('#1', { timeout: 4 });
    // With no agents, nothing moves.
    assert.ok('claim' in explanation, JSON.stringify(explanation));
    assert.deepEqual([explanation.attack.rounds.length, explanation.attack.loopsTo], [1, 0]);
  });
});
