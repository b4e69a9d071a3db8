import assert from 'node:assert/strict';
import { readFileSync } from 'node:fs';
import { Budget, Engine, verify } from '#core';
import { HARD_MODELS, expanded } from '../../bench/workloads.js';
import { check } from '../../packages/api/src/library.js';
import { VOTE } from '../cli/support/models.js';

/** Whether each check passes, and the steps that all took. Starting Z3 would cost more than any of them does. */
async function run(path) {
  const own = { budget: Budget.of(), solver: { solve: () => assert.fail('Z3 was asked') } };
  const { model, checks } = await expanded(path, own);
  const { checker } = await new Engine().open(model, own);
  const passed = [];
  for (const { check } of checks) passed.push((await verify(checker, check, own)).passed);
  return { passed, steps: own.budget.tally.steps };
}

describe('the hard models', () => {
  for (const path of HARD_MODELS)
    it(`${path} meets its expectations`, async () => assert.deepEqual(new Set((await run(path)).passed), new Set([true])));

  it('take the same steps on a machine that is a hundred times slower', async () => {
    const path = 'bench/hard/two-thirds.hdmas';
    const [quick, now] = [await run(path), performance.now.bind(performance)];
    const started = now();
    performance.now = () => started + 100 * (now() - started);
    try {
      assert.deepEqual(await run(path), quick);
    } finally {
      delete performance.now;
    }
  });
});

describe('a law that rests on a question being lost', () => {
  // 2 * f outvote f + 3 from f = 4 on, and tie f + 4 from there too.
  const WINS = '<<2 * f, f + 3>> X passed';
  for (const body of [`!${WINS}`, `(${WINS} <=> passed)`, `<<0, 0>> (X passed <=> ${WINS})`, '[[f + 4, 2 * f]] X passed']) {
    it(`fails where that question is first won: ${body}`, async () => {
      const { checks } = await check(`${VOTE}check forall f ${body}`, { set: { NEED: 1 } });
      assert.deepEqual(checks[0].counterexample, { f: 4 });
    });
  }
});

describe('a threshold with a long period', () => {
  const text = readFileSync('bench/hard/two-of-three.hdmas', 'utf8').replace(/^check.*/m, 'param n\ncheck min c <<c, n>> F won');
  // The opponent takes the two districts that are cheapest to take, and the third needs as many votes as the dearer of them.
  const votesFor = (cost) => (cost === 0 ? 0 : Math.max(1, Math.ceil((67 * (cost - 1)) / 33)));
  const least = (n) =>
    Math.min(...Array.from({ length: ((n + 1) >> 1) + 1 }, (_, low) => votesFor(low) + 2 * votesFor(n + 1 - low)));

  it('is exact, and comes with the bounds that it stays between', async () => {
    const [{ formula, notes }] = (await check(text)).checks;
    const sizes = [...Array(200).keys(), 1000, 12_345];
    const pasted = await check(sizes.map((n) => `check at(${n}) == ${least(n)}`).join('\n') + `\ndef at(n) = ${formula}`);
    assert.equal(pasted.status, 'pass');
    const offsets = sizes.map((n) => least(n) - Math.floor((67 * n) / 22));
    const [low, high] = [-Math.min(...offsets), Math.max(...offsets)];
    assert.deepEqual(notes, [`c is always between \`67 * n / 22 - ${low}\` and \`67 * n / 22 + ${high}\`.`]);
  });
});
