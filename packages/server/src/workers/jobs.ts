/** Runs the pipeline for a worker, one job at a time. */
import { deepEqual } from 'fast-equals';
import { InputError, Verifier } from '#api';
import type { LoadedFile, RunOptions } from '#types';
import { tasks, type FromWorker, type Job, type Lane, type Source, type ToWorker } from './tasks.js';

export class Jobs {
  private readonly verifier = new Verifier({ onSolverProcess: (pid) => this.send({ kind: 'solver', pid }) });
  /** The latest text of each open document in each lane. They differ after an edit to a comment, which checks ignore. */
  private readonly loaded = new Map<string, Partial<Record<Lane, { source: Source; file: LoadedFile }>>>();

  constructor(
    private readonly send: (message: FromWorker) => void,
    private readonly signal: { readonly aborted: boolean },
  ) {}

  handle(message: ToWorker): void {
    if (message.kind === 'job') void this.perform(message);
    if (message.kind === 'forget') this.loaded.delete(message.uri);
  }

  private async perform({ lane, source, task, args, timeout }: Job): Promise<void> {
    this.send({ kind: 'started' });
    try {
      const options = { timeout, signal: this.signal };
      const file = await this.load(lane, source, options);
      const doubt = doubtAbout(file);
      if (doubt !== undefined && task !== 'analyse') throw new Error(doubt);
      const run = tasks[task] as (file: LoadedFile, options: RunOptions, ...args: unknown[]) => unknown;
      this.send({ kind: 'answer', value: await run(file, options, ...args) });
    } catch (error) {
      this.send({
        kind: 'failed',
        message: error instanceof Error ? error.message : String(error),
        mistake: error instanceof InputError,
      });
    }
  }

  private async load(lane: Lane, source: Source, options: RunOptions): Promise<LoadedFile> {
    const lanes = this.loaded.get(source.uri) ?? {};
    this.loaded.set(source.uri, lanes);
    lanes[lane] = Object.values(lanes).find((known) => deepEqual(known?.source, source));
    if (lanes[lane]) return lanes[lane].file;
    const file = await this.verifier.load(source.text, { ...options, set: source.set });
    if (!this.signal.aborted && doubtAbout(file) === undefined) lanes[lane] = { source, file };
    return file;
  }
}

/** Why loading gave up, if it did. Another attempt may succeed. */
function doubtAbout(file: LoadedFile): string | undefined {
  return file.diagnostics.find((diagnostic) => diagnostic.code === 'undecided')?.message;
}
