/**
 * The process around a worker thread. It does no work itself, so it always hears a cancellation or the server's death.
 *
 * The thread does not run in the server's process because a solver can be reaped only by the thread that started it: each
 * terminated thread would leave a zombie for as long as the server ran.
 */
import { createRequire } from 'node:module';
import { Worker } from 'node:worker_threads';
import type { FromWorker, ToWorker } from './tasks.js';

const cancelled = new Int32Array(new SharedArrayBuffer(Int32Array.BYTES_PER_ELEMENT));
const thread = new Worker(createRequire(import.meta.url).resolve('#dist/server/thread.js'), { workerData: cancelled });
let solver: number | undefined;

process.on('message', (message: ToWorker) => {
  if (message.kind !== 'forget') Atomics.store(cancelled, 0, message.kind === 'cancel' ? 1 : 0);
  if (message.kind !== 'cancel') thread.postMessage(message);
});
process.on('disconnect', end);
if (!process.connected) end();

thread.on('message', (message: FromWorker) => {
  if (message.kind === 'solver') solver = message.pid;
  else send(message);
});
thread.on('error', (error: NodeJS.ErrnoException) => {
  send({ kind: 'died', message: error.code === 'ERR_WORKER_OUT_OF_MEMORY' ? 'the checker ran out of memory' : error.message });
});

function send(message: FromWorker): void {
  process.send?.(message, (error: Error | null) => error && end());
}

function end(): void {
  try {
    if (solver !== undefined) process.kill(solver, 'SIGKILL');
  } finally {
    // `process.exit` would wait for the thread, which may be deep in one operation on huge integers.
    process.kill(process.pid, 'SIGKILL');
  }
}
