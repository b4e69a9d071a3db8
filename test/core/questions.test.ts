import assert from 'node:assert/strict';
import fc from 'fast-check';
import { arithmetic as a } from '#core';
import { prf } from '../../bench/baseline/prf.js';
import { Fresh, parameter } from '../../packages/core/src/arithmetic/variables.js';
import { decide } from '../../packages/core/src/decide/eliminate.js';
import { RunCache } from '../../packages/core/src/decide/run-cache.js';
import { answer, winningMove } from '../../packages/core/src/game/answer.js';
import { Cegar } from '../../packages/core/src/game/cegar.js';
import { Enumeration } from '../../packages/core/src/game/enumeration.js';
import { Experience } from '../../packages/core/src/game/experience.js';
import { moveVariables } from '../../packages/core/src/game/moves.js';
import { Oracle } from '../../packages/core/src/game/oracle.js';
import { dropBounds } from '../../packages/core/src/game/reductions/bounds.js';
import { onlyCountersInGuard } from '../../packages/core/src/game/reductions/counters.js';
import { openDirection } from '../../packages/core/src/game/reductions/direction.js';
import { bySigns } from '../../packages/core/src/game/reductions/signs.js';
import { sortedMove } from '../../packages/core/src/game/reductions/symmetry.js';
import { sentenceOf } from '../../packages/core/src/game/sentence.js';
import { canForce, moves, plus } from './support/enumerate.js';
import {
  all,
  any,
  atLeast,
  comparison,
  extreme,
  guards,
  linear,
  linearTerms,
  plus as added,
  remainder,
} from './support/guards.js';
import { Comparisons, context, count, forAll, question, z3Says } from './support/setting.js';
import { number } from './support/shorthand.js';

const OVER = [0, 1, 2];
const agents = (max) => fc.integer({ min: 0, max });
/** Small teams would be enumerated, and the other methods never tried. */
const unaided = () => new Experience(false);
const twoTypes = fc.tuple(fc.subarray(OVER, { minLength: 1 }), fc.subarray(OVER, { minLength: 1 }));
const team = (max) => fc.tuple(agents(max), agents(max));

async function assertAgreesWithEnumeration(g, available, ours, theirs, width = 3) {
  const [asked, expected] = [question(g, available, ours, theirs), canForce(g.test, available, ours, theirs, width)];
  assert.equal(await answer(asked, context(), unaided()), expected);
  const [reduced, move] = withMove(asked);
  assert.equal((await new Enumeration(reduced).win(reduced.ours, move, 'any', context())) !== undefined, expected);
}

