import assert from 'node:assert/strict';
import { Verifier } from '#api';
import type { GamePosition, Move } from '#types';
import { Superseded } from '../../packages/extension/src/view/backend.js';
import { Stage } from './support/stage.js';

/** A team holds the gate just if it is at least as large as the opponent's. */
const gate = (team: number) => `
  actions defend, attack
  props captured
  state held { when defend < attack -> fallen  otherwise -> held }
  state fallen { labels captured  actions none  otherwise -> fallen }
  check hold: <<${team}, 3>> G !captured
  check needed[n in 0..2]: min c <<c, n>> G !captured
  check plain: !captured`;

describe('the model view', () => {
  const verifier = new Verifier();
  let stage: Stage;
  beforeEach(() => void (stage = new Stage(verifier)));
  afterEach(() => stage.presenter.dispose());
  after(() => verifier.dispose());

  it('runs the first check, colours the graph by it and marks its strategy', async () => {
    await stage.edit(gate(3));
    assert.deepEqual(await stage.badges(), { held: '✓', fallen: '✗' });
    const { edges } = await stage.until(({ marks }) => marks?.marks.route === 'strategy' && marks.marks);
    const marked = stage.scene.drawing!.excerpt.edges.filter((_, place) => edges[place]);
    assert.deepEqual(
      marked.map(({ from, to }) => [from, to]),
      [[0, 0]],
    );
    assert.deepEqual(stage.runs, ['hold']);
  });

  // Two defenders hold the gate against two attackers, and one loses it.
  it('marks whichever strategy or attack of an explanation is chosen', async () => {
    stage.presenter.open('needed[2]');
    await stage.edit(gate(3));
    const marked = async (route: string) => {
      const { edges } = await stage.until(({ marks }) => marks?.marks.route === route && marks.marks);
      return stage.scene.drawing!.excerpt.edges.filter((_, place) => edges[place]).map(({ from, to }) => [from, to]);
    };
    assert.deepEqual(await marked('strategy'), [[0, 0]]);
    stage.presenter.handle({ kind: 'route', place: 1 });
    assert.deepEqual(await marked('attack'), [[0, 1]]);
  });

  it('colours by a subformula', async () => {
    await stage.edit(gate(3));
    await stage.badges();
    const place = stage.scene.subformulas!.findIndex(({ text }) => text === 'captured');
    stage.presenter.handle({ kind: 'subformula', place });
    assert.deepEqual(await stage.badges(), { held: '✗', fallen: '✓' });
  });

  it('opens a family on its plot, and one of its members on the explanation', async () => {
    stage.presenter.open('needed');
    await stage.edit(gate(3));
    const { rows } = await stage.until(({ families }) => families?.[0]?.rows[2].status === 'passed' && families[0]);
    assert.deepEqual(
      rows.map(({ answer }) => answer),
      [0, 1, 2],
    );
    stage.presenter.open('needed[2]');
    assert.equal(stage.scene.tab, 'why');
    assert.deepEqual(await stage.badges(), { held: '2', fallen: 'none' });
  });

  describe('after an edit', () => {
    it('is out of date at once, and shows no verdict until the check has run again', async () => {
      await stage.edit(gate(3));
      await stage.until(({ marks, why }) => marks && why?.answer);
      const since = stage.history.length;
      const edited = stage.edit(gate(2));
      assert.equal(stage.scene.phase, 'analysing');
      await edited;
      await stage.until(({ phase }) => phase === 'ready');
      for (const { marks, why, selected } of stage.history.slice(since).filter(({ phase }) => phase === 'ready')) {
        assert.deepEqual([marks, why, selected?.result], [null, null, undefined]);
      }
      assert.deepEqual(stage.runs, ['hold']);
      stage.presenter.handle({ kind: 'run', name: 'hold' });
      assert.deepEqual(await stage.badges(), { held: '✗', fallen: '✗' });
    });

    it('drops a late answer for the old text', async () => {
      let release = () => {};
      const late = new Promise<{ claim: string; because: [] }>(
        (resolve) => (release = () => resolve({ claim: 'old', because: [] })),
      );
      stage.intercept = () => ({ explain: () => late });
      await stage.edit(gate(3));
      await stage.until(({ why }) => why);
      stage.intercept = () => ({});
      await stage.edit(gate(2));
      stage.presenter.handle({ kind: 'run', name: 'hold' });
      await stage.until(({ phase, why }) => phase === 'ready' && why?.answer);
      release();
      await late;
      stage.presenter.update();
      assert.doesNotMatch(JSON.stringify(stage.history), /"old"/);
    });

    it('asks again if a question was interrupted and the revision stayed', async () => {
      let asked = 0;
      stage.intercept = (real) => ({ model: () => (asked++ === 0 ? Promise.reject(new Superseded()) : real.model()) });
      await stage.edit(gate(3));
      assert.deepEqual(await stage.badges(), { held: '✓', fallen: '✗' });
    });

    it('keeps the last picture through an error, and the chosen check and state after it', async () => {
      stage.presenter.open('plain');
      await stage.edit(gate(3));
      await stage.badges();
      stage.presenter.handle({ kind: 'select', state: 'fallen' });
      await stage.edit(`${gate(3)} state {`);
      assert.deepEqual([stage.scene.phase, stage.scene.drawing?.excerpt.nodes.length], ['invalid', 2]);
      await stage.edit(`state first { otherwise -> held } ${gate(3)}`);
      await stage.until(({ drawing }) => drawing?.excerpt.nodes.length === 3);
      assert.deepEqual([stage.scene.check?.info.name, stage.scene.cursor?.selected], ['plain', 2]);
    });
  });

  it('moves the neighbourhood of a large model to a state that is looked for', async () => {
    await stage.edit('state q[i in 0..4999] { otherwise -> q[min(i + 1, 4999)] }');
    await stage.until(({ drawing }) => drawing);
    stage.presenter.handle({ kind: 'select', state: 'q[ 4000 ]' });
    await stage.until(({ drawing }) => drawing?.excerpt.note === '14 of 5,000 states, around q[4000]');
    stage.presenter.handle({ kind: 'select', state: 'q[5000]' });
    assert.deepEqual(stage.scene.notices, ['No state is called q[5000].']);
    assert.ok(JSON.stringify(stage.scene).length < 30_000, 'the webview is not sent the whole model');
  });

  it('goes to the check under the cursor without running it, and keeps the member of a family', async () => {
    stage.presenter.open('needed[2]');
    await stage.edit(gate(3));
    await stage.badges();
    const [hold, firstMember] = stage.checks;
    stage.presenter.follow(firstMember);
    assert.equal(stage.scene.check?.info.name, 'needed[2]');
    stage.presenter.follow(hold);
    assert.deepEqual([stage.scene.check?.info.name, stage.scene.check?.status, stage.runs], ['hold', 'unchecked', ['needed[2]']]);
  });

  it('shows nothing of one model once it has turned to another', async () => {
    await stage.edit(gate(3));
    await stage.until(({ marks, why }) => marks && why?.answer);
    stage.presenter.startAfresh();
    assert.doesNotMatch(JSON.stringify(stage.scene), /held|hold/);
    await stage.edit('props lit  state lamp { labels lit  otherwise -> lamp }  check shines: lit');
    assert.deepEqual(await stage.badges(), { lamp: '✓' });
  });

  it('gives up guards for a smaller room, keeps its marks meanwhile, and draws them all on request', async () => {
    await stage.edit(gate(3));
    await stage.badges();
    assert.match(stage.scene.drawing!.svg, /defend &lt; attack/);
    stage.presenter.handle({ kind: 'room', room: { width: 160, height: 200 } });
    assert.ok(stage.scene.marks);
    await stage.until(({ drawing }) => drawing?.allGuards === false && !drawing.svg.includes('defend &lt; attack'));
    stage.presenter.handle({ kind: 'all-guards', on: true });
    await stage.until(({ drawing }) => drawing?.svg.includes('defend &lt; attack'));
  });

  describe('in Play', () => {
    const position = () => stage.until(({ game }) => game && !game.busy && (game.position as GamePosition));
    const steps = () => stage.scene.game!.rounds.map(({ next, outcome }) => `${next} ${outcome}`);
    async function start(team: number) {
      stage.presenter.handle({ kind: 'tab', tab: 'play' });
      await stage.edit(gate(team));
      await position();
    }
    async function play(move?: Move) {
      stage.presenter.handle({ kind: 'move', move });
      await position();
    }

    it('punishes a weak move, and can undo and reset', async () => {
      await start(3);
      await play({ defend: 3 });
      await play({ defend: 2 });
      assert.deepEqual(steps(), ['held open', 'fallen lost']);
      stage.presenter.handle({ kind: 'undo' });
      assert.deepEqual(steps(), ['held open']);
      stage.presenter.handle({ kind: 'reset' });
      assert.deepEqual(steps(), []);
    });

    it('lets the opponent reply to the move that was shown', async () => {
      await start(2);
      stage.presenter.handle({ kind: 'side', side: 'theirs' });
      const { move } = await position();
      await play({ attack: 3 });
      assert.deepEqual([stage.scene.game!.rounds[0].ours, steps()], [move, ['fallen lost']]);
    });

    it('says why an illegal move is refused', async () => {
      await start(3);
      await play({ defend: 4 });
      assert.match(stage.scene.game!.refusal!, /3/);
      assert.deepEqual(steps(), []);
    });

    it('starts afresh with other teams, and after an edit', async () => {
      await start(3);
      await play();
      stage.presenter.handle({ kind: 'teams', teams: { ours: [3], theirs: [4] } });
      assert.deepEqual([(await position()).winning, steps()], [false, []]);
      await play();
      await stage.edit(gate(5));
      await stage.until(({ phase }) => phase === 'ready');
      assert.deepEqual([(await position()).teams, steps()], [{ ours: [5], theirs: [3] }, []]);
    });

    it('has no game for a check without a strategic operator', async () => {
      stage.presenter.open('plain');
      await start(3);
      assert.equal(stage.scene.game!.position, 'none');
    });
  });
});

