import assert from 'node:assert/strict';
import { DiagnosticSeverity } from 'vscode-languageserver-protocol';
import { commands } from '#server/protocol';
import { Client, type ClientOptions } from './support/client.js';
import type { Document } from './support/document.js';
import { door, hard, large } from './support/models.js';
import { allEnded, busySolver, descendants, eventually, hasProc, processWith, solvers, workers } from './support/processes.js';

describe('hard work', () => {
  let client: Client;
  const start = async (options?: ClientOptions) => (client = await Client.start({ settings: { timeout: 3600 }, ...options }));
  afterEach(() => client.stop());

  /** A document whose second check is running, and will not end by itself. */
  async function stuck() {
    await start();
    const document = await client.open(hard);
    document.save();
    await document.until(() => document.statuses.before === 'passed');
    return document;
  }

  async function assertAnswers(document: Document, needle: string) {
    const position = document.positionOf(needle);
    assert.ok(await document.request('textDocument/hover', { position }));
    const { items } = await document.request<{ items: unknown[] }>('textDocument/completion', { position });
    assert.ok(items.length > 0);
  }

  it('shows results check by check, with progress', async () => {
    const document = await stuck();
    assert.deepEqual(document.statuses, { before: 'passed', hard: 'running', after: 'running' });
    assert.deepEqual(await document.titles('check hard'), ['⋯ running', 'Cancel']);
    await client.until(() => client.progress.some(({ message }) => message === 'hard (2 of 3)'));
  });

  it('keeps answering, and verifying other files, during a hard check', async () => {
    const document = await stuck();
    await assertAnswers(document, '-> |halved');
    const other = await client.open(door);
    await other.execute(commands.checkAll);
    assert.deepEqual([other.statuses.enough, document.statuses.hard], ['passed', 'running']);
  });

  it('keeps answering during a large expansion', async () => {
    await start();
    const document = client.openAtOnce(large());
    document.save();
    await document.until(() => true);
    await assertAnswers(document, 'labels |far');
    assert.equal(document.state.phase, 'analysing');
  });

  it('cancels without waiting for the solver, and the next check works', async () => {
    const document = await stuck();
    await document.click('check hard', /Cancel/);
    assert.deepEqual(document.statuses, { before: 'passed', hard: 'undecided', after: 'undecided' });
    assert.deepEqual(await document.titles('check hard'), ['? undecided: cancelled']);
    await client.until(() => client.progress.at(-1)?.kind === 'end');
    await document.execute(commands.check, 'after');
    assert.equal(document.statuses.after, 'passed');
  });

  it('cancels a large expansion, and tries again on the next save', async () => {
    await start();
    const document = client.openAtOnce(large());
    await document.execute(commands.cancel);
    assert.deepEqual([document.state.phase, document.codes], ['invalid', ['undecided']]);
    document.save();
    await document.until(({ phase }) => phase === 'analysing');
  });

  it('cancels from the progress report', async () => {
    const document = await stuck();
    const { token } = await client.until(() => client.progress[0]);
    await client.connection.sendNotification('window/workDoneProgress/cancel', { token });
    await document.until(() => document.statuses.hard === 'undecided');
  });

  it('calls a check that runs out of time undecided, and goes on to the next', async () => {
    await start();
    const document = await client.open(`${hard}check last: true`);
    await document.execute(commands.check, 'before');
    await client.configure({ timeout: 2 });
    await document.execute(commands.check, 'hard', 'last');
    assert.deepEqual([document.statuses.hard, document.statuses.last], ['undecided', 'passed']);
    const undecided = document.diagnostics.filter(({ code }) => code === 'check-undecided');
    assert.deepEqual(
      undecided.map(({ severity }) => severity),
      [DiagnosticSeverity.Warning],
    );
    assert.match(undecided[0].message, /time/);
  });

  it('reports a worker that runs out of memory, and carries on', async () => {
    await start({ env: { NODE_OPTIONS: '--max-old-space-size=64' } });
    const document = await client.open(large());
    assert.deepEqual(document.codes, ['undecided']);
    document.setText(door);
    await document.execute(commands.checkAll);
    assert.equal(document.statuses.enough, 'passed');
  });

  (hasProc ? describe : describe.skip)('processes', () => {
    it('a cancelled solver stops working', async () => {
      const document = await stuck();
      const solver = await busySolver(client);
      await document.execute(commands.cancel);
      await allEnded([solver]);
    });

    for (const victim of ['solver', 'worker']) {
      it(`if the ${victim} is killed, the check is undecided and the next one works`, async () => {
        const document = await stuck();
        const solver = await busySolver(client);
        process.kill(victim === 'solver' ? solver.pid : solver.parent, 'SIGKILL');
        await document.verified();
        assert.deepEqual(document.statuses, { before: 'passed', hard: 'undecided', after: 'passed' });
        await allEnded([solver]);
      });
    }

    it('a worker that does not stop is replaced, and its solver ends', async () => {
      const document = await stuck();
      const solver = await busySolver(client);
      process.kill(solver.parent, 'SIGSTOP');
      await document.execute(commands.cancel);
      await document.execute(commands.check, 'after');
      assert.equal(document.statuses.after, 'passed');
      process.kill(solver.parent, 'SIGCONT');
      await allEnded([solver, { ...solver, pid: solver.parent }]);
    });

    it('typing in a large model leaves no process behind', async () => {
      await start();
      const document = await client.open(door);
      for (let n = 1; n <= 4; n++) {
        const before = new Map(descendants(client).map(({ pid, ticks }) => [pid, ticks]));
        document.setText(large(n));
        await eventually(() => descendants(client).some(({ pid, ticks }) => ticks - (before.get(pid) ?? 0) > 70));
      }
      document.setText(door);
      assert.deepEqual(await document.analysed(), []);
      await eventually(() => descendants(client).length <= 4 && descendants(client).every(({ zombie }) => !zombie));
    });

    const endings = {
      'shuts down': () => client.stop(),
      'loses its client': () => client.process.stdin.end(),
      'is killed': () => client.process.kill('SIGKILL'),
    };
    for (const [ending, end] of Object.entries(endings)) {
      it(`nothing outlives a server that ${ending}`, async () => {
        await stuck();
        await busySolver(client);
        const all = [processWith(client.process.pid!)!, ...descendants(client)];
        await end();
        await allEnded(all);
        await eventually(() => client.process.exitCode !== null || client.process.signalCode !== null);
      });
    }

    it('memory stays flat over 500 rounds of editing and saving', async function () {
      this.timeout(600_000);
      // The 500 texts, at two bytes a character, would overflow this heap, so a server or a worker that kept them would die.
      await start({ env: { NODE_OPTIONS: '--max-old-space-size=80' } });
      const comment = `/* ${'ж'.repeat(95_000)} */`;
      const document = await client.open(door);
      const pids = () => workers(client).map(({ pid }) => pid);
      const solverMemory = () => Math.max(0, ...solvers(client).map(({ megabytes }) => megabytes));
      let early = { workers: [0], memory: 0 };
      for (let round = 1; round <= 500; round++) {
        // Those who push must be one more than those who hold in an even round, and two or more in an odd one.
        const margin = round % 2 === 0 ? round - 1 : round + 1;
        document.setText(comment + door.replace('push > hold', `${round} * push > ${round} * hold + ${margin}`));
        document.save();
        await document.verified();
        assert.equal(document.statuses.few, round % 2 === 0 ? 'failed' : 'passed');
        client.states.length = 0;
        if (round === 100) early = { workers: pids(), memory: solverMemory() };
      }
      assert.ok(
        pids().every((pid) => early.workers.includes(pid)),
        'A worker was replaced.',
      );
      assert.ok(solverMemory() < early.memory + 100, `A solver grew from ${early.memory} MB to ${solverMemory()} MB.`);
    });
  });
});
