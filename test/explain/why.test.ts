import assert from 'node:assert/strict';
import { Verifier } from '#api';
import { explanationText } from '#report/explanation-text';

const verifier = new Verifier();
after(() => verifier.dispose());

async function why(text: string, options = {}) {
  const file = await verifier.load(text);
  assert.deepEqual(
    file.diagnostics.filter(({ severity }) => severity === 'error'),
    [],
  );
  return file.explain(file.checks.at(-1).name, options);
}

const all = (explanation) => [explanation, ...explanation.because.flatMap(all)];
const firstRound = async (text: string) => all(await why(text)).find(({ attack }) => attack).attack.rounds[0];
const model = (guard: string, head = 'actions yes, no') =>
  `${head}  props p  state s { when ${guard} -> t  otherwise -> s }  state t { labels p  otherwise -> t }`;
const TWO_THIRDS = model('3 * yes > 2 * (yes + no)');

describe('an explanation', () => {
  it('copes with a quantifier inside a number, in a guard or an update', async () => {
    const half = '((exists k (a == 2 * k)) ? 1 : 2)';
    // One agent is odd and falls short of 2, so both must act.
    assert.deepEqual((await why(`${model(`a > 0 && a >= ${half}`, 'actions a')} check <<2, 0>> X p`)).strategy.steps[0].move, {
      a: 2,
    });
    const update = `actions a  var x = 0 in 0..2  state s { when a > 0 -> s with x = ${half}  otherwise -> s }`;
    assert.deepEqual((await why(`${update} check <<2, 0>> X x == 1`)).strategy.steps[0].move, { a: 2 });
  });

  it('does not read a team of nobody as a denial', async () => {
    const { checks } = await verifier.load(`${TWO_THIRDS} check <<0, 2>> G !p`);
    assert.match(checks[0].reading, /^With no agents of ours, and against 2 opponents, it is certain that/);
  });
});

describe('an example of a law', () => {
  const VOTE = model('yes > no', 'param n  actions yes, no');

  it('has values that meet its premise', async () => {
    for (const law of ['n > 6 => <<n + 1, n>> X p', 'forall k (n == 7 * k + 7 => <<n + 1, n>> X p)']) {
      const claims = all(await why(`${VOTE} check ${law}`)).map(({ claim }) => claim);
      assert.ok(
        claims.some((claim) => /^<<\d+, \d+>> X p holds/.test(claim)) && !claims.join().includes('is false'),
        claims.join('\n'),
      );
    }
  });

  it('calls plain arithmetic false, at no state', async () => {
    assert.equal(all(await why(`${VOTE} check 1 > 2 => p`)).at(-1).claim, '1 > 2 is false.');
  });
});

describe('a best attempt', () => {
  it('keeps to one action if that does as well as two', async () => {
    const quorate = model('yes + no + abstain > 50 && yes >= 2 * no', 'actions yes, no, abstain');
    assert.deepEqual((await firstRound(`${quorate} check <<51, 49>> X p`)).ours, { yes: 51 });
  });

  it('defends what it can when we move second', async () => {
    // One raider at each gate beats our one guard, who still holds a gate.
    const gates = model('a >= x && b >= y', 'actions a, b, x, y');
    const { ours, theirs } = await firstRound(`${gates} check [[1, 2]] X p`);
    assert.ok((ours.a ?? 0) >= (theirs.x ?? 0) || (ours.b ?? 0) >= (theirs.y ?? 0));
    assert.equal((ours.a ?? 0) + (ours.b ?? 0), 1);
  });

  it('uses every agent that can help', async () => {
    const { ours, theirs } = await firstRound(`${TWO_THIRDS} check <<2000, 1000>> X p`);
    assert.deepEqual([ours, theirs], [{ yes: 2000 }, { no: 1000 }]);
  });

  it('does so even if it would lose unopposed', async () => {
    assert.deepEqual((await firstRound(`${model('yes >= 10 && yes > no')} check <<7, 0>> F p`)).ours, { yes: 7 });
    assert.deepEqual((await firstRound(`${model('yes > no && yes + no >= 4')} check <<3, 0>> F p`)).ours, { yes: 3 });
  });

  it('shares spare agents out evenly', async () => {
    const { ours } = await firstRound(`${model('a > x && b > x', 'actions a, b, x')} check <<11, 5>> X p`);
    assert.deepEqual(Object.values(ours).sort(), [5, 6]);
  });

  it('leaves idle those that would spoil it', async () => {
    assert.deepEqual((await firstRound(`${model('yes == 2')} check <<5, 1>> X p`)).ours, { yes: 2 });
  });
});

