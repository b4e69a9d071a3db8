import assert from 'node:assert/strict';
import fc from 'fast-check';
import { arithmetic as a } from '#core';
import { substituting } from '../../packages/core/src/arithmetic/traverse.js';
import { Fresh } from '../../packages/core/src/arithmetic/variables.js';
import { GAVE_UP } from '../../packages/core/src/decide/budget.js';
import { decide, eliminate, withoutQuantifiers } from '../../packages/core/src/decide/eliminate.js';
import { smallest } from '../../packages/core/src/decide/minimise.js';
import { asHoles } from '../../packages/core/src/decide/ranges.js';
import { withRelaxations } from '../../packages/core/src/decide/relaxation.js';
import { search } from '../../packages/core/src/decide/search.js';
import { simplify } from '../../packages/core/src/decide/simplify.js';
import { distributions } from './support/enumerate.js';
import { all, any, comparison, guards, linear, negation } from './support/guards.js';
import { Comparisons, context, forAll, z3Says } from './support/setting.js';

const OVER = [0, 1, 2];
const POINTS = distributions(OVER, 8, 3);
const valuation = (x) => new Map(x.map((count, i) => [a.counter(i), BigInt(count)]));
const vector = (solution) => OVER.map((i) => Number(solution.get(a.counter(i)) ?? 0n));
const within = (agents) => comparison(linear([1, 1, 1]), '<=', linear([], agents));
const conjunctions = (options) => fc.array(guards(OVER, options), { minLength: 1, maxLength: 4 }).map(all);

function assertMeans(condition, test, points = POINTS) {
  for (const x of points) assert.equal(a.holds(condition, valuation(x)), test(x), `at ${x}`);
}

describe('conditions', () => {
  it('mean what was written, through every constructor and the elimination of quantifiers', () =>
    forAll(300, guards(OVER, { presburger: true }), async (g) =>
      assertMeans(await withoutQuantifiers(g.condition, context()), g.test),
    ));

  it('keep their meaning when simplified', () =>
    forAll(300, guards(OVER, { size: 2, depth: 1 }), guards(OVER, { size: 2 }), guards([0], { size: 3 }), async (g, h, k) => {
      const chain = any([g, all([negation(g), h, k]), all([negation(k), negation(h)])]);
      assertMeans(simplify(chain.condition), chain.test);
    }));

  it('keep their meaning when one substitution is put to several that share parts', () =>
    forAll(200, guards(OVER), guards(OVER), fc.nat(3), async (g, h, more) => {
      const put = substituting((id) =>
        id === a.counter(0) ? a.sum([a.variable(a.counter(1)), a.constant(BigInt(more))]) : undefined,
      );
      for (const { condition, test } of [g, all([g, h]), any([negation(g), h]), h])
        assertMeans(put(condition), ([, y, z]) => test([y + more, y, z]));
    }));

  const range = fc
    .tuple(fc.constantFrom([1], [1, -1]), fc.integer({ min: -3, max: 6 }), fc.constantFrom(0, 0, 1, 2, 20))
    .map(([form, low, width]) =>
      all([comparison(linear(form), '>=', linear([], low)), comparison(linear(form), '<=', linear([], low + width))]),
    );
  it('keep their meaning when ranges are joined', () =>
    forAll(
      200,
      fc.array(fc.oneof(range, range, guards([0], { depth: 0 })), { minLength: 2, maxLength: 7 }).map(any),
      async (g) => {
        for (const each of [g, negation(g)]) assertMeans(simplify(each.condition), each.test);
        assertMeans(asHoles(g.condition), g.test);
      },
    ));

  it('lose a branch that their siblings rule out', () => {
    const [p, q] = [comparison(linear([1]), '>', linear([0, 1])), comparison(linear([0, 0, 1]), '>', linear([], 3))];
    assert.equal(simplify(any([p, all([negation(p), q])]).condition).key, any([p, q]).condition.key);
  });

  it('count a long chain of equivalences instead of expanding it', () =>
    forAll(30, fc.array(guards(OVER, { depth: 0 }), { minLength: 2, maxLength: 9 }), async (parts) =>
      assertMeans(a.equivalence(parts.map((g) => g.condition)), (x) => parts.map((g) => g.test(x)).reduce((p, q) => p === q)),
    ));

  it('stay exact beyond 2^53', async () => {
    const big = 10n ** 30n;
    const x = a.variable(a.counter(0));
    const between = (gap) =>
      a.and([a.compare(a.scale(3n, x), '>', a.constant(3n * big)), a.compare(a.scale(3n, x), '<', a.constant(3n * big + gap))]);
    assert.equal(await decide(between(3n), context()), undefined);
    assert.equal((await decide(between(4n), context())).get(a.counter(0)), big + 1n);
  });

  it('print as a modeller would write them', () => {
    const shown = (g) => a.printCondition(g.condition, { actions: ['yes', 'no'] });
    assert.equal(shown(comparison(linear([2]), '<=', linear([], 7))), 'yes <= 3');
    assert.equal(shown(comparison(linear([1]), '==', linear([0, 2], 1))), 'yes == 2 * no + 1');
    assert.equal(shown(negation(comparison(linear([1]), '==', linear([], 4)))), 'yes != 4');
    assert.equal(shown(negation(comparison(linear([1]), '>=', linear([0, 1])))), 'yes < no');
  });
});

