import assert from 'node:assert/strict';
import fc from 'fast-check';
import { arithmetic as a } from '#core';
import { Uncovered } from '../../packages/core/src/checking/uncovered.js';
import { TUNING } from '../../packages/core/src/tuning.js';
import { distributions } from './support/enumerate.js';
import { all, any, comparison, guards, linear } from './support/guards.js';
import { context, forAll } from './support/setting.js';

const [OVER, MOST] = [[0, 1, 2], 6];
const sum = (x) => x[0] + x[1] + x[2];
const POINTS = distributions(OVER, MOST, 3).sort((x, y) => sum(x) - sum(y) || x[0] - y[0] || x[1] - y[1]);
const at = (x) => all(OVER.map((i) => comparison(linear(OVER.map((j) => Number(i === j))), '==', linear([], x[i]))));

describe('the values that no case covers', () => {
  it('come smallest first, and end when every value is covered', async () => {
    let withPieces = 0;
    const others = fc.array(fc.array(guards(OVER), { minLength: 3, maxLength: 4 }).map(all), { minLength: 8, maxLength: 8 });
    await forAll(25, others, async (extra) => {
      const uncovered = new Uncovered(comparison(linear([1, 1, 1]), '<=', linear([], MOST)).condition, OVER.map(a.counter));
      let [left, rounds] = [POINTS, 0];
      for (; left.length > 0; rounds++) {
        assert.deepEqual([...(await uncovered.smallest(context())).values()].map(Number), left[0]);
        const region = rounds % 5 === 4 ? any([at(left[0]), extra[rounds % extra.length]]) : at(left[0]);
        uncovered.remove(region.condition);
        left = left.filter((x) => !region.test(x));
      }
      assert.equal(await uncovered.smallest(context()), undefined);
      withPieces += Number(rounds > 2 * TUNING.cases.few);
    });
    assert.ok(withPieces >= 10, `${withPieces}`);
  });
});
