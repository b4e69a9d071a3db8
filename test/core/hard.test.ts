import assert from 'node:assert/strict';
import { readFileSync } from 'node:fs';
import { Budget, Engine, verify } from '#core';
import { expand, parse } from '#language';
import { HARD_MODELS } from '../../bench/workloads.js';
import { check } from '../../packages/api/src/library.js';
import { VOTE } from '../cli/support/models.js';

/** Whether each check passes, and the steps that all took. Starting Z3 would cost more than any of them does. */
async function run(path) {
  const { model, checks } = expand(parse(readFileSync(path, 'utf8')), {});
  const own = { budget: Budget.of(), solver: { solve: () => assert.fail('Z3 was asked') } };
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