describe('the search', () => {
  for (const [name, prepare] of [
    ['alone', (condition) => condition],
    ['with relaxations', withRelaxations],
  ]) {
    it(`agrees with enumeration, ${name}`, () =>
      forAll(600, conjunctions({ size: 23 }), async (g) => {
        const bounded = all([g, within(8)]);
        const solution = search(prepare(bounded.condition), context().budget);
        assert.notEqual(solution, GAVE_UP);
        assert.equal(solution !== undefined, POINTS.some(g.test));
        if (solution) assert.ok(bounded.test(vector(solution)));
      }));
  }

  it('agrees with Z3 where nothing is bounded and coefficients are large', async () => {
    const comparisons = new Comparisons();
    await forAll(200, conjunctions({ size: 1000 }), (g) => {
      const solution = search(g.condition, context().budget, 1e6);
      fc.pre(solution !== GAVE_UP);
      return comparisons.add(async (milliseconds) => [solution !== undefined, await z3Says(g.condition, milliseconds, 'smt')]);
    });
    await comparisons.finish();
  });
});

describe('deciding any condition', () => {
  // A knapsack that is too hard for a search without relaxations. Dynamic programming gives its optimum.
  it('keeps its helper variables apart from those that only use up a budget', async () => {
    const costs = Array.from({ length: 16 }, (_, i) => 10 + ((i * i * 7) % 23));
    const worth = costs.map((cost, i) => cost + ((i * 5) % 7));
    const budget = 170;
    const best = Array(budget + 1).fill(0);
    for (const [i, cost] of costs.entries())
      for (let left = budget; left >= cost; left--) best[left] = Math.max(best[left], best[left - cost] + worth[i]);

    const fresh = new Fresh();
    const number = (n) => a.constant(BigInt(n));
    const [paid, wasted] = [0, 1].map(() => costs.map(() => a.variable(fresh.natural())));
    const bought = a.sum(paid.map((x, i) => a.choice(a.atMost(number(costs[i]), x), number(worth[i]), a.ZERO)));
    const reaching = (goal) => a.and([a.atMost(number(goal), bought), a.atMost(a.sum([...paid, ...wasted]), number(budget))]);
    assert.ok(a.holds(reaching(best[budget]), await decide(reaching(best[budget]), context())));
    assert.equal(await decide(reaching(best[budget] + 1), context()), undefined);
  });

  it('finds the solution with the fewest agents, and then the least counts in order', () =>
    forAll(200, conjunctions({ presburger: true, depth: 1 }), async (g) => {
      const { condition } = all([g, within(8)]);
      const sum = (x) => x[0] + x[1] + x[2];
      const [expected] = POINTS.filter(g.test).sort((x, y) => sum(x) - sum(y) || x[0] - y[0] || x[1] - y[1]);
      const some = await decide(condition, context());
      assert.deepEqual(
        some &&
          vector(await smallest((also) => decide(a.and([condition, also]), context()), some, OVER.map(a.counter), context())),
        expected,
      );
    }));

  for (const options of [{ size: 13 }, { size: 5, presburger: true, depth: 1 }]) {
    it(`eliminates two variables exactly from ${options.presburger ? 'Presburger' : 'linear'} conditions`, () =>
      forAll(120, options.presburger ? guards(OVER, options) : conjunctions(options), async (g) => {
        const bounded = all([g, comparison(linear([0, 1, 1]), '<=', linear([1], 3))]);
        const shadow = await eliminate([1, 2].map(a.counter), await withoutQuantifiers(bounded.condition, context()), context());
        const test = ([x]) => distributions([1, 2], x + 3, 3).some((rest) => g.test(rest.with(0, x)));
        assertMeans(shadow, test, distributions([0], 20, 1));
      }));
  }
});
