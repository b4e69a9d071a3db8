import assert from 'node:assert/strict';
import fc from 'fast-check';
import { Undecided, arithmetic as a } from '#core';
import { cycleOf } from '../../packages/core/src/arithmetic/periodic.js';
import { casesOf } from '../../packages/core/src/checking/cases.js';
import { extremum } from '../../packages/core/src/checking/extremum.js';
import { GAVE_UP, attempt } from '../../packages/core/src/decide/budget.js';
import { eliminate, isTrueAt } from '../../packages/core/src/decide/eliminate.js';
import { Lookup } from '../../packages/core/src/decide/lookup.js';
import { byResidues } from '../../packages/core/src/decide/residues.js';
import { satisfy } from '../../packages/core/src/decide/satisfy.js';
import { Enumeration } from '../../packages/core/src/game/enumeration.js';
import { encodingOf } from '../../packages/core/src/game/encoding.js';
import { whereNoWorse } from '../../packages/core/src/game/region.js';
import { Experience } from '../../packages/core/src/game/experience.js';
import { Oracle } from '../../packages/core/src/game/oracle.js';
import { proverOfFormula } from '../../packages/core/src/game/thresholds/by-formula.js';
import { proverOfPlay } from '../../packages/core/src/game/thresholds/by-play.js';
import { Staircase } from '../../packages/core/src/game/thresholds/staircase.js';
import { winsThroughout } from '../../packages/core/src/game/strategy.js';
import { amountAt } from '../../packages/core/src/logic/piecewise.js';
import { canForce, distributions, moves, plus } from './support/enumerate.js';
import {
  all,
  any,
  comparison,
  extreme,
  guards,
  linear,
  linearTerms,
  plus as added,
  quotient,
  remainder,
} from './support/guards.js';
import { context, count, forAll, prop, question } from './support/setting.js';

const between = (min, max) => fc.integer({ min, max });
const number = (n) => linear([], n);
const only = (action, times = 1) => linear([...Array(action).fill(0), times]);
const pointOf = (x) => new Map(x.map((value, action) => [a.counter(action), BigInt(value)]));
const vectorOf = (solution, width) => Array.from({ length: width }, (_, action) => Number(solution.get(a.counter(action)) ?? 0n));
const atMostInAll = (most, width) => comparison(linear(Array(width).fill(1)), '<=', number(most));
const relation = fc.constantFrom('<=', '>=', '==', '!=');
const quantifierFree = (over, options) =>
  guards(over, { presburger: true, ...options }).filter((g) => !a.hasQuantifier(g.condition));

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

describe('a table', () => {
  const table = (least) =>
    any(least.map((n, row) => all([comparison(only(0), '==', number(row)), comparison(only(1), '>=', number(n))])));
  const rows = fc.array(between(0, 40), { minLength: 150, maxLength: 150 });

  it('is looked up as it is evaluated', () =>
    forAll(4, rows, async (least) => {
      const [lookup, { budget }] = [new Lookup(table(least).condition), context()];
      for (let row = 0; row <= least.length; row++)
        for (let n = 0; n <= 40; n++) assert.equal(lookup.holds(pointOf([row, n]), budget), n >= least[row]);
    }));

  it('is below another exactly if some row is', () =>
    forAll(6, rows, between(0, 299), async (least, row) => {
      const other = least.map((n, i) => (i === row ? n + 1 : Math.max(n - 1, 0)));
      const found = await satisfy(a.and([table(least).condition, a.not(table(other).condition)]), context());
      assert.deepEqual(found && vectorOf(found, 2), row < least.length ? [row, least[row]] : undefined);
    }));
});

describe('cases on remainders', () => {
  it('find a solution exactly if there is one', async () => {
    let answered = 0;
    await forAll(200, fc.array(quantifierFree([0, 1], { depth: 0 }), { minLength: 3, maxLength: 4 }), async (parts) => {
      const g = all([...parts, atMostInAll(15, 2)]);
      const found = byResidues(g.condition, context().budget);
      if (found === GAVE_UP) return;
      answered++;
      assert.ok(found === undefined ? !distributions([0, 1], 15, 2).some(g.test) : g.test(vectorOf(found, 2)));
    });
    assert.ok(answered > 60);
  });
});

describe('elimination', () => {
  const OVER = [0, 1, 2, 3];
  const system = fc.array(
    fc
      .tuple(linearTerms(OVER, 5), fc.constantFrom(1, 1, 2, 3))
      .map(([t, m]) => comparison(added([quotient(t, m), only(0)]), '<=', number(2))),
    { minLength: 3, maxLength: 5 },
  );
  it('keeps exactly the values that have a witness, with implied rows dropped', () =>
    forAll(100, system, async (rows) => {
      const g = all([...rows, comparison(linear([0, 0, 1, 1]), '<=', number(6))]);
      const shadow = await eliminate([a.counter(2), a.counter(3)], g.condition, context());
      for (const x of distributions([0, 1], 8, 4))
        assert.equal(
          a.holds(shadow, pointOf(x)),
          distributions([2, 3], 6, 4).some((y) => g.test(plus(x, y))),
        );
    }));
});

