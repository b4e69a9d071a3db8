import assert from 'node:assert/strict';
import { arithmetic } from '#core';

const { compare, constant, variable, scale, printCondition } = arithmetic;

describe('comparisons', () => {
  it('round a bound to the integers', () => {
    assert.equal(printCondition(compare(scale(2n, variable(0)), '<=', constant(7n)), ['x']), 'x <= 3');
  });
});
