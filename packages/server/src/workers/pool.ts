import { deepEqual } from 'fast-equals';
import type { Timer } from '../pause.js';
import type { Answer, Arguments, Job, Lane, Source, Task } from './tasks.js';
import { Worker } from './worker.js';

/** One large model leaves room for the other files, and a hard check for a second one and for the model view. */
const MOST_RUNNING: Record<Lane, number> = { typing: 2, verifying: 3 };

/** A new worker starts with an empty cache, so a job waits this long for a busy one before it gets its own. */
const PATIENCE_MS = 750;

/** Typing does not wait longer than this for a worker that is verifying. */
const PROMPT_MS = 100;

/** All workers but one are ended after this long without work, since each holds a solver's memory. */
const IDLE_MS = 30_000;

export interface JobOptions {
  lane: Lane;
  timeout: number | undefined;
  signal: AbortSignal;
}

interface Waiting {
  job: Job;
  /** In milliseconds, as far as its timers have told. */
  waited: number;
  start(worker: Worker): void;
}

/**
 * Runs jobs on a few workers, so that a hard job holds up neither typing nor the other documents. While jobs are quick, one worker
 * does them all, and a check finds its model loaded by the analysis.
 */
export class Pool {
  private readonly workers = new Set<Worker>();
  private readonly waiting = new Set<Waiting>();
  private shrinking?: Timer;

  /** Rejects as soon as `signal` is aborted, whatever the worker is doing. */
  run<T extends Task>(source: Source, { lane, timeout, signal }: JobOptions, task: T, ...args: Arguments<T>): Promise<Answer<T>> {
    return new Promise((resolve, reject) => {
      signal.throwIfAborted();
      let worker: Worker | undefined;
      const waiting: Waiting = {
        job: { kind: 'job', lane, source, task, args, timeout },
        waited: 0,
        start: (chosen) => {
          timers.forEach(clearTimeout);
          worker = chosen;
          void chosen
            .run(waiting.job)
            .finally(finish)
            .then((answer) => resolve(answer as Answer<T>), reject);
        },
      };
      const timers = [PROMPT_MS, PATIENCE_MS].map((waited) =>
        setTimeout(() => {
          waiting.waited = waited;
          this.dispatch();
        }, waited),
      );
      const abort = (): void => {
        timers.forEach(clearTimeout);
        this.waiting.delete(waiting);
        worker?.cancel();
        reject(signal.reason);
      };
      const finish = (): void => {
        signal.removeEventListener('abort', abort);
        clearTimeout(this.shrinking);
        this.shrinking = setTimeout(() => this.shrink(), IDLE_MS);
        this.dispatch();
      };
      signal.addEventListener('abort', abort, { once: true });
      this.waiting.add(waiting);
      this.dispatch();
    });
  }

  forget(uri: string): void {
    for (const worker of this.workers) worker.forget(uri);
  }

  private dispatch(): void {
    for (const waiting of this.waiting) {
      const worker = this.workerFor(waiting);
      if (!worker) continue;
      this.waiting.delete(waiting);
      waiting.start(worker);
    }
  }

  private workerFor({ job: { lane, source }, waited }: Waiting): Worker | undefined {
    const running = [...this.workers].filter((worker) => worker.lane === lane).length;
    if (running >= MOST_RUNNING[lane]) return undefined;
    const idle = [...this.workers].filter((worker) => worker.idle);
    if (idle.length > 0)
      return (
        idle.find((worker) => deepEqual(worker.source, source)) ??
        idle.find((worker) => worker.source?.uri === source.uri) ??
        idle[0]
      );
    if (this.workers.size > 0 && waited < (lane === 'typing' && running === 0 ? PROMPT_MS : PATIENCE_MS)) return undefined;
    const worker: Worker = new Worker(() => this.workers.delete(worker));
    this.workers.add(worker);
    return worker;
  }

  private shrink(): void {
    for (const worker of [...this.workers].filter((candidate) => candidate.idle).slice(1)) worker.end('idle');
  }
}