describe('the model view of a check with open parameters', () => {
  const verifier = new Verifier();
  let stage: Stage;
  beforeEach(() => void (stage = new Stage(verifier)));
  afterEach(() => stage.presenter.dispose());
  after(() => verifier.dispose());

  // It holds exactly when d >= a, and so fails first for d = 0 and a = 1.
  const open = `param d, a  assume d <= 50 ${gate(3).replace('<<3, 3>>', '<<d, a>>')}`;
  const answered = (values: object) =>
    stage.until(({ instance }) => JSON.stringify(instance?.values) === JSON.stringify(values) && instance?.answer);

  it('starts at the counterexample, and has the graph, Why and Play follow the values', async () => {
    await stage.edit(open);
    assert.equal(await answered({ d: 0, a: 1 }), 'it does not hold');
    assert.deepEqual(await stage.badges(), { held: '✗', fallen: '✗' });

    stage.presenter.handle({ kind: 'value', parameter: 'd', value: '7' });
    assert.equal(stage.scene.why?.answer, null);
    assert.equal(await answered({ d: '7', a: 1 }), 'it holds');
    assert.deepEqual(await stage.badges(), { held: '✓', fallen: '✗' });
    assert.match(JSON.stringify(await stage.until(({ why }) => why?.answer)), /<<7, 1>> G !captured holds/);
    stage.presenter.handle({ kind: 'tab', tab: 'play' });
    assert.deepEqual(((await stage.until(({ game }) => game?.position)) as GamePosition).teams, { ours: [7], theirs: [1] });

    stage.presenter.handle({ kind: 'first-values' });
    assert.equal(await answered({ d: 0, a: 1 }), 'it does not hold');
  });

  it('says so, and colours nothing, outside the domain', async () => {
    await stage.edit(open);
    await answered({ d: 0, a: 1 });
    stage.presenter.handle({ kind: 'value', parameter: 'd', value: '51' });
    assert.match(JSON.stringify(await answered({ d: '51', a: 1 })), /only of values with d <= 50/);
    assert.ok(stage.scene.marks?.marks.nodes.every((node) => node === null) ?? true);
  });

  it('plots the formula, over the chosen axes', async () => {
    stage.presenter.open('hold', 'plots');
    await stage.edit(open);
    await stage.until(({ plot }) => plot);
    stage.presenter.handle({ kind: 'axes', axes: ['a', 'd'] });
    const plot = await stage.until(({ plot }) => plot && 'axes' in plot && plot.axes[0] === 'a' && plot);
    assert.ok(plot.points.length > 100);
    for (const { at, answer } of plot.points) assert.equal(answer, at[1] >= at[0]);
  });
});
