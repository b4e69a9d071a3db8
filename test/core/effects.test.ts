import assert from 'node:assert/strict';
import fc from 'fast-check';
import { arithmetic as a } from '#core';
import { cycleOf } from '../../packages/core/src/arithmetic/periodic.js';
import { GAVE_UP } from '../../packages/core/src/decide/budget.js';
import { Enumeration } from '../../packages/core/src/game/enumeration.js';
import { encodingOf } from '../../packages/core/src/game/encoding.js';
import { canForce, distributions, moves, plus } from './support/enumerate.js';
import { all, any, comparison, extreme, guards, linear, linearTerms, plus as added, remainder } from './support/guards.js';
import { context, forAll, question } from './support/setting.js';
import { between, number, only, relation } from './support/shorthand.js';

/** In each of two counters it repeats, with a period that divides 12, from 6 on. */
const cyclic = fc
  .array(
    fc.oneof(
      fc
        .tuple(linearTerms([0, 1], 5), fc.constantFrom(3, 4, 6), relation, between(0, 3))
        .map(([t, m, r, n]) => comparison(remainder(t, m), r, number(n))),
      fc
        .tuple(between(1, 5), between(1, 5), relation, between(0, 5))
        .map(([x, y, r, n]) =>
          comparison(added([extreme('min', [only(0), number(x)]), extreme('min', [only(1), number(y)])]), r, number(n)),
        ),
      fc.tuple(relation, between(0, 5)).map(([r, n]) => comparison(linear([1, 2]), r, number(n))),
    ),
    { minLength: 1, maxLength: 3 },
  )
  .chain((parts) => fc.constantFrom(all(parts), any(parts)));

describe('a cycle', () => {
  // Six are too many to split into cases, so they stay terms.
  const kinked = fc.tuple(fc.constantFrom('min', 'min', 'min', 'max'), fc.constantFrom(0, 1), between(1, 3), between(1, 9));
  const capped = fc
    .tuple(fc.array(kinked, { minLength: 6, maxLength: 6 }), between(2, 5))
    .map(([parts, m]) =>
      comparison(
        remainder(added(parts.map(([name, action, times, n]) => extreme(name, [only(action, times), number(n)]))), m),
        '>',
        number(0),
      ),
    );

  it('leaves the guard unchanged', async () => {
    let found = 0;
    await forAll(400, fc.oneof(cyclic, capped, guards([0, 1], { presburger: true, depth: 0, size: 3 })), async (g) => {
      const cycle = cycleOf(g.condition, a.counter(0));
      if (cycle === undefined) return;
      found++;
      const [from, period] = [Number(cycle.from), Number(cycle.period)];
      for (const [x, y] of distributions([0, 1], 12, 2)) assert.equal(g.test([from + x + period, y]), g.test([from + x, y]));
    });
    assert.ok(found > 250);
  });
});

describe('enumeration by effects', () => {
  async function winnerOf(enumeration, { reduced, move }, wanted = 'least') {
    const found = await enumeration.win(reduced.ours, move, wanted, context());
    assert.notEqual(found, GAVE_UP);
    return found && [0, 1].map((action) => Number(a.valueAt(move.counts.get(action), found)));
  }

  // Nobody needs more than 17 agents on an action.
  const size = (place) => fc.oneof(between(0, 8), fc.constant({ place }));
  it('decides unlimited teams, in either order of quantifiers, where the guard repeats', () =>
    forAll(60, cyclic, size(1), fc.constantFrom(0, 2).chain(size), async (g, c, n) => {
      const problem = encodingOf(question(g, [[0, 1]], [c], [n]));
      const won = (await winnerOf(new Enumeration(problem.reduced), problem)) !== undefined;
      assert.equal(won, canForce(g.test, [[0, 1]], [c.place === undefined ? c : 34], [n.place === undefined ? n : 34], 2));
    }));

  it('finds a win for an unlimited team, and never takes a vast one for it', async () => {
    // Action 0 only helps. It needs more than the opponent can put on action 1, or than any team that could stand in.
    const outcome = (least) => {
      const g = { condition: a.atMost(a.add(only(1).term, a.constant(least)), only(0).term) };
      const { reduced, move } = encodingOf(question(g, [[0], [1]], [{ place: 0 }, 0], [0, 3]));
      const asked = { ...reduced, ours: reduced.ours.slice(0, 1) };
      return new Enumeration(asked).win(asked.ours, move, 'any', context());
    };
    assert.ok([...(await outcome(1000n)).values()][0] >= 1003n);
    assert.equal(await outcome(10n ** 30n), GAVE_UP);
  });

  const ofOneForm = fc
    .tuple(between(-3, 3), between(1, 3), between(2, 7), between(0, 20))
    .map(([x, y, m, n]) =>
      all([comparison(linear([x, y]), '>=', number(n)), comparison(remainder(linear([x, y]), m), '!=', number(1))]),
    );
  it('finds a winning move with the fewest agents, whatever sizes it was asked about before', () =>
    forAll(
      120,
      fc.oneof(cyclic, ofOneForm, guards([0, 1], { depth: 1 })),
      fc.array(between(0, 14), { minLength: 3, maxLength: 3 }),
      between(0, 2),
      async (g, sizes, n) => {
        const problems = sizes.map((c) => encodingOf(question(g, [[0, 1]], [c], [n])));
        const [enumeration, hasty] = [0, 1].map(() => new Enumeration(problems[0].reduced));
        const wins = (k) => moves([[0, 1]], [n], 2).every((l) => g.test(plus(k, l)));
        for (const [i, problem] of problems.entries()) {
          const move = await winnerOf(enumeration, problem);
          const fewest = Math.min(
            ...moves([[0, 1]], [sizes[i]], 2)
              .filter(wins)
              .map(([x, y]) => x + y),
          );
          assert.equal(move ? move[0] + move[1] : Infinity, fewest);
          assert.ok(move === undefined || wins(move));
          const some = await winnerOf(hasty, problem, 'any');
          assert.ok(some === undefined ? move === undefined : wins(some) && some[0] + some[1] <= sizes[i]);
        }
      },
    ));
});
