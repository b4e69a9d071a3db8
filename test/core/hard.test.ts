import assert from 'node:assert/strict';
import { readFileSync } from 'node:fs';
import { Budget, Engine, verify } from '#core';
import { expand, parse } from '#language';
import { HARD_MODELS } from '../../bench/workloads.js';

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