describe('a lost round', () => {
  const parts = async (text: string) => (await firstRound(text)).decisive.parts.map(({ text, value }) => `${text} is ${value}`);

  it('gives the guard that we needed, with the value of each side, and where it is written', async () => {
    const text = `${TWO_THIRDS} check <<2000, 1000>> X p`;
    const { decisive } = await firstRound(text);
    assert.deepEqual(decisive.parts, [{ text: '3 * yes > 2 * (yes + no)', value: '6000 > 6000' }]);
    assert.deepEqual([decisive.neededBy, decisive.target], ['ours', 't']);
    const { start, end } = (await verifier.load(text)).graph().sites[decisive.site];
    assert.equal(text.slice(start.character, end.character), 'when 3 * yes > 2 * (yes + no) -> t');
  });

  it('names only the parts that failed', async () => {
    assert.deepEqual(await parts(`const Q = 4 ${model('yes > no && yes + no >= Q')} check <<3, 0>> X p`), [
      'yes + no >= Q is 3 >= 4',
    ]);
  });

  it('looks into definitions and aggregates, with their arguments in place', async () => {
    const head = 'const least[1..3] = [1, 9, 1]  actions d[1..3]  def manned(n, i) = n >= least[i]';
    const text = `${model('all(i in 1..3: i == 2 => manned(d[i] + 1, i))', head)} check <<4, 0>> X p`;
    assert.deepEqual(await parts(text), ['(d[2] + 1) >= least[2] is 5 >= 9']);
  });

  it("reads a state's indices, a `for`, and the parameters", async () => {
    const text = `param q  actions yes  props p
      state s[i in 2..3] { labels p if i == 3  for j in 1..2 when j == 2 && yes >= i * j + q -> s[3]  otherwise -> s[i] }
      check <<3, 0>> X p`;
    const { attack } = await why(text, { values: { q: 10 } });
    assert.deepEqual(attack.rounds[0].decisive.parts, [{ text: 'yes >= i * 2 + q', value: '3 >= 14' }]);
  });

  it('gives the guard that fired, if we needed `otherwise`', async () => {
    const { decisive } = await firstRound(`${model('!(no < 2) || yes > 50')} check <<1, 3>> G !p`);
    assert.deepEqual([decisive.neededBy, decisive.parts], [undefined, [{ text: 'no < 2', value: '2 < 2' }]]);
  });

  it('decides a part with a quantifier', async () => {
    assert.deepEqual(await parts(`${model('exists k (yes == 2 * k + 1)')} check <<0, 0>> X p`), [
      'exists k (yes == 2 * k + 1) is false',
    ]);
  });
});

