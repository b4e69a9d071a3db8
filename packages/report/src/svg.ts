import { createRequire } from 'node:module';
import { Worker } from 'node:worker_threads';

export class LayoutError extends Error {}

/**
 * Lays out a graph. Graphviz cannot be interrupted, so it runs on a thread of its own, which is ended when the time is up
 * or the signal aborts; the promise is then rejected with a `LayoutError`.
 */
export function toSvg(dot: string, { seconds = 60, signal }: { seconds?: number; signal?: AbortSignal } = {}): Promise<string> {
  const worker = new Worker(createRequire(import.meta.url).resolve('#dist/graphviz.js'), { workerData: dot, execArgv: [] });
  const settled = new AbortController();
  let timer: NodeJS.Timeout;
  return new Promise<string>((resolve, reject) => {
    const fail = (reason: string): void => reject(new LayoutError(`The graph could not be laid out: ${reason}`));
    timer = setTimeout(fail, seconds * 1000, `Graphviz took more than ${seconds} s.`);
    if (signal?.aborted) fail('cancelled.');
    signal?.addEventListener('abort', () => fail('cancelled.'), { signal: settled.signal });
    worker.once('message', resolve).once('error', (error) => fail(error.message));
  }).finally(() => {
    clearTimeout(timer);
    settled.abort();
    void worker.terminate();
  });
}