describe('a question with fixed counts agrees with enumeration', () => {
  it('for linear guards with large coefficients', () =>
    forAll(500, guards(OVER, { size: 29 }), fc.subarray(OVER), agents(7), agents(4), (g, actions, c, n) =>
      assertAgreesWithEnumeration(g, [actions], [c], [n]),
    ));

  it('for Presburger guards', () =>
    forAll(250, guards(OVER, { presburger: true }), agents(6), agents(3), (g, c, n) =>
      assertAgreesWithEnumeration(g, [OVER], [c], [n]),
    ));

  it('for agent types', () =>
    forAll(300, guards(OVER, { presburger: true, depth: 1 }), twoTypes, team(4), team(2), assertAgreesWithEnumeration));

  it('for conjunctions', () =>
    forAll(
      300,
      fc.array(guards(OVER, { size: 29, depth: 0 }), { minLength: 1, maxLength: 3 }).map(all),
      twoTypes,
      team(4),
      team(2),
      assertAgreesWithEnumeration,
    ));

  // Six of them are too many to split into cases, so they stay terms. A sum of maxima is convex, and one with a minimum is not.
  const kinked = fc.tuple(fc.constantFrom('max', 'max', 'max', 'max', 'max', 'min'), linearTerms(OVER, 7), linearTerms(OVER, 2));
  const sums = fc
    .tuple(fc.array(kinked, { minLength: 6, maxLength: 6 }), fc.constantFrom('<=', '<=', '>='), agents(60))
    .map(([terms, relation, bound]) =>
      comparison(added(terms.map(([name, ...operands]) => extreme(name, operands))), relation, number(bound)),
    );
  it('for sums of maxima and minima', () => forAll(150, sums, twoTypes, team(3), team(2), assertAgreesWithEnumeration));

  const holes = fc
    .array(agents(12), { minLength: 1, maxLength: 5 })
    .map((values) => values.map((n) => comparison(linear([1]), '!=', number(n))));
  it('for ranges with holes', () =>
    forAll(100, holes, guards(OVER, { depth: 0 }), agents(12), agents(3), (parts, g, c, n) =>
      assertAgreesWithEnumeration(all([...parts, g]), [OVER], [c], [n]),
    ));

  // Their actions are 0 to 3. Action 4 is ours alone, in effect, when it only helps.
  const parts = fc.tuple(
    guards([0, 4], { size: 11, depth: 1 }),
    guards([1], { size: 11, depth: 1 }),
    guards([2, 3], { size: 11, depth: 1 }),
  );
  const separable = fc.oneof(
    parts.map(any),
    fc
      .tuple(fc.integer({ min: 2, max: 3 }), parts, guards([4], { depth: 0 }))
      .map(([bound, three, fourth]) => atLeast(bound, [...three, fourth])),
    parts.map((three) => atLeast(3, three, [1, 2, 2])),
  );
  it('for separable disjunctions and counts', () =>
    forAll(400, separable, agents(4), agents(5), (g, c, n) =>
      assertAgreesWithEnumeration(g, [[0, 1, 2, 3], [4]], [c, 2], [n, 0], 5),
    ));

  it('for separable guards under attack by two types', () =>
    forAll(200, separable, fc.subarray([0, 1, 2, 3]), team(2), team(2), (g, some, c, n) =>
      assertAgreesWithEnumeration(g, [some, [1, 2, 4]], c, n, 5),
    ));

  it('in the winning move, which beats every reply and has the fewest agents', () =>
    forAll(200, guards(OVER), agents(7), agents(3), async (g, c, n) => {
      const move = await winningMove(question(g, [OVER], [c], [n]), context(), unaided());
      const winners = moves([OVER], [c], 3).filter((k) => moves([OVER], [n], 3).every((l) => g.test(plus(k, l))));
      const [best] = winners.sort((x, y) => x[0] + x[1] + x[2] - y[0] - y[1] - y[2] || x[0] - y[0] || x[1] - y[1]);
      assert.deepEqual(move && OVER.map((action) => Number(move[0].get(action) ?? 0n)), best);
    }));

  it('from the cache, whatever was asked before', () =>
    forAll(60, guards(OVER), fc.array(fc.tuple(twoTypes, team(3), team(2)), { minLength: 3, maxLength: 3 }), async (g, cases) => {
      const oracle = new Oracle();
      for (const [available] of cases) {
        for (const [, ours] of cases) {
          for (const [, , theirs] of cases) {
            assert.equal(
              await oracle.wins(question(g, available, ours, theirs), context()),
              canForce(g.test, available, ours, theirs, 3),
            );
          }
        }
      }
    }));

  it('as a region over a linked variable', () =>
    forAll(
      100,
      guards([0, 1], { presburger: true, depth: 1, size: 5 }),
      team(2),
      team(2),
      async (g, [scale, shift], [theirScale, theirShift]) => {
        const size = (times, more) => ({
          term: a.add(a.scale(BigInt(times), a.variable(parameter('f'))), a.constant(BigInt(more))),
        });
        const region = await new Oracle().region(
          question(g, [[0, 1]], [size(scale, shift)], [size(theirScale, theirShift)]),
          context(),
        );
        for (let f = 0; f <= 6; f++) {
          const inside = await decide(
            a.substitute(region, (id) => (id === parameter('f') ? a.constant(BigInt(f)) : undefined)),
            context(),
          );
          assert.equal(
            inside !== undefined,
            canForce(g.test, [[0, 1]], [scale * f + shift], [theirScale * f + theirShift], 2),
            `f = ${f}`,
          );
        }
      },
    ));
});

/** Sizes are numbers or variables' names. Names that start with `c` are ours, and come with `exists`. */
function quantified(g, available, order, ours, theirs) {
  const placed = (sizes) => sizes.map((size) => (typeof size === 'string' ? { place: order.indexOf(size) } : size));
  const prefix = order.map((variable) => ({ kind: variable[0] === 'c' ? 'exists' : 'forall', variable }));
  const plain = prf(g.condition, { actions: 3, available, prefix, ours: ours.map(count), theirs: theirs.map(count) });
  return { plain, asked: question(g, available, placed(ours), placed(theirs)) };
}

