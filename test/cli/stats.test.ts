import assert from 'node:assert/strict';
import { Engine } from '#core';
import { Runner } from '../../packages/api/src/run.js';
import { Printer } from '../../packages/cli/src/terminal/printer.js';
import { hdmas } from './support/command.js';
import { VOTE } from './support/models.js';

describe('--stats', () => {
  // Only `open` has a choice. One linear atom needs no replies, and more agents than have already won need no new answer.
  const input = `${VOTE}check first: <<500, 300>> X passed\ncheck more: <<600, 300>> X passed\n`;

  it("shows each check's questions and who answered them", () => {
    const { stdout } = hdmas(['check', '-', '--stats'], { input });
    assert.match(stdout, /first .*\n +[\d.]+ m?s: 1 question, .*0 calls to Z3.*\n +1 by reductions +[\d.]+ m?s\n/);
    assert.match(stdout, /more .*\n.*1 question, 0 searches.*\n +1 by memory /);
  });

  it('is in the JSON only when asked for', () => {
    const statsWith = (...flags) =>
      JSON.parse(hdmas(['check', '-', '--json', ...flags], { input }).stdout).files[0].checks[0].stats;
    assert.deepEqual([statsWith('--stats').methods[0].method, statsWith()], ['reductions', undefined]);
  });
});

describe('an internal error', () => {
  const defect = new Error('Two methods disagree.');
  const run = () => new Runner(new Engine(), undefined).run({}, () => Promise.reject(defect));

  it('is shown as a bug, and not as undecided', async () => {
    const { unknown, internalError } = await run();
    let shown = '';
    new Printer({ write: (text) => (shown += text) }).result({
      result: { name: 'safe', status: 'unknown', summary: unknown, internalError },
    });
    assert.match(shown, /BUG.*safe.*bug in HDMAS.*Two methods disagree/);
  });

  it('has its stack written under HDMAS_DEBUG', async () => {
    const [written, { error }, before] = [[], console, process.env.HDMAS_DEBUG];
    console.error = (what) => written.push(what);
    try {
      for (const value of ['', '1']) {
        process.env.HDMAS_DEBUG = value;
        await run();
      }
    } finally {
      console.error = error;
      process.env.HDMAS_DEBUG = before ?? '';
    }
    assert.deepEqual(written, [defect]);
  });
});
