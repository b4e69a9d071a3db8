/** The worker that runs the pipeline in a browser. It hears of a cancellation when the engine next pauses. */
import { serve } from '#platform/browser';
import { Jobs } from './jobs.js';
import type { FromWorker, ToWorker } from './tasks.js';

serve<ToWorker, FromWorker>(async (send) => {
  const signal = { aborted: false };
  const jobs = new Jobs(send, signal);
  return (message) => {
    if (message.kind !== 'forget') signal.aborted = message.kind === 'cancel';
    jobs.handle(message);
  };
});
