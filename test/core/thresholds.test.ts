import assert from 'node:assert/strict';
import fc from 'fast-check';
import { arithmetic as a } from '#core';
import { extremum } from '../../packages/core/src/checking/extremum.js';
import { GAVE_UP, attempt } from '../../packages/core/src/decide/budget.js';
import { Experience } from '../../packages/core/src/game/experience.js';
import { proverOfFormula } from '../../packages/core/src/game/thresholds/by-formula.js';
import { proverOfPlay } from '../../packages/core/src/game/thresholds/by-play.js';
import { Staircase } from '../../packages/core/src/game/thresholds/staircase.js';
import { amountAt } from '../../packages/core/src/logic/piecewise.js';
import { canForce } from './support/enumerate.js';
import { all, any, comparison, linear, plus as added, quotient, remainder } from './support/guards.js';
import { context, count, forAll, question } from './support/setting.js';
import { between, number, only, pointOf, quantifierFree } from './support/shorthand.js';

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
