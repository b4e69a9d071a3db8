import assert from 'node:assert/strict';
import { spawn } from 'node:child_process';
import { once } from 'node:events';
import { readFileSync } from 'node:fs';
import { setTimeout as sleep } from 'node:timers/promises';
import { Budget, Undecided, arithmetic as a } from '#core';
import { Z3Solver } from '#solver';
import { GAVE_UP, takeTurns } from '../../packages/core/src/decide/budget.js';
import { askSolver } from '../../packages/core/src/decide/solver.js';
import { distributions } from '../core/support/enumerate.js';
import { all, comparison, guards, linear } from '../core/support/guards.js';
import { Comparisons, forAll } from '../core/support/setting.js';
import { easy, pigeons } from './support/conditions.js';

const request = (condition, rest = {}) => ({ condition, method: 'smt', milliseconds: Infinity, abandoned: () => false, ...rest });

/** A process that has ended but that nobody has collected counts as gone. */
function isRunning(pid) {
  try {
    process.kill(pid, 0);
    return process.platform !== 'linux' || !/\) Z /.test(readFileSync(`/proc/${pid}/stat`, 'utf8'));
  } catch {
    return false;
  }
}

async function untilGone(pid) {
  while (isRunning(pid)) await sleep(20);
}

describe('Z3', () => {
  let pid;
  const solver = new Z3Solver({ onProcess: (id) => (pid = id ?? pid) });
  after(() => solver.dispose());
  const assertWorks = async () =>
    assert.deepEqual(await solver.solve(request(easy)), { kind: 'sat', values: new Map([[a.counter(0), 10n ** 20n]]) });

  it('reads every kind of condition as enumeration does', async () => {
    const comparisons = new Comparisons();
    await forAll(80, guards([0, 1], { presburger: true, size: 4, depth: 1 }), (g) =>
      comparisons.add(async (milliseconds) => {
        const { condition } = all([g, comparison(linear([1, 1]), '<=', linear([], 4))]);
        const { kind, values } = await solver.solve(request(condition, { method: 'qsat', milliseconds }));
        if (values) assert.ok(g.test([0, 1].map((id) => Number(values.get(a.counter(id)) ?? 0n))));
        return [{ sat: true, unsat: false }[kind], distributions([0, 1], 4, 2).some(g.test)];
      }),
    );
    await comparisons.finish();
  });

  it('runs out of time on a hard question, and answers the next', async () => {
    assert.deepEqual(await solver.solve(request(pigeons, { milliseconds: 200 })), { kind: 'out-of-time' });
    await assertWorks();
  });

  it('waits longer for an interrupt to be obeyed each time that it was not', async () => {
    const fresh = new Z3Solver({ onProcess: (id) => (running = id) });
    let running;
    // Each process is frozen for longer than the first is given, as on a machine that is too busy to run it.
    do {
      await fresh.solve(request(easy));
      const [frozen, answer] = [running, fresh.solve(request(pigeons, { milliseconds: 1 }))];
      process.kill(frozen, 'SIGSTOP');
      await sleep(700);
      if (running === frozen) process.kill(frozen, 'SIGCONT');
      assert.deepEqual(await answer, { kind: 'out-of-time' });
    } while (running === undefined);
    fresh.dispose();
  });

  it('is ended when a question is abandoned, and so is the wait behind it', async () => {
    await assertWorks();
    const working = pid;
    let [first, second] = [false, false];
    const answers = [
      solver.solve(request(pigeons, { abandoned: () => first })),
      solver.solve(request(easy, { abandoned: () => second })),
    ];
    second = true;
    assert.deepEqual(await answers[1], { kind: 'out-of-time' });
    first = true;
    assert.deepEqual(await answers[0], { kind: 'out-of-time' });
    await untilGone(working);
    await assertWorks();
  });

  it('reports a crash when it is killed, and is replaced', async () => {
    await assertWorks();
    const answer = solver.solve(request(pigeons));
    await sleep(100);
    process.kill(pid, 'SIGKILL');
    assert.equal((await answer).kind, 'crashed');
    await assertWorks();
  });

  it('dies with its parent, even if that is killed in the middle of a question', async () => {
    const parent = spawn(process.execPath, ['--import', 'tsx', 'test/solver/support/parent.ts'], {
      stdio: ['ignore', 'pipe', 'inherit'],
    });
    const child = Number(String((await once(parent.stdout, 'data'))[0]));
    assert.ok(isRunning(child));
    parent.kill('SIGKILL');
    await untilGone(child);
  });
});

describe('what the engine makes of a solver', () => {
  const asking = (answer, limits) => {
    const solver = { solve: () => sleep(5, answer) };
    return takeTurns(Budget.of(limits), 10, [(budget) => askSolver(easy, 'smt', { solver, budget })]);
  };

  it('unknown is undecided', () => assert.rejects(asking({ kind: 'unknown' }), Undecided));
  it('a crash is undecided', () => assert.rejects(asking({ kind: 'crashed', reason: 'gone' }), new Undecided('gone')));
  it('a time-out is undecided', () => assert.rejects(asking({ kind: 'out-of-time' }, { seconds: 0.05 }), /time limit of 0.05 s/));
  it('a solution that is none is undecided', () =>
    assert.rejects(asking({ kind: 'sat', values: new Map([[a.counter(0), 1n]]) }), Undecided));

  it('a method that stalls or gives up makes way for the next', async () => {
    const stalls = async (turn) => {
      for (;;) await turn.pause();
    };
    assert.equal(await takeTurns(Budget.of(), 5, [stalls, async () => GAVE_UP, async () => a.TRUE]), a.TRUE);
  });
});
