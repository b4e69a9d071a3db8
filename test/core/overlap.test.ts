/** Checks share one engine, and may overlap in time. A search that keeps its place must not mix them up. */
import assert from 'node:assert/strict';
import fc from 'fast-check';
import { arithmetic as a } from '#core';
import { attempt } from '../../packages/core/src/decide/budget.js';
import { encodingOf } from '../../packages/core/src/game/encoding.js';
import { Enumeration } from '../../packages/core/src/game/enumeration.js';
import { Oracle } from '../../packages/core/src/game/oracle.js';
import { canForce } from './support/enumerate.js';
import { all, any, comparison, extreme, guards, linear, plus, quotient, remainder } from './support/guards.js';
import { context, count, forAll, question } from './support/setting.js';
import { number } from './support/shorthand.js';

describe('questions that overlap in time', () => {
  it('get the right threshold from a search that one of them began', async () => {
    const [ours, theirs] = [linear([1]), linear([0, 1])];
    const score = extreme('min', [quotient(linear([0, 3]), 7), plus([number(33), quotient(theirs, 4)])]);
    const guard = all([
      comparison(quotient(ours, 6), '>', score),
      any([comparison(remainder(ours, 2), '!=', number(1)), comparison(theirs, '<', number(1))]),
    ]);
    const asked = question(guard, [[0], [1]], [count('c'), 0], [0, count([3, 'n', 1])]);
    const oracle = new Oracle();
    const { solver, budget } = context();
    assert.equal(await attempt(budget, 50, (turn) => oracle.region(asked, { solver, budget: turn })), undefined);
    for (const region of await Promise.all([oracle.region(asked, context()), oracle.region(asked, context())])) {
      for (let n = 0; n < 300; n++) {
        // They all attack, and we need the next multiple of 6 above their score, which is even.
        const least = 6 * (1 + Math.min(Math.floor((3 * (3 * n + 1)) / 7), 33 + Math.floor((3 * n + 1) / 4)));
        const holdsAt = (c) =>
          a.holds(
            region,
            new Map([
              [a.parameter('c'), BigInt(c)],
              [a.parameter('n'), BigInt(n)],
            ]),
          );
        assert.deepEqual([holdsAt(least - 1), holdsAt(least)], [false, true], `n = ${n}`);
      }
    }
  });

  it('get the right answers from one enumeration', () => {
    const quantified = guards([0, 1], { presburger: true }).filter((g) => a.hasQuantifier(g.condition));
    return forAll(60, quantified, fc.array(fc.nat(5), { minLength: 3, maxLength: 3 }), fc.nat(3), async (g, sizes, n) => {
      const encodings = sizes.map((c) => encodingOf(question(g, [[0, 1]], [c], [n])));
      const enumeration = new Enumeration(encodings[0].reduced);
      const moves = await Promise.all(
        encodings.map(({ reduced, move }) => enumeration.win(reduced.ours, move, 'least', context())),
      );
      assert.deepEqual(
        moves.map((move) => move !== undefined),
        sizes.map((c) => canForce(g.test, [[0, 1]], [c], [n], 2)),
      );
    });
  });
});
