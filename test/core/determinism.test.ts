import assert from 'node:assert/strict';
import { setTimeout as sleep } from 'node:timers/promises';
import fc from 'fast-check';
import { Budget, Engine } from '#core';
import { pigeons } from '../solver/support/conditions.js';
import { distributions } from './support/enumerate.js';
import { all, comparison, guards, linear } from './support/guards.js';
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
      { kind: 'overlap', state: 0, transitions: [0, 1], witness: { parameters: new Map(), distribution: new Map() } },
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
