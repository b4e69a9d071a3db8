import assert from 'node:assert/strict';
import fc from 'fast-check';
import { Budget, Undecided, assign, nf, piecewise, verify } from '#core';
import { Baseline, OutOfTime } from '../../bench/baseline/algorithm.js';
import { truthOf } from './support/enumerate.js';
import { guards } from './support/guards.js';
import { SATURATION, asBooleans, checkerOf, closed, formulas, isAccepted, models, saturating, shown } from './support/models.js';
import { Comparisons, context, forAll, solver, sumOf } from './support/setting.js';

const linearGuards = guards([0, 1], { depth: 1 });
const presburgerGuards = guards([0, 1], { depth: 1, size: 4, presburger: true });

async function assertAgrees(model, formula, bound) {
  const expected = truthOf(model, formula, bound);
  for (const enumerates of [false, true])
    assert.deepEqual(asBooleans(await (await checkerOf(model, enumerates)).extension(formula, context())), expected);
}

describe('the checker agrees with an enumeration of moves and strategies', () => {
  it('for fixed counts', () => forAll(400, models(linearGuards, { size: 4 }), formulas({ most: 5 }).map(shown), assertAgrees));

  it('for fixed teams and Presburger guards', () =>
    forAll(150, models(presburgerGuards, { types: 2 }), formulas({ types: 2 }).map(shown), assertAgrees));

  it('for quantifiers, where larger counts change nothing', () =>
    forAll(
      200,
      models(saturating),
      closed(formulas({ ours: ['c'], theirs: ['n'], quantifiers: ['c', 'n'] }), ['c', 'n']),
      (model, formula) => assertAgrees(model, formula, SATURATION),
    ));

  it('for quantifiers over types, where larger counts change nothing', () =>
    forAll(
      60,
      models(saturating, { types: 2 }),
      closed(formulas({ types: 2, ours: ['c', 'd'], theirs: ['n'] }), ['c', 'd', 'n']),
      (model, formula) => assertAgrees(model, formula, SATURATION),
    ));

  const sum = sumOf('f', [2, 'g', 0]);
  it('for linked variables among others, where larger counts change nothing', () =>
    forAll(
      100,
      models(saturating),
      closed(formulas({ ours: ['f', 'c', sum], theirs: ['f', 'g', 'n'], quantifiers: ['c', 'n'] }), ['f', 'g', 'c', 'n']),
      (model, formula) => assertAgrees(model, formula, SATURATION),
    ));

  const LOOK_UP_TO = 5;
  const upTo = (model, body, variable) =>
    Array.from({ length: LOOK_UP_TO + 1 }, (_, n) => truthOf(model, assign(body, variable, BigInt(n))));

  for (const [name, types, guard] of [
    ['linear guards', 1, linearGuards],
    ['types and Presburger guards', 2, guards([0, 1], { depth: 0, size: 3, presburger: true })],
  ]) {
    const laws = formulas({ types, most: 2, ours: ['f', [2, 'f', 1]], theirs: ['f', [1, 'f', 1]] }).map((body) =>
      shown({ kind: 'forall', variable: 'f', body }),
    );
    it(`on the smallest value that breaks a law, with ${name}`, () =>
      forAll(types === 1 ? 150 : 40, models(guard, { types }), laws, async (model, law) => {
        const checker = await checkerOf(model);
        const { witnesses } = await checker.quantifierBlock(law, context());
        const rows = upTo(model, law.body, 'f');
        for (const [state, witness] of witnesses.entries()) {
          const first = witness?.get('f') ?? Infinity;
          assert.equal(
            first <= LOOK_UP_TO ? Number(first) : -1,
            rows.findIndex((row) => !row[state]),
          );
          if (witness) assert.equal((await checker.extension(assign(law.body, 'f', first), context()))[state], 0);
        }
      }));
  }

  for (const [kind, sides] of [
    ['min', { ours: ['v', 'v'] }],
    ['max', { theirs: ['v', 'v'] }],
  ]) {
    it(`for ${kind}`, () =>
      forAll(
        150,
        models(linearGuards),
        formulas(sides)
          .map((body) => shown({ kind, variable: 'v', body }))
          .filter(isAccepted),
        async (model, query) => {
          const { answers } = await verify(await checkerOf(model), { name: '', query }, context());
          const amounts = answers.map(({ amount }) => piecewise.constantAmount(amount));
          const holdsAt = (amount, n) =>
            amount === 'unbounded' || (amount !== 'none' && (kind === 'min' ? n >= amount : n <= amount));
          upTo(model, query.body, 'v').forEach((row, n) =>
            assert.deepEqual(
              amounts.map((amount) => holdsAt(amount, n)),
              row,
            ),
          );
        },
      ));
  }
});

describe('the checker', () => {
  const quantified = closed(formulas({ ours: ['c', 'c'], theirs: ['n', 'n'], depth: 1 }), ['c', 'n']);

  it("agrees with the paper's algorithm under every prefix", async () => {
    const comparisons = new Comparisons();
    await forAll(40, models(guards([0, 1], { depth: 0, size: 4 })), quantified, (model, formula) =>
      comparisons.add(async (milliseconds) => [
        asBooleans(await (await checkerOf(model)).extension(formula, context())),
        // It asks a question for each state and round.
        await new Baseline(model.source, solver, performance.now() + 20 * milliseconds)
          .globalMC(nf(formula))
          .catch((error) => assert.ok(error instanceof OutOfTime)),
      ]),
    );
    await comparisons.finish();
  });

  it('gives no verdict when it is stopped at any point, and keeps nothing wrong from such a run', () =>
    forAll(
      150,
      models(linearGuards, { size: 4 }),
      formulas({ most: 5 }).map(shown),
      fc.nat(12),
      async (model, formula, looks) => {
        const checker = await checkerOf(model);
        const signal = {
          get aborted() {
            return looks-- <= 0;
          },
        };
        const expected = truthOf(model, formula);
        const outcome = await checker.extension(formula, { solver, budget: Budget.of({ signal }) }).catch((error) => error);
        if (!(outcome instanceof Undecided)) assert.deepEqual(asBooleans(outcome), expected);
        assert.deepEqual(asBooleans(await checker.extension(formula, context())), expected);
      },
    ));
});
