import { type Program, start } from '#platform';

export class LayoutError extends Error {}

/**
 * Lays out a graph. Graphviz cannot be interrupted, so it runs on a thread of its own, which is ended when the time is up
 * or the signal aborts; the promise is then rejected with a `LayoutError`.
 */
export function toSvg(dot: string, { seconds = 60, signal }: { seconds?: number; signal?: AbortSignal } = {}): Promise<string> {
  let graphviz: Program<string> | undefined;
  const settled = new AbortController();
  let timer: ReturnType<typeof setTimeout>;
  return new Promise<string>((resolve, reject) => {
    const fail = (reason: string): void => reject(new LayoutError(`The graph could not be laid out: ${reason}`));
    timer = setTimeout(fail, seconds * 1000, `Graphviz took more than ${seconds} s.`);
    if (signal?.aborted) fail('cancelled.');
    signal?.addEventListener('abort', () => fail('cancelled.'), { signal: settled.signal });
    // The prologue names a DTD on the web, and cannot stand inside HTML.
    graphviz = start<string, string>('layout', { onMessage: (svg) => resolve(svg.slice(svg.indexOf('<svg'))), onEnd: fail });
    graphviz.send(dot);
  }).finally(() => {
    clearTimeout(timer);
    settled.abort();
    graphviz?.end();
  });
}
