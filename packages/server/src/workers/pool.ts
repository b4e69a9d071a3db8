import type { Timer } from '../pause.js';
import type { Answer, Arguments, Job, Source, Task } from './tasks.js';
import { Worker } from './worker.js';

/** A new worker starts with an empty cache, so a job waits this long for a busy one before it gets its own. */
const PATIENCE_MS = 750;

/** All workers but one are ended after this long without work, since each holds a solver's memory. */
const IDLE_MS = 30_000;

export interface JobOptions {
  timeout: number | undefined;
  signal: AbortSignal;
}

interface Waiting {
  job: Job;
  impatient: boolean;
  start(worker: Worker): void;
}

/** Runs jobs on a few workers, so that a hard job for one document does not hold up the others. */
export class Pool {
  private readonly workers = new Set<Worker>();
  private readonly waiting = new Set<Waiting>();
  private shrinking?: Timer;

  constructor(private readonly size: number) {}

  /** Rejects as soon as `signal` is aborted, whatever the worker is doing. */
  run<T extends Task>(source: Source, { timeout, signal }: JobOptions, task: T, ...args: Arguments<T>): Promise<Answer<T>> {
    return new Promise((resolve, reject) => {
      signal.throwIfAborted();
      let worker: Worker | undefined;
      const waiting: Waiting = {
        job: { kind: 'job', source, task, args, timeout },
        impatient: false,
        start: (chosen) => {
          clearTimeout(patience);
          worker = chosen;
          void chosen
            .run(waiting.job)
            .finally(finish)
            .then((answer) => resolve(answer as Answer<T>), reject);
        },
      };
      const patience = setTimeout(() => {
        waiting.impatient = true;
        this.dispatch();
      }, PATIENCE_MS);
      const abort = (): void => {
        clearTimeout(patience);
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
      if (!worker) return;
      this.waiting.delete(waiting);
      waiting.start(worker);
    }
  }

  private workerFor({ job, impatient }: Waiting): Worker | undefined {
    const idle = [...this.workers].filter((worker) => worker.idle);
    if (idle.length > 0) return idle.find((worker) => worker.uri === job.source.uri) ?? idle[0];
    if (this.workers.size >= (impatient ? this.size : 1)) return undefined;
    const worker: Worker = new Worker(() => this.workers.delete(worker));
    this.workers.add(worker);
    return worker;
  }

  private shrink(): void {
    for (const worker of [...this.workers].filter((candidate) => candidate.idle).slice(1)) worker.end('idle');
  }
}