describe('a staircase', () => {
  const [c, n] = ['c', 'n'].map(a.parameter);
  // Buy goods of two kinds, at these prices, until their worth reaches a multiple of n. One kind is in short supply, and a
  // flat price buys any amount. So the first samples promise too little in one way, and too much in the other.
  const good = fc.tuple(between(1, 7), between(1, 5));
  it('is the least price, also far beyond its samples', () =>
    forAll(
      25,
      good,
      good,
      between(1, 3),
      fc.constantFrom(3, 9, 25),
      fc.constantFrom(12, undefined),
      async ([price, worth], [cost, value], times, supply, flat) => {
        const wins = a.and([
          a.atMost(linear([price, cost]).term, a.variable(c)),
          a.atMost(a.scale(BigInt(times), a.variable(n)), linear([worth, value]).term),
          comparison(only(0), '<=', number(supply)).condition,
        ]);
        const region = await new Staircase(
          proverOfFormula(flat ? a.or([wins, a.atMost(number(flat).term, a.variable(c))]) : wins),
        ).region(context());
        for (const size of [0, 1, 2, 3, 5, 8, 13, 21, 34, 55, 89, 1000, 1001, 1002]) {
          const prices = Array.from(
            { length: supply + 1 },
            (_, x) => price * x + cost * Math.max(0, Math.ceil((times * size - worth * x) / value)),
          );
          const holdsAt = (budget) =>
            a.holds(
              region,
              new Map([
                [c, BigInt(budget)],
                [n, BigInt(size)],
              ]),
            );
          const least = Math.min(...prices, flat ?? Infinity);
          assert.deepEqual([least > 0 && holdsAt(least - 1), holdsAt(least)], [false, true]);
        }
      },
    ));
});

describe('a staircase that is proved by play', () => {
  const [c, n] = ['c', 'n'].map(a.parameter);
  const pointAt = (ours, theirs) =>
    new Map([
      [c, BigInt(ours)],
      [n, BigInt(theirs)],
    ]);
  const proverOf = (g) => proverOfPlay(question(g, [[0, 1]], [count('c')], [count('n')]), new Experience());
  // Enough of the first action always wins, so that there is a threshold.
  const winnable = fc
    .tuple(quantifierFree([0, 1], { depth: 0, size: 4 }), between(1, 3), between(0, 9))
    .map(([g, times, lead]) => any([g, comparison(linear([1, -times]), '>=', number(lead))]));

  it('has the threshold that enumeration shows', async () => {
    let found = 0;
    await forAll(25, winnable, async (g) => {
      const { solver, budget } = context();
      const region = (await attempt(budget, 150, (turn) => new Staircase(proverOf(g)).region({ solver, budget: turn })))?.value;
      if (region === undefined || region === GAVE_UP) return;
      found++;
      for (const theirs of [0, 1, 2, 3, 5, 9])
        for (let ours = 0; ours <= 3 * theirs + 9; ours++)
          assert.equal(a.holds(region, pointAt(ours, theirs)), canForce(g.test, [[0, 1]], [ours], [theirs], 2));
    });
    assert.ok(found >= 20, `${found} found`);
  });

  it('takes no line that is right only at first', async () => {
    // The threshold is n + 1 up to n = 200, and then bends up, or down.
    const lead = comparison(only(0), '>', only(1));
    const [up, down] = [
      all([lead, comparison(only(0), '>', linear([0, 2], -200))]),
      any([lead, comparison(only(0), '>', number(200))]),
    ];
    const line = { c: 1n, n: 0n, rise: 1n, period: 1n };
    const outcomes = [];
    for (const g of [lead, up, down]) outcomes.push(await proverOf(g).isThreshold(line, context()));
    assert.deepEqual(outcomes, [true, false, false]);
  });
});

describe('the least and the greatest of values with gaps', () => {
  const residues = between(1, 8).chain((modulus) =>
    fc.tuple(fc.constant(modulus), fc.subarray([...Array(modulus).keys()], { minLength: 1 })),
  );

  it('are those that trying each value finds', () =>
    forAll(
      40,
      fc.constantFrom('min', 'max'),
      residues,
      between(2, 4),
      between(0, 9),
      async (kind, [modulus, kept], divisor, slack) => {
        const [sought, other] = [only(0), only(1)];
        const g = all([
          any(kept.map((residue) => comparison(remainder(sought, modulus), '==', number(residue)))),
          comparison(sought, '>=', quotient(other, divisor)),
          comparison(sought, '<=', added([other, number(slack)])),
        ]);
        const pieces = await extremum(kind, a.counter(0), g.condition, a.TRUE, context());
        for (let n = 0; n < 60; n++) {
          const values = [...Array(n + slack + 1).keys()].filter((value) => g.test([value, n]));
          assert.equal(String(amountAt(pieces, pointOf([0, n]))), String(values.at(kind === 'min' ? 0 : -1) ?? 'none'));
        }
      },
    ));
});

