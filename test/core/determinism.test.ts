import assert from 'node:assert/strict';
import { setTimeout as sleep } from 'node:timers/promises';
import fc from 'fast-check';
import { Budget, Engine } from '#core';
import { pigeons } from '../solver/support/conditions.js';
import { distributions } from './support/enumerate.js';
import { all, comparison, extreme, guards, linear, linearTerms, remainder } from './support/guards.js';
import { context, forAll } from './support/setting.js';

const MOST = 9;
/** In the order of the contract: fewest agents, then least counts in the actions' order. */
const POINTS = distributions([0, 1], MOST, 2).sort((x, y) => x[0] + x[1] - y[0] - y[1] || x[0] - y[0]);

function modelOf(transitions) {
  const state = (name, own) => ({
    name,
    labels: [],
    available: [[0, 1]],
    transitions: own.map((each, site) => ({ ...each, text: '', site })),
  });
  const sink = (target) => state(`s${target}`, [{ guard: 'otherwise', target }]);
  return {
    actions: ['x0', 'x1'],
    types: [],
    propositions: [],
    parameters: [],
    initial: 0,
    states: [state('s0', transitions), sink(1), sink(2)],
  };
}

/** The witness as a vector, if it is small enough for the enumeration to see. */
function visible(fault) {
  const x = fault && [0, 1].map((action) => Number(fault.witness.distribution.get(action) ?? 0n));
  return x && x[0] + x[1] <= MOST ? x : undefined;
}

describe('the determinism check', () => {
  const pinned = fc
    .tuple(fc.nat(4), guards([0, 1], { depth: 0 }))
    .map(([n, g]) => all([comparison(linear([1]), '==', linear([], n)), g]));
  const guard = fc.oneof(guards([0, 1], { depth: 1, size: 5, presburger: true }), pinned);
  const engine = new Engine();

  it('finds each overlap and gap with its smallest witness, whatever it has seen before', () =>
    forAll(300, fc.array(fc.record({ g: guard, target: fc.nat(2) }), { maxLength: 4 }), async (cases) => {
      for (const shift of [0, 1]) {
        const targets = cases.map(({ target }, i) => (target + shift * i) % 3);
        const { findings, checker } = await engine.open(
          modelOf(cases.map(({ g }, i) => ({ guard: g.condition, target: targets[i] }))),
          context(),
        );
        assert.equal(checker === undefined, findings.faults.length > 0);
        assert.deepEqual(
          visible(findings.faults.find(({ kind }) => kind === 'gap')),
          POINTS.find((x) => !cases.some(({ g }) => g.test(x))),
        );
        for (const [j, second] of cases.entries()) {
          for (const [i, first] of cases.slice(0, j).entries()) {
            const fault = findings.faults.find(({ transitions }) => String(transitions) === `${i},${j}`);
            assert.deepEqual(
              visible(fault),
              POINTS.find((x) => targets[i] !== targets[j] && first.g.test(x) && second.g.test(x)),
            );
          }
        }
      }
    }));

  // Each term has four values, so a full table of guards `e == x && f == y` is deterministic. Slips then spoil it.
  const termOver = (over) =>
    fc.tuple(linearTerms(over, 2), fc.boolean()).map(([t, wraps]) => {
      return wraps ? remainder(t, 4) : extreme('max', [linear([], 0), extreme('min', [t, linear([], 3)])]);
    });
  const terms = fc.oneof(fc.tuple(termOver([0]), termOver([1])), fc.tuple(termOver([0, 1]), termOver([0, 1])));
  const slip = fc.record({ row: fc.nat(15), x: fc.nat(4), relation: fc.constantFrom('==', '==', '==', '>=') });

  it('finds the gaps, overlaps and dead rows in a table of guards', () =>
    forAll(120, terms, fc.array(slip, { maxLength: 2 }), async ([e, f], slips) => {
      const rows = Array.from({ length: 16 }, (_, row) => {
        const { x, relation } = slips.find((each) => each.row === row) ?? { x: row >> 2, relation: '==' };
        return all([comparison(e, relation, linear([], x)), comparison(f, '==', linear([], row % 4))]);
      });
      const model = modelOf(rows.map((g, row) => ({ guard: g.condition, target: row % 3 })));
      const { faults, liveSites } = (await engine.open(model, context())).findings;
      const points = distributions([0, 1], 40, 2).map((x) => [...rows.keys()].filter((row) => rows[row].test(x)));
      const pairs = points.flatMap((met) =>
        met.flatMap((j) => met.filter((i) => i < j && i % 3 !== j % 3).map((i) => `${i},${j}`)),
      );
      assert.deepEqual(
        new Set(faults.map(({ kind, transitions }) => String(transitions ?? kind))),
        new Set([...pairs, ...(points.some((met) => met.length === 0) ? ['gap'] : [])]),
      );
      // The other two states use site 0.
      assert.deepEqual(liveSites, new Set([0, ...points.flat()]));
    }));

  const above = (n) => comparison(linear([1]), '>', linear([], n)).condition;
  const never = all([comparison(linear([1]), '>', linear([0, 1])), comparison(linear([0, 1]), '>', linear([2]))]).condition;

  it('minds a stray target only if its guard can hold', async () => {
    const open = (guard) =>
      engine.open(
        modelOf([
          { guard, target: undefined },
          { guard: 'otherwise', target: 1 },
        ]),
        context(),
      );
    assert.deepEqual((await open(above(2))).findings.faults, [
      { kind: 'stray-target', state: 0, transition: 0, witness: { parameters: new Map(), distribution: new Map([[0, 3n]]) } },
    ]);
    assert.deepEqual((await open(never)).findings.faults, []);
  });

  it('needs no answer on a guard that is too hard, if the other case is `otherwise`', async () => {
    const silent = { solve: ({ milliseconds }) => sleep(Math.min(milliseconds, 100), { kind: 'out-of-time' }) };
    const transitions = [
      { guard: pigeons, target: 1 },
      { guard: 'otherwise', target: 2 },
    ];
    const { findings } = await new Engine().open(modelOf(transitions), { ...context(), solver: silent });
    assert.deepEqual(findings.faults, []);
  });

  it('is undecided if a guard that is too hard may overlap another', async () => {
    const transitions = [
      { guard: pigeons, target: 1 },
      { guard: above(2), target: 2 },
      { guard: 'otherwise', target: 2 },
    ];
    const { findings, checker } = await new Engine().open(modelOf(transitions), {
      ...context(),
      budget: Budget.of({ seconds: 0.3 }),
    });
    assert.deepEqual([findings.faults.map(({ kind }) => kind), checker], [['undecided'], undefined]);
  });

  it('finds that two fallbacks overlap', async () => {
    const { findings } = await engine.open(modelOf([1, 2].map((target) => ({ guard: 'otherwise', target }))), context());
    assert.deepEqual(findings.faults, [
      {
        kind: 'overlap',
        state: 0,
        transitions: [0, 1],
        targets: [1, 2],
        witness: { parameters: new Map(), distribution: new Map() },
      },
    ]);
  });

  it('does not reach a state through a guard that cannot hold', async () => {
    const { findings } = await engine.open(
      modelOf([
        { guard: 'otherwise', target: 1 },
        { guard: never, target: 2 },
      ]),
      context(),
    );
    assert.deepEqual(findings.unreachable, [2]);
    assert.deepEqual([...findings.liveSites], [0]);
  });
});