/** Runs a property that compares with PrF on Z3. `solve` is given the time for which it may use Z3 itself. */
async function againstPrF(runs, cases, solve) {
  const comparisons = new Comparisons();
  await forAll(runs, cases, (given) => {
    const { plain, asked } = quantified(...given);
    return comparisons.add(async (milliseconds) => [await solve(asked, milliseconds), await z3Says(plain, milliseconds)]);
  });
  await comparisons.finish();
}

const PREFIXES = [
  [[], 40, 15],
  [['c'], 'c', 15],
  [['n'], 40, 'n'],
  [['c', 'n'], 'c', 'n'],
  [['n', 'c'], 'c', 'n'],
];
const untyped = (guard, [order, c, n]) => guard.map((g) => [g, [OVER], order, [c], [n]]);
const typed = fc
  .tuple(
    guards(OVER, { size: 3, depth: 1 }),
    twoTypes,
    fc.shuffledSubarray(['c0', 'c1', 'n0', 'n1'], { minLength: 2 }),
    team(5),
    team(3),
  )
  .map(([g, available, order, ours, theirs]) => {
    const sizes = (letter, fixed) => fixed.map((size, type) => (order.includes(letter + type) ? letter + type : size));
    return [g, available, order, sizes('c', ours), sizes('n', theirs)];
  });
const anyPrefix = fc.oneof(typed, ...PREFIXES.map((prefix) => untyped(guards(OVER, { size: 4, depth: 1 }), prefix)));

function withMove(asked) {
  const fresh = new Fresh();
  const reduced = dropBounds(onlyCountersInGuard(asked), fresh);
  return [reduced, moveVariables(reduced.ours, fresh)];
}

describe('a question agrees with the plain PrF', () => {
  const solve = (asked) => answer(asked, context());
  for (const prefix of PREFIXES) {
    it(`under the prefix [${prefix[0]}]`, () => againstPrF(20, untyped(guards(OVER, { size: 5, depth: 1 }), prefix), solve));
  }

  it('under any alternation over agent types', () => againstPrF(50, typed, solve));

  it('for Presburger guards under every prefix', () =>
    againstPrF(
      50,
      fc.oneof(...PREFIXES.map((prefix) => untyped(guards([0, 1], { size: 2, depth: 0, presburger: true }), prefix))),
      solve,
    ));

  it('by dropped bounds alone, as the sentence that Z3 is asked', () =>
    againstPrF(30, anyPrefix, (asked, time) => z3Says(sentenceOf(...withMove(asked)), time)));

  it('by signs alone', () => againstPrF(30, anyPrefix, (asked, time) => z3Says(sentenceOf(...withMove(bySigns(asked))), time)));
});

describe('forall n exists c', () => {
  const scaling = (g, available, ours, theirs) => quantified(g, available, ['n', 'c'], ours, theirs).asked;

  it('has the same answer by an open direction and by rays', () =>
    forAll(300, guards(OVER, { size: 11 }), async (g) => {
      const [reduced, move] = withMove(scaling(g, [OVER], ['c'], ['n']));
      const direction = openDirection(reduced);
      fc.pre(direction !== undefined);
      const cegar = await Cegar.start(reduced, move, new RunCache(), context());
      assert.equal((await decide(direction, context())) !== undefined, (await cegar.win(a.TRUE, context())) !== undefined);
    }));

  it('takes no direction for a remainder, where it would say yes', async () => {
    // Every direction leads to points with x % 3 <= 1, but two opponents can always make the remainder 2.
    const asked = scaling(comparison(remainder(linear([1]), 3), '<=', number(1)), [[0]], ['c'], ['n']);
    assert.equal(openDirection(withMove(asked)[0]), undefined);
    assert.equal(await answer(asked, context(), unaided()), false);
  });

  it('takes no direction for agent types, where it would be wrong both ways', async () => {
    // x0 > x1 is open in the direction (2, 1), but only the opponent's type can take x0 or x1.
    const outvote = comparison(linear([1]), '>', linear([0, 1]));
    assert.equal(await answer(scaling(outvote, [[2], [0, 1]], ['c', 0], [0, 'n']), context(), unaided()), false);
    // x0 == 5 is open in no direction, but the opponent's type cannot touch x0.
    const exactly = all([comparison(linear([1]), '==', number(5)), comparison(linear([0, 1]), '>', linear([0, 0, 1]))]);
    assert.equal(await answer(scaling(exactly, [[0, 1], [2]], ['c', 0], [0, 'n']), context(), unaided()), true);
  });

  it('lets a type see only the counts that are quantified before it', async () => {
    const outvote = all([comparison(linear([1]), '>', linear([0, 0, 1])), comparison(linear([0, 1]), '>', number(0))]);
    const asked = (order) => quantified(outvote, [[0], [1], [2]], order, ['c0', 'c1', 0], [0, 0, 'n']).asked;
    assert.equal(await answer(asked(['c0', 'n', 'c1']), context(), unaided()), false);
    assert.equal(await answer(asked(['c1', 'n', 'c0']), context(), unaided()), true);
  });
});

