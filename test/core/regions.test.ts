import assert from 'node:assert/strict';
import fc from 'fast-check';
import { Undecided, arithmetic as a } from '#core';
import { casesOf } from '../../packages/core/src/checking/cases.js';
import { attempt } from '../../packages/core/src/decide/budget.js';
import { isTrueAt } from '../../packages/core/src/decide/eliminate.js';
import { whereNoWorse } from '../../packages/core/src/game/region.js';
import { Oracle } from '../../packages/core/src/game/oracle.js';
import { winsThroughout } from '../../packages/core/src/game/strategy.js';
import { canForce, distributions } from './support/enumerate.js';
import { comparison, extreme, guards, plus as added, quotient } from './support/guards.js';
import { context, count, forAll, prop, question } from './support/setting.js';
import { between, number, only, quantifierFree } from './support/shorthand.js';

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
