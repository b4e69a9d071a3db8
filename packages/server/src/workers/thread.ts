/** The thread that runs the pipeline in Node. Its host tells it of a cancellation through shared memory. */
import { parentPort, workerData } from 'node:worker_threads';
import { Jobs } from './jobs.js';
import type { ToWorker } from './tasks.js';

const cancelled = workerData as Int32Array;
const jobs = new Jobs((message) => parentPort?.postMessage(message), {
  get aborted(): boolean {
    return Atomics.load(cancelled, 0) !== 0;
  },
});
parentPort?.on('message', (message: ToWorker) => jobs.handle(message));
