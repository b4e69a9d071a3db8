import assert from 'node:assert/strict';
import { readFileSync } from 'node:fs';
import { InputError, Verifier } from '#api';

const verifier = new Verifier();
const example = (name, more = '') => verifier.load(`${readFileSync(`examples/${name}.hdmas`, 'utf8')}\n${more}`);
const claims = ({ claim, because }) => [claim, ...because.flatMap(claims)];
const find = (explanation, part) => explanation[part] ?? explanation.because.map((inner) => find(inner, part)).find(Boolean);

/** One round: `guard` leads to the state where `won` holds. */
const oneRound = (guard, checks) => `
  actions a, b  props won
  state start { when ${guard} -> win  otherwise -> loss }
  state win { labels won  otherwise -> win }
  state loss { otherwise -> loss }
  ${checks}`;

describe('laws over linked variables', () => {
  // 1000(f + 2) > 1001 f exactly when f < 2000.
  it('report a first failure far above any sample', async () => {
    const file = await verifier.load(oneRound('1000 * a > 1001 * b', 'check law: forall f <<f + 2, f>> X won'));
    const { status, counterexample, summary } = await file.check('law');
    assert.deepEqual({ status, counterexample }, { status: 'fail', counterexample: { f: 2000 } });
    assert.match(summary, /f = 2000/);
  });

  // We need a multiple of 1009 that is at least f, and have f + 7 agents. The first f with none in reach is 1.
  // With f + 1008 there always is one.
  it('are decided when truth is periodic', async () => {
    const checks =
      'check tight: forall f <<f + 7, f>> X won  check ample: forall f <<f + 1008, f>> X won  check short: forall f <<f + 1007, f>> X won';
    const file = await verifier.load(oneRound('1009 * (a / 1009) >= b', checks));
    assert.deepEqual((await file.check('tight')).counterexample, { f: 1 });
    assert.equal((await file.check('ample')).status, 'pass');
    assert.deepEqual((await file.check('short')).counterexample, { f: 1 });
  });

  // f + g > 2f + 3g - 10^20 fails first, by the sum of the two, where 2g = 10^20.
  it('take several variables, and numbers of any size', async () => {
    const file = await verifier.load(
      oneRound('a + 100000000000000000000 > b', 'check law: forall f forall g <<f + g, 2 * f + 3 * g>> X won'),
    );
    assert.deepEqual((await file.check('law')).counterexample, { f: 0, g: '50000000000000000000' });
  });
});

describe('results', () => {
  it('name the missing and extra states', async () => {
    // The paper gives {s2, s4} for this formula.
    const file = await example('six-states', 'check wrong: keep_p expect {s1, s2}');
    const { status, missing, extra } = await file.check('wrong');
    assert.deepEqual({ status, missing, extra }, { status: 'fail', missing: ['s1'], extra: ['s4'] });
    assert.equal((await file.explain('wrong')).claim, 'Expected but missing: s1. Extra: s4.');
  });

  it('give min and max at every state', async () => {
    const file = await verifier.load(
      oneRound('a > 3 * b', 'check few: min c <<c, 1000000000000>> X won  check many: max n <<10, n>> X won'),
    );
    assert.deepEqual((await file.check('few')).values, { start: 3000000000001, win: 0, loss: 'none' });
    assert.deepEqual((await file.check('many')).values, { start: 3, win: 'unbounded', loss: 'none' });
  });

  it('are unknown, with no states, when the work is cancelled', async () => {
    const result = await (await example('fortress')).check('garrison', { signal: AbortSignal.abort() });
    assert.deepEqual([result.status, result.summary, result.states], ['unknown', 'cancelled', undefined]);
  });

  it('follow an edit, though answers are remembered', async () => {
    for (const margin of [3, 4, 3]) {
      const file = await verifier.load(oneRound(`a > b + ${margin}`, 'check it: <<9, 5>> X won'));
      assert.equal((await file.check('it')).status, 9 > 5 + margin ? 'pass' : 'fail');
    }
  });

  it('are not to be had from a load that was cancelled', async () => {
    const file = await verifier.load(oneRound('a > b', 'check <<1, 0>> X won'), { signal: AbortSignal.abort() });
    assert.deepEqual([file.checks, file.model, file.diagnostics.some(({ code }) => code === 'undecided')], [[], undefined, true]);
  });
});

