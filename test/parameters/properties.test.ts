import assert from 'node:assert/strict';
import fc from 'fast-check';
import { Verifier } from '#api';
import { parse, preview } from '#language';
import { forAll } from '../core/support/setting.js';
import { answerAt, files } from './support/random.js';

const verifier = new Verifier();
const GRID = [0, 1, 2, 3, 4].flatMap((x2) => [0, 1, 2, 3].map((x3) => [x2, x3]));

/** The values of a formula's text at some points, by folding constants, which involves no solver. */
function valuesOf(formula, points, numeric) {
  const body = numeric ? formula.replaceAll('none', '-1') : `(${formula}) ? 1 : 0`;
  const file = parse(`const all_[1..${points.length}] = [${points.map((point) => `at(${point})`)}]  def at(x2, x3) = ${body}`);
  const values = JSON.parse(preview(file).value(file.parseResult.value.declarations[0]));
  return values.map((value) => (numeric ? (value < 0 ? 'none' : value) : value === 1));
}

describe('on random models with parameters in guards and counts, the formula', () => {
  it('agrees with enumeration on a grid and with --set at large values, and passes when pasted after expect', async () => {
    let varying = 0;
    const runs = 60;
    await forAll(runs, files, fc.nat(100_000), fc.nat(100_000), async (given, a, b) => {
      const result = await (await verifier.load(given.text)).check('c');
      const numeric = given.binder === 'min' || given.binder === 'max';
      const expected = GRID.map(([x2, x3]) => answerAt(given, x2, x3));
      const inside = valuesOf(result.domain ?? 'true', GRID, false);
      const found = valuesOf(result.formula, GRID, numeric).map((value, place) => (inside[place] ? value : undefined));
      assert.deepEqual(found, expected, result.formula);
      if (result.initial === undefined) varying++;

      const failing = GRID.filter((_, place) => expected[place] === false);
      const { x2 = 0, x3 = 0 } = result.counterexample ?? {};
      if (failing.length > 0) assert.ok(result.status === 'fail' && failing.every((point) => point[0] + point[1] >= x2 + x3));

      const large = [2 * Math.max(a, b) + 1, Math.min(a, b)];
      const fixed = await (await verifier.load(given.text, { set: { x2: large[0], x3: large[1] } })).check('c');
      assert.deepEqual([fixed.initial, fixed.formula], [valuesOf(result.formula, [large], numeric)[0], undefined]);

      const pasted = await verifier.load(`${given.text} expect ${result.formula}`);
      assert.equal((await pasted.check('c')).status, 'pass');
    });
    assert.ok(varying >= runs / 3, `only ${varying} formulas were not constant`);
  });
});