describe('symmetry', () => {
  /** Three fields with the counters (0, 3), (1, 4) and (2, 5), and one rule for all. Counter 6 counts on every field. */
  const fields = ([ours, theirs, shared], lead, relation) =>
    [0, 1, 2].map((i) =>
      comparison(
        linear(
          Array(7)
            .fill(0)
            .with(i, ours)
            .with(i + 3, theirs)
            .with(6, shared),
        ),
        relation,
        number(lead),
      ),
    );
  const coefficient = fc.integer({ min: -7, max: 7 });
  const rule = fc.tuple(
    fc.tuple(coefficient, coefficient, fc.constantFrom(0, -1, 2)),
    coefficient,
    fc.constantFrom('>=', '!=', '=='),
  );
  const EVERY = [0, 1, 2, 3, 4, 5, 6];
  const sorted = (asked) => {
    const [reduced, move] = withMove(asked);
    return { reduced, move, order: sortedMove(reduced, move, context().budget) };
  };
  const winsSorted = async ({ reduced, move, order }) =>
    (await (await Cegar.start(reduced, move, new RunCache(), context())).win(order, context())) !== undefined;

  it('loses no win, whatever each side may do', async () => {
    let applied = 0;
    const actions = fc.oneof(fc.constant(EVERY), fc.subarray(EVERY, { minLength: 5 }));
    await forAll(
      150,
      rule,
      fc.constantFrom(1, 2),
      actions,
      actions,
      agents(4),
      agents(2),
      async (given, bound, ours, theirs, c, n) => {
        const g = atLeast(bound, fields(...given));
        const problem = sorted(question(g, [ours, theirs], [c, 0], [0, n]));
        if (problem.order !== a.TRUE) applied++;
        assert.equal(await winsSorted(problem), canForce(g.test, [ours, theirs], [c, 0], [0, n], 7));
      },
    );
    assert.ok(applied > 30);
  });

  it('does not sort fields that the opponent cannot reach alike, where that would say no', async () => {
    // All three fields need a lead, and only the first can be attacked. Only 3, 1, 1 wins, which is not in rising order.
    const problem = sorted(question(all(fields([1, -1, 0], 1, '>=')), [EVERY, [3]], [5, 0], [0, 2]));
    assert.equal(await winsSorted(problem), true);
  });
});

describe('separable guards', () => {
  it('do not include those where an action hurts one part and helps another', async () => {
    // One agent breaks either part, but whichever action the opponent takes more of, the other part holds.
    const crossed = any([comparison(linear([1]), '>=', linear([0, 1])), comparison(linear([0, 2]), '>=', linear([1]))]);
    assert.equal(await answer(question(crossed, [[0, 1]], [0], [9]), context(), unaided()), true);
  });

  it('are not costed for one army when two types attack, where that would say no', async () => {
    // Breaking both parts costs 1 + 1 and the opponent has 3 agents, but none of them can take x1.
    const either = any([comparison(linear([1]), '<', number(1)), comparison(linear([0, 1]), '<', number(1))]);
    assert.equal(await answer(question(either, [[0], [1]], [0, 0], [3, 0]), context(), unaided()), true);
    assert.equal(await answer(question(either, [[0], [1]], [0, 0], [1, 1]), context(), unaided()), false);
  });
});