describe('the neighbourhood of an answer', () => {
  it('has that answer throughout', () =>
    forAll(60, guards([0, 1], { depth: 1 }), between(0, 4), between(0, 3), async (g, c, n) => {
      const pointAt = (ours, theirs) =>
        new Map([
          [a.parameter('c'), BigInt(ours)],
          [a.parameter('n'), BigInt(theirs)],
        ]);
      const wins = (ours, theirs) => canForce(g.test, [[0, 1]], [ours], [theirs], 2);
      const region = whereNoWorse(
        question(g, [[0, 1]], [count('c')], [count('n')]),
        wins(c, n) ? 'ours' : 'theirs',
        pointAt(c, n),
      );
      assert.ok(a.holds(region, pointAt(c, n)));
      for (const [x, y] of distributions([0, 1], 6, 2)) if (a.holds(region, pointAt(x, y))) assert.equal(wins(x, y), wins(c, n));
    }));
});

describe('a question with a parameter', () => {
  const f = a.parameter('f');
  const score = (actions, sign) =>
    fc
      .tuple(...actions.map(() => fc.tuple(between(1, 4), between(1, 6))))
      .map((parts) =>
        added(
          parts.map(([per, cap], i) =>
            extreme(sign > 0 ? 'min' : 'max', [quotient(only(actions[i], sign), per), number(sign * cap)]),
          ),
        ),
      );
  const scores = fc.tuple(score([0, 1], 1), score([2, 3], -1)).map((sides) => comparison(added(sides), '>=', number(1)));

  it('has the region that enumeration shows, where it compares two scores', () =>
    forAll(30, scores, between(1, 2), between(0, 3), async (g, times, more) => {
      const available = [
        [0, 1],
        [2, 3],
      ];
      const region = await new Oracle().region(
        question(g, available, [count([times, 'f', more]), 0], [0, count('f')]),
        context(),
      );
      for (let n = 0; n <= 7; n++)
        assert.equal(
          await isTrueAt(region, new Map([[f, BigInt(n)]]), context()),
          canForce(g.test, available, [times * n + more, 0], [0, n], 4),
        );
    }));

  const strategyWins = async (g, ours, theirs) => {
    const { solver, budget } = context();
    const asked = question(g, [[0, 1]], [count(ours)], [count(theirs)]);
    return (await attempt(budget, 40, (turn) => winsThroughout(asked, a.TRUE, { solver, budget: turn })))?.value;
  };

  it('has a strategy only if it is won at every value', async () => {
    let found = 0;
    await forAll(60, quantifierFree([0, 1], { depth: 0, size: 3 }), between(1, 4), between(0, 4), async (g, times, more) => {
      if (!(await strategyWins(g, [times, 'f', more], 'f'))) return;
      found++;
      for (let n = 0; n <= 7; n++) assert.ok(canForce(g.test, [[0, 1]], [times * n + more], [n], 2));
    });
    assert.ok(found > 10);
  });

  it('has a strategy in pieces where the team must be halved', async () => {
    // Each action needs half of f, rounded up, and that is linear for even f and for odd f, but not for both.
    const covers = (action) => ({ condition: a.atMost(a.variable(f), only(action, 2).term) });
    const g = { condition: a.and([covers(0).condition, covers(1).condition]) };
    assert.deepEqual([await strategyWins(g, [1, 'f', 1], 0), await strategyWins(g, 'f', 0)], [true, false]);
  });
});

describe('a law that runs out of time', () => {
  it('says how far it is known to hold', async () => {
    const { solver, budget } = context();
    const tooHard = async (turn) => {
      for (;;) await turn.budget.pause();
    };
    const solve = async ({ point, relyOn }) => {
      relyOn({ state: 0, truth: true, region: tooHard });
      if (point.get(a.parameter('f')) < 7n) return Uint8Array.of(1);
      Object.defineProperty(budget, 'millisecondsLeft', { value: 0 });
      throw new Undecided('no answer');
    };
    const subject = { formula: prop('won'), state: 0 };
    const coverage = { variables: ['f'], domain: a.TRUE, solve, seeksWitness: true, subject, stillWanted: () => () => true };
    await assert.rejects(casesOf(coverage, { solver, budget }), { message: 'no answer; won holds for f < 7' });
  });
});
