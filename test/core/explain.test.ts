import assert from 'node:assert/strict';
import { explain } from '../../packages/api/src/narration/explain.js';
import { moves, plus, successor, truthOf } from './support/enumerate.js';
import { guards } from './support/guards.js';
import { checkerOf, closed, formulas, models, shown } from './support/models.js';
import { context, forAll } from './support/setting.js';

const sizesOf = (team) => team.map(({ term }) => Number(term.constant));

/** The counts that a move adds, after making sure that the team may make it. */
function countsOf(move, state, team) {
  const x = [0, 0];
  move.forEach((taken, type) => {
    assert.ok([...taken.keys()].every((action) => state.available[type].includes(action)));
    assert.ok([...taken.values()].reduce((sum, agents) => sum + agents, 0n) <= team[type].term.constant);
    for (const [action, agents] of taken) x[action] += Number(agents);
  });
  return x;
}

for (const types of [1, 2]) {
  describe(`explanations ${types === 1 ? 'without' : 'with'} types`, () => {
    const games = models(guards([0, 1], { depth: 1, size: 5, presburger: types === 2 }), { types, size: 4 });
    const operators = formulas({ types, most: 6 - 2 * types })
      .filter(({ kind }) => kind === 'strategic')
      .map(shown);
    const runs = 300 / types ** 2;

    it('give moves that win against every play of replies', () =>
      forAll(runs, games, operators, async (model, query) => {
        const { moves: steps } = await explain(await checkerOf(model), { name: '', query }, undefined, context());
        const operands = query.operands.map((operand) => truthOf(model, operand));
        const goal = operands.at(-1);
        const after = (s) => {
          const state = model.states[s];
          const step = steps.find((each) => each.state === s);
          const k = countsOf(step.move, state, query.ours);
          const next = [...new Set(moves(state.available, sizesOf(query.theirs), 2).map((l) => successor(state, plus(k, l))))];
          assert.deepEqual(step.next.toSorted(), next.toSorted());
          return next;
        };
        const wins = (s, path) => {
          if (query.temporal === 'X') return after(s).every((t) => goal[t]);
          if (query.temporal === 'G') return goal[s] && (path.includes(s) || after(s).every((t) => wins(t, [...path, s])));
          return (
            goal[s] ||
            ((query.temporal === 'F' || operands[0][s]) && !path.includes(s) && after(s).every((t) => wins(t, [...path, s])))
          );
        };
        truthOf(model, query).forEach((holds, s) => assert.ok(holds ? wins(s, []) : steps.every(({ state }) => state !== s)));
      }));

    it('give attacks that follow the guards and break the objective', () =>
      forAll(runs, games, operators, async (model, query) => {
        const start = truthOf(model, query).indexOf(false);
        if (start < 0) return;
        const { attack } = await explain(await checkerOf(model), { name: '', query }, start, context());
        const path = [start];
        for (const { state, ours, theirs, edge } of attack.rounds) {
          assert.equal(state, path.at(-1));
          const here = model.states[state];
          path.push(successor(here, plus(countsOf(ours, here, query.ours), countsOf(theirs, here, query.theirs))));
          assert.equal(edge.target, path.at(-1));
        }
        const operands = query.operands.map((operand) => truthOf(model, operand));
        if (query.temporal === 'X') assert.equal(path.length, 2);
        if (query.temporal === 'X' || query.temporal === 'G') return assert.equal(operands[0][path.at(-1)], false);
        assert.ok(path.every((s) => !operands.at(-1)[s]));
        if (attack.loopsTo === undefined) assert.ok(query.temporal === 'U' && !operands[0][path.at(-1)]);
        else assert.equal(path[attack.loopsTo], path.at(-1));
      }));
  });
}

describe('an explanation', () => {
  const quantified = closed(formulas({ ours: ['c', 'f'], theirs: ['n', 'f'], quantifiers: ['c', 'n'] }), ['f', 'c', 'n']);

  it('exists for any formula, and states the verdict', () =>
    forAll(150, models(guards([0, 1], { depth: 1, size: 3 })), quantified, async (model, query) => {
      const checker = await checkerOf(model);
      const { claim } = await explain(checker, { name: '', query }, undefined, context());
      assert.match(claim, (await checker.extension(query, context()))[0] === 1 ? / holds at s0\./ : / fails at s0\./);
    }));
});
