import { ErrorCodes, ResponseError } from 'vscode-languageserver';
import { start } from '#platform';
import type { Timer } from '../pause.js';
import type { FromWorker, Job, Lane, Source, ToWorker } from './tasks.js';

/** How long a cancelled job may go on before its worker is ended. Parsing and expansion cannot always stop. */
const GRACE_MS = 500;

interface Running {
  lane: Lane;
  resolve(value: unknown): void;
  reject(error: Error): void;
  started: boolean;
  cancelled: boolean;
  grace?: Timer;
}

/** The server's handle on one worker. */
export class Worker {
  /** That of the latest job, which is probably still loaded. */
  source: Source | undefined;
  private running: Running | undefined;
  private ended = false;
  private readonly host = start<ToWorker, FromWorker>('checker', {
    onMessage: (message) => this.receive(message),
    onEnd: (reason) => this.end(`the checker ${reason}`),
  });

  constructor(private readonly onEnd: () => void) {}

  get idle(): boolean {
    return this.running === undefined;
  }

  get lane(): Lane | undefined {
    return this.running?.lane;
  }

  /** Settles when the worker is idle again or has ended. A mistake in the call is a `ResponseError`. */
  run(job: Job): Promise<unknown> {
    return new Promise((resolve, reject) => {
      this.running = { lane: job.lane, resolve, reject, started: false, cancelled: false };
      this.source = job.source;
      this.host.send(job);
    });
  }

  cancel(): void {
    if (!this.running) return;
    this.running.cancelled = true;
    this.host.send({ kind: 'cancel' });
    this.startGrace(this.running);
  }

  forget(uri: string): void {
    this.host.send({ kind: 'forget', uri });
  }

  end(reason: string): void {
    if (this.ended) return;
    this.ended = true;
    this.host.end();
    this.finish()?.reject(new Error(reason));
    this.onEnd();
  }

  private receive(message: FromWorker): void {
    if (message.kind === 'died') this.end(message.message);
    if (message.kind === 'answer') this.finish()?.resolve(message.value);
    if (message.kind === 'failed') {
      const error = message.mistake ? new ResponseError(ErrorCodes.InvalidParams, message.message) : new Error(message.message);
      this.finish()?.reject(error);
    }
    if (message.kind === 'started' && this.running) {
      this.running.started = true;
      this.startGrace(this.running);
    }
  }

  /** The time a worker takes to start does not count, or steady typing on a slow machine would end one after another. */
  private startGrace(running: Running): void {
    if (running.started && running.cancelled) running.grace ??= setTimeout(() => this.end('cancelled'), GRACE_MS);
  }

  private finish(): Running | undefined {
    const running = this.running;
    clearTimeout(running?.grace);
    this.running = undefined;
    return running;
  }
}
