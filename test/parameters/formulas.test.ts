/** Each model's comments derive its expectations. The checker must find formulas as good without seeing them. */
import assert from 'node:assert/strict';
import { readdirSync, readFileSync } from 'node:fs';
import { ast, parse, textOf } from '#language';
import { check } from '../../packages/api/src/library.js';

const FILES = [
  ...['bft-fork', 'token-vote', 'no-show'].map((name) => `examples/${name}.hdmas`),
  ...['fortress', 'blotto'].map((name) => `bench/workloads/${name}-formula.hdmas`),
  ...readdirSync('test/parameters/models').map((name) => `test/parameters/models/${name}`),
];

/** The text with another `expect`, or none, for each check that has one. */
function withExpectations(text, change) {
  const checks = parse(text).parseResult.value.declarations.filter(ast.isCheck);
  return checks.reduceRight((rest, { name, query, expectation }) => {
    return expectation ? rest.slice(0, query.$cstNode.end) + change(name) + rest.slice(expectation.$cstNode.end) : rest;
  }, text);
}

describe('formulas', () => {
  for (const path of FILES) {
    it(`of ${path} equal the derived ones, and are at most half as long again`, async () => {
      const text = readFileSync(path, 'utf8');
      const written = await check(text);
      assert.deepEqual([written.status, written.diagnostics], ['pass', []]);

      const found = new Map((await check(withExpectations(text, () => ''))).checks.map(({ name, formula }) => [name, formula]));
      assert.equal((await check(withExpectations(text, (name) => ` expect ${found.get(name)}`))).status, 'pass');
      for (const { name, expectation } of parse(text).parseResult.value.declarations.filter(ast.isCheck)) {
        const derived = expectation ? textOf(expectation) : 'true';
        assert.ok(found.get(name).length <= 1.5 * derived.length, `${name}: ${found.get(name)} for ${derived}`);
      }
    });
  }

  for (const [query, formula] of [
    ['n > 2 && n > 5 && (f < 3 || n < 1)', 'n >= 6 && f <= 2'],
    ['exists x (n == 2 * x + 1)', 'n % 2 == 1'],
    ['forall x (x <= n => 2 * x < f + 1000)', '2 * n < f + 1000'],
    ['n - f - 3 >= 0', 'n > f + 2'],
    ['f == n / 2 + 1', 'f == n / 2 + 1'],
    ['min c (3 * c > 2 * n)', '2 * n / 3 + 1'],
    ['min c (c >= n && c >= f && c >= 7)', 'max(n, f, 7)'],
    ['max c (c <= n && c <= f + 2)', 'min(n, f + 2)'],
    ['min c (c + n >= 2)', 'max(2 - n, 0)'],
    ['min c (c >= min(n, 10) && c >= 3)', 'max(min(n, 10), 3)'],
    ['max c (4 * c < n)', 'n == 0 ? none : (n - 1) / 4'],
    // Half of n, rounded up, is added. No dividend is negative, which other languages would round the other way.
    ['min c (2 * (c - n) >= n)', '(3 * n + 1) / 2'],
    ['max c (c >= n)', 'unbounded'],
    ['min c (1000000000000000000000 * c >= n)', '(n + 999999999999999999999) / 1000000000000000000000'],
  ]) {
    it(`write ${query} as ${formula}`, async () => {
      const { checks } = await check(`param n, f\ncheck ${query}`);
      const parts = (text) => text.split(' && ').sort();
      assert.deepEqual(parts(checks[0].formula), parts(formula));
    });
  }

  const countersOf = (name, ...checks) =>
    readFileSync(`bench/hard/${name}.hdmas`, 'utf8').replace(/^check[^]*/m, checks.map((each) => `check ${each}\n`).join(''));

  it('have one slope where a counter makes a piece of each value', async () => {
    // Four ticks take 4n tokens, and the bucket has gained 3 * rate before the last.
    const { checks } = await check(countersOf('token-bucket', 'max n <<0, n>> G<=4 !refused'));
    assert.equal(checks[0].formula, 'min((3 * rate + burst) / 4, burst)');
    const thieves = await check(countersOf('share-refresh', 'max f <<0, f>> G !forged'), { set: { period: 3 } });
    assert.equal(thieves.checks[0].formula, '(t - 1) / 3');
  });

  it('are one comparison where that is what a staircase comes to', async () => {
    const { checks } = await check('param goal, c, n\nassume goal <= 20\ncheck any(k in 0..5: c - n >= k && goal <= 4 * k)');
    assert.equal(checks[0].formula, '4 * c >= goal + 4 * n');
  });

  it('have a case for each of a few values where the answer is a product', async () => {
    const { checks } = await check(countersOf('share-refresh', '<<0, f>> G !forged'));
    const cases = ['(period == 1 && f < t)', ...[2, 3, 4, 5].map((period) => `(period == ${period} && t > ${period} * f)`)];
    assert.deepEqual(checks[0].formula.split(' || ').sort(), cases);
  });

  it('leave out what the domain implies', async () => {
    const { checks } = await check('param n, f\nassume f <= n\ncheck f <= n + 2 && f > 3 && n > 1');
    assert.deepEqual([checks[0].formula, checks[0].domain], ['f >= 4', 'f <= n']);
  });
});