describe('explanations', () => {
  it("give the paper's move for <<7, 5>> X p", async () => {
    assert.deepEqual((await (await example('six-states')).explain('seven_beat_five')).moves.s1, { x3: 4 });
  });

  // The cheapest gate to hold against any army is the first, with 8. With 7 there, 8 attackers take it.
  it('show that the least garrison works and that one fewer does not', async () => {
    const explanation = await (await example('fortress')).explain('garrison');
    assert.deepEqual(
      find(explanation, 'strategy').steps.map(({ state, move, text, next }) => ({ state, move, text, next })),
      [{ state: 'held', move: { 'defend[1]': 8 }, text: '8 defend[1]', next: ['held'] }],
    );
    assert.equal(find(explanation, 'attack').rounds.at(-1).next, 'fallen');
  });

  // Six defenders hold two gates against 7, and lose to 8.
  it('give the smallest army that wins', async () => {
    assert.match((await (await example('fortress')).explain('any_army')).claim, /The smallest n that breaks it is 8\./);
  });

  it('give a strategy for every size of opponent, and the least team for one', async () => {
    const explanation = await (await example('bft-quorum')).explain('scales');
    assert.equal(find(explanation, 'rule').steps[0].text, '(2 * f + 1) sign');
    assert.match(claims(explanation).join('\n'), /with f = 5, .* The least c that is enough is 11\./);
  });

  it('mark the loop in a play that never reaches its goal', async () => {
    const { attack } = await (await example('security-council')).explain('one_veto');
    assert.equal(attack.loopsTo, 0);
    assert.deepEqual(
      attack.rounds.map(({ theirs, next }) => [theirs, next]),
      [[{ 'permanent.veto': 1 }, 'debate']],
    );
  });

  // One `a` stays safe only if nobody replies. One `b` loses for sure, but a round later.
  it('put off defeat for as long as we can', async () => {
    const file = await verifier.load(`
      actions a, b, c  props lost
      state safe { when a > c && b == 0 -> safe  when b > 0 -> doomed  otherwise -> dead }
      state doomed { otherwise -> dead }
      state dead { labels lost  otherwise -> dead }
      check it: <<1, 1>> G !lost`);
    assert.deepEqual(
      (await file.explain('it')).attack.rounds.map(({ ours, next }) => [ours, next]),
      [
        [{ b: 1 }, 'doomed'],
        [{}, 'dead'],
      ],
    );
  });

  it('lead to the subformula that fails', async () => {
    const file = await verifier.load(oneRound('a > b', 'check it: <<2, 1>> X won && <<1, 1>> X won'));
    assert.deepEqual(
      (await file.explain('it')).because.map(({ claim }) => claim.split('. ')[0]),
      ['<<1, 1>> X won fails at start'],
    );
  });
});

describe('the graph', () => {
  it('tells apart the transitions that one `for` makes', async () => {
    const file = await verifier.load('actions x  state s[i in 0..2] { for j in 1..2 when x == j -> s[j]  otherwise -> s[0] }');
    assert.deepEqual(
      file.graph().states[0].edges.map(({ guard, target }) => [guard, target]),
      [
        ['x == j (j = 1)', 1],
        ['x == j (j = 2)', 2],
        ['otherwise', 0],
      ],
    );
  });
});

describe('play', () => {
  const teams = { ours: [3], theirs: [2] };
  const open = () => verifier.load(oneRound('a > b', 'check it: min c <<c, 2>> X won  check plain: won'));

  it('starts with the teams that the check finds', async () => {
    const position = await (await open()).position('it', {});
    assert.deepEqual([position.teams, position.winning, position.move], [teams, true, { a: 3 }]);
  });

  it('punishes a weak move with the smallest reply', async () => {
    const round = await (await open()).play('it', { state: 'start', teams, ours: { a: 2 } });
    assert.deepEqual([round.theirs, round.next, round.guard, round.outcome], [{ b: 2 }, 'loss', 'otherwise', 'lost']);
  });

  it("answers the user's reply", async () => {
    const round = await (await open()).play('it', { state: 'start', teams, theirs: { b: 2 } });
    assert.deepEqual([round.ours, round.next, round.guard, round.outcome], [{ a: 3 }, 'win', 'a > b', 'won']);
  });

  it('refuses a move that breaks the rules', async () => {
    const file = await open();
    for (const ours of [{ a: 4 }, { c: 1 }, { a: -1 }, { a: 0.5 }])
      await assert.rejects(file.play('it', { state: 'start', teams, ours }), InputError);
  });

  it('has no game for a check with no strategic operator', async () =>
    assert.equal(await (await open()).position('plain', {}), undefined));
});
