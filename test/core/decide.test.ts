import assert from 'node:assert/strict';
import fc from 'fast-check';
import { arithmetic as a } from '#core';
import { GAVE_UP } from '../../packages/core/src/decide/budget.js';
import { eliminate } from '../../packages/core/src/decide/eliminate.js';
import { Lookup } from '../../packages/core/src/decide/lookup.js';
import { byResidues } from '../../packages/core/src/decide/residues.js';
import { satisfy } from '../../packages/core/src/decide/satisfy.js';
import { distributions, plus } from './support/enumerate.js';
import { all, any, comparison, linear, linearTerms, plus as added, quotient } from './support/guards.js';
import { context, forAll } from './support/setting.js';
import { between, number, only, pointOf, vectorOf, atMostInAll, quantifierFree } from './support/shorthand.js';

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
