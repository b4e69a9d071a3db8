/** The thread that runs the pipeline, one job at a time. */
import { isDeepStrictEqual } from 'node:util';
import { parentPort, workerData } from 'node:worker_threads';
import { InputError, Verifier } from '#api';
import type { LoadedFile, RunOptions } from '#api/types';
import { tasks, type FromWorker, type Job, type Source, type ToWorker } from './tasks.js';

const cancelled = workerData as Int32Array;
const signal = {
  get aborted(): boolean {
    return Atomics.load(cancelled, 0) !== 0;
  },
};
const verifier = new Verifier({ onSolverProcess: (pid) => send({ kind: 'solver', pid }) });

/** The latest text of each open document that this thread has seen. */
const loaded = new Map<string, { source: Source; file: LoadedFile }>();

parentPort?.on('message', (message: ToWorker) => {
  if (message.kind === 'job') void perform(message);
  if (message.kind === 'forget') loaded.delete(message.uri);
});

async function perform({ source, task, args, timeout }: Job): Promise<void> {
  send({ kind: 'started' });
  try {
    const options = { timeout, signal };
    const file = await load(source, options);
    const doubt = doubtAbout(file);
    if (doubt !== undefined && task !== 'analyse') throw new Error(doubt);
    const run = tasks[task] as (file: LoadedFile, options: RunOptions, ...args: unknown[]) => unknown;
    send({ kind: 'answer', value: await run(file, options, ...args) });
  } catch (error) {
    send({
      kind: 'failed',
      message: error instanceof Error ? error.message : String(error),
      mistake: error instanceof InputError,
    });
  }
}

async function load(source: Source, options: RunOptions): Promise<LoadedFile> {
  const known = loaded.get(source.uri);
  if (known && isDeepStrictEqual(known.source, source)) return known.file;
  loaded.delete(source.uri);
  const file = await verifier.load(source.text, { ...options, set: source.set });
  if (!signal.aborted && doubtAbout(file) === undefined) loaded.set(source.uri, { source, file });
  return file;
}

/** Why loading gave up, if it did. Another attempt may succeed. */
function doubtAbout(file: LoadedFile): string | undefined {
  return file.diagnostics.find((diagnostic) => diagnostic.code === 'undecided')?.message;
}

function send(message: FromWorker): void {
  parentPort?.postMessage(message);
}