describe('a strategy', () => {
  it('is met by the reply that comes closest', async () => {
    const text = `${TWO_THIRDS} check <<30, 10>> X p`;
    const { closest } = (await why(text)).strategy.steps[0];
    assert.deepEqual([closest.theirs, closest.decisive.parts[0].value], [{ no: 10 }, '63 > 62']);
    const round = await (
      await verifier.load(text)
    ).play('#1', { state: 's', teams: { ours: [30], theirs: [10] }, ours: { yes: 30 } });
    assert.deepEqual(round.theirs, { no: 10 });
  });

  const READINGS = `actions yes, no  props p
    state r[i in 1..4] { labels p if i == 4  when i < 4 && yes >= no + i -> r[i + 1]  otherwise -> r[i] }`;

  it('has one move for all states where one will do, and says so once', async () => {
    const explanation = await why(`${READINGS} check <<20, 10>> F p`);
    assert.deepEqual(
      explanation.strategy.steps.map(({ text }) => text),
      ['13 yes', '13 yes', '13 yes'],
    );
    assert.match(explanationText(explanation), /in all 3 states that it reaches: 13 yes\n/);
    assert.deepEqual(explanation.moves, { 'r[1]': { yes: 11 }, 'r[2]': { yes: 12 }, 'r[3]': { yes: 13 } });
  });

  it('keeps apart the moves that exclude each other', async () => {
    const text =
      'actions x  props p  state r[i in 1..3] { labels p if i == 3  when i < 3 && x == i -> r[i + 1]  otherwise -> r[i] }';
    assert.deepEqual(
      (await why(`${text} check <<5, 0>> F p`)).strategy.steps.map(({ text }) => text),
      ['1 x', '2 x'],
    );
  });

  it('is given for every size of a law', async () => {
    const rules = async (text: string) => all(await why(text)).flatMap(({ rule }) => rule?.steps.map(({ move }) => move) ?? []);
    assert.deepEqual(await rules(`${TWO_THIRDS} check forall f <<2 * f + 1, f>> X p`), [{ yes: '2 * f + 1' }]);
    assert.deepEqual(await rules(`${model('yes > no + 2')} check forall n exists c <<c, n>> X p`), [{ yes: 'n + 3' }]);
    assert.deepEqual(await rules(`param n, q ${model('yes == q')} check <<n, 0>> X p`), [{ yes: 'q' }]);
    // Only n % 2 agents win here, which is not linear.
    assert.deepEqual(await rules(`param n ${model('yes == n % 2')} check <<1, 0>> X p`), []);
  });
});

describe('nested reasons', () => {
  it('are given once', async () => {
    const reasons = all(await why(`${TWO_THIRDS} check a: <<3, 1>> X p  check a && a`));
    assert.equal(reasons.filter(({ strategy }) => strategy).length, 1);
    assert.match(reasons.at(-1).claim, /given above/);
  });

  it('name the conjunct that fails', async () => {
    const failing = async (checks: string) => (await (await verifier.load(`${TWO_THIRDS} ${checks}`)).check('it')).failing;
    assert.equal(await failing('check a: <<2, 1>> X p  check it: <<3, 1>> X p && a'), 'a');
    assert.equal(await failing('check it: forall f (f > 0 => <<3 * f, f>> X p && <<f + 3, f>> X p)'), '<<f + 3, f>> X p');
    assert.equal(await failing('param n  check it: <<9, 1>> X p && <<9, n>> X p'), '<<9, n>> X p');
    assert.equal(await failing('check it: <<2, 1>> X p'), undefined);
    assert.equal(await failing('check it: <<3, 1>> X p && !p expect false'), undefined);
  });
});

describe('a play', () => {
  const LADDER = `actions up  props top
    state r[i in 0..2] { labels top if i == 2  when up > i -> r[min(i + 1, 2)]  otherwise -> r[0] }`;

  async function played(check: string, moves: object[]) {
    const file = await verifier.load(`${LADDER} check ${check}`);
    const rounds = [];
    let position = await file.position('#1', {});
    for (const ours of moves) {
      const round = await file.play('#1', { state: position.state, stage: position.stage, teams: position.teams, ours });
      position = round.position;
      rounds.push([round.outcome, position.formula, position.winning]);
    }
    return rounds;
  }

  it('goes on into the nested game, with its own teams', async () => {
    assert.deepEqual(await played('<<1, 0>> X <<2, 0>> X top', [{ up: 1 }, { up: 2 }]), [
      ['open', '<<2, 0>> X top', true],
      ['won', '<<2, 0>> X top', true],
    ]);
  });

  it('does so after a mistake too, and loses there', async () => {
    assert.deepEqual(await played('<<1, 0>> X <<2, 0>> X top', [{}, { up: 2 }]), [
      ['open', '<<2, 0>> X top', false],
      ['lost', '<<2, 0>> X top', false],
    ]);
  });

  it('ends where the labels settle it', async () => {
    assert.deepEqual((await played('<<1, 0>> X (<<2, 0>> X top || !top)', [{ up: 1 }]))[0][0], 'won');
  });
});
