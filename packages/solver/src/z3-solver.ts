/** Z3 in a program of its own, which starts when it is first needed, and is killed and replaced when it does not obey. */
import type { Solver, SolverAnswer, SolverRequest } from '#core';
import { type Program, start } from '#platform';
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
  private child: Program<Order> | undefined;
  /** The task that is running. */
  private current: { onReport(report: Report): void; onEnd(): void } | undefined;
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

    return new Promise((resolve) => {
      let deadline = Infinity;
      let interrupted = false;
      const begin = (): void => {
        deadline = performance.now() + milliseconds;
        child.send({ script, method, names });
      };
      const finish = (answer: SolverAnswer, healthy: boolean): void => {
        clearInterval(poll);
        this.current = undefined;
        if (!healthy) this.kill();
        else if (interrupted) this.disobeyed = 0;
        resolve(answer);
      };
      const onEnd = (): void => finish({ kind: 'crashed', reason: 'the solver was killed or ran out of memory' }, false);
      const onReport = (report: Report): void => {
        if (report.kind === 'ready') begin();
        else if (report.kind === 'sat')
          finish({ kind: 'sat', values: new Map(variables.map((id, i) => [id, BigInt(report.values[i])])) }, true);
        else if (report.kind === 'error') finish({ kind: 'crashed', reason: `the solver failed (${report.message})` }, false);
        else finish({ kind: report.kind === 'unknown' && interrupted ? 'out-of-time' : report.kind }, true);
      };
      // This also keeps Node alive while Z3 works.
      const poll = setInterval(() => {
        const late = performance.now() - deadline;
        const overdue = late > Math.max(LEAST_GRACE_MILLISECONDS, this.startUp) * 2 ** this.disobeyed;
        if (overdue) this.disobeyed++;
        if (overdue || abandoned()) return finish({ kind: 'out-of-time' }, false);
        if (late < 0) return;
        interrupted = true;
        child.send('interrupt');
      }, POLL_MILLISECONDS);
      this.current = { onReport, onEnd };
      if (this.ready) begin();
    });
  }

  private start(): Program<Order> {
    const started = performance.now();
    // One that has been killed may still be heard.
    const child: Program<Order> = start<Order, Report>('solver', {
      onMessage: (report) => {
        if (this.child !== child) return;
        if (report.kind === 'ready') [this.ready, this.startUp] = [true, performance.now() - started];
        this.current?.onReport(report);
      },
      onEnd: () => void (this.child === child && this.kill()),
    });
    this.child = child;
    this.options.onProcess?.(child.pid);
    return child;
  }

  private kill(): void {
    if (this.child === undefined) return;
    this.child.end();
    this.child = undefined;
    this.ready = false;
    this.options.onProcess?.(undefined);
    this.current?.onEnd();
  }
}
