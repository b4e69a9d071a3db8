/** Z3 in a child process, which starts when it is first needed, and is killed and replaced when it does not obey. */
import type * as Processes from 'node:child_process';
import { createRequire } from 'node:module';
import type { Solver, SolverAnswer, SolverRequest } from '#core';
import type { Order, Report, Task } from './messages.js';
import { scriptOf } from './smtlib.js';

export interface Z3Options {
  /** Told the id of each process as it starts, and undefined when it is gone. */
  readonly onProcess?: (pid: number | undefined) => void;
}

/** A query that is SMT-LIB already. A solution has no values. */
export interface ScriptRequest extends Omit<SolverRequest, 'condition' | 'method'> {
  readonly script: string;
  readonly method: Task['method'];
}

const POLL_MILLISECONDS = 25;
/** An interrupted Z3 gets as long to stop as a restart would cost, and at least this. */
const LEAST_GRACE_MILLISECONDS = 500;

export class Z3Solver implements Solver {
  private child: Processes.ChildProcess | undefined;
  private ready = false;
  /** Z3 runs one task at a time. */
  private queue: Promise<unknown> = Promise.resolve();
  private disposed = false;
  /** How long the last process took to start. That grows with the load on the machine, as the time to obey does. */
  private startUp = 0;
  /** How many in a row were killed for not obeying. Each doubles the wait, so a slow machine cannot kill them for ever. */
  private disobeyed = 0;

  constructor(private readonly options: Z3Options = {}) {}

  solve(request: SolverRequest | ScriptRequest): Promise<SolverAnswer> {
    return new Promise((resolve) => {
      // A request that is abandoned while it waits must not wait on.
      const watch = setInterval(() => request.abandoned() && resolve({ kind: 'out-of-time' }), POLL_MILLISECONDS);
      this.queue = this.queue
        .then(() => this.run(request))
        .catch((error: unknown): SolverAnswer => ({ kind: 'crashed', reason: `the solver could not be run (${String(error)})` }))
        .then((answer) => {
          clearInterval(watch);
          resolve(answer);
        });
    });
  }

  dispose(): void {
    this.disposed = true;
    this.kill();
  }

  private run(request: SolverRequest | ScriptRequest): Promise<SolverAnswer> | SolverAnswer {
    const { method, milliseconds, abandoned } = request;
    if (this.disposed) return { kind: 'crashed', reason: 'the solver was shut down' };
    if (abandoned()) return { kind: 'out-of-time' };
    const { script, variables, names } =
      'script' in request ? { ...request, variables: [], names: [] } : scriptOf(request.condition);
    const child = this.child ?? this.start();
    const send = (order: Order): void => void child.send(order, () => undefined);

    return new Promise((resolve) => {
      let deadline = Infinity;
      let interrupted = false;
      const begin = (): void => {
        deadline = performance.now() + milliseconds;
        send({ script, method, names });
      };
      const finish = (answer: SolverAnswer, healthy: boolean): void => {
        clearInterval(poll);
        child.off('message', onReport).off('exit', onExit).off('error', onExit);
        if (!healthy) this.kill();
        else if (interrupted) this.disobeyed = 0;
        resolve(answer);
      };
      const onExit = (): void => finish({ kind: 'crashed', reason: 'the solver was killed or ran out of memory' }, false);
      const onReport = (report: Report): void => {
        if (report.kind === 'ready') begin();
        else if (report.kind === 'sat')
          finish({ kind: 'sat', values: new Map(variables.map((id, i) => [id, BigInt(report.values[i])])) }, true);
        else if (report.kind === 'error') finish({ kind: 'crashed', reason: `the solver failed (${report.message})` }, false);
        else finish({ kind: report.kind === 'unknown' && interrupted ? 'out-of-time' : report.kind }, true);
      };
      const poll = setInterval(() => {
        const late = performance.now() - deadline;
        const overdue = late > Math.max(LEAST_GRACE_MILLISECONDS, this.startUp) * 2 ** this.disobeyed;
        if (overdue) this.disobeyed++;
        if (overdue || abandoned()) return finish({ kind: 'out-of-time' }, false);
        if (late < 0) return;
        interrupted = true;
        send('interrupt');
      }, POLL_MILLISECONDS);
      child.on('message', onReport).on('exit', onExit).on('error', onExit);
      if (this.ready) begin();
    });
  }

  private start(): Processes.ChildProcess {
    const started = performance.now();
    // Most runs never get here, and need not load what it takes to start a process.
    const require = createRequire(import.meta.url);
    const { fork } = require('node:child_process') as typeof Processes;
    const child = fork(require.resolve('#dist/z3/process.js'), [], {
      execArgv: [],
      // Inside VS Code the executable is Electron, which acts as Node only when told to.
      env: { ...process.env, ELECTRON_RUN_AS_NODE: '1', NODE_OPTIONS: '' },
      stdio: ['ignore', 'ignore', 'ignore', 'ipc'],
    });
    const forget = (): void => void (this.child === child && this.kill());
    child
      .once('message', () => {
        this.ready = this.child === child;
        this.startUp = performance.now() - started;
      })
      .on('exit', forget)
      .on('error', forget);
    // An idle solver does not keep its parent alive. While it works, the polling does.
    child.unref();
    child.channel?.unref();
    this.child = child;
    this.options.onProcess?.(child.pid);
    return child;
  }

  private kill(): void {
    if (this.child === undefined) return;
    this.child.kill('SIGKILL');
    this.child = undefined;
    this.ready = false;
    this.options.onProcess?.(undefined);
  }
}
