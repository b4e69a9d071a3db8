/** Programs as web workers. Nothing here needs cross-origin isolation. */
import type { Start } from './program.js';

/** A worker learns the folder from the one that starts it, since its own address is a blob's. */
const scope = globalThis as { hdmasFolder?: string };

/** Says where the contents of dist/ are served. A page or an extension calls it before it starts a worker. */
export function servedFrom(folder: string): void {
  scope.hdmasFolder = folder.replace(/\/?$/, '/');
}

export function addressOf(file: string): string {
  return new URL(file, scope.hdmasFolder).href;
}

/** A worker's script must come from its parent's origin, and an extension's files do not. What it imports may. */
export function startWorker(name: string): Worker {
  const [folder, script] = [scope.hdmasFolder, addressOf(`web/${name}.js`)].map((text) => JSON.stringify(text));
  const loader = new Blob([`self.hdmasFolder = ${folder}; importScripts(${script});`], { type: 'text/javascript' });
  return new Worker(URL.createObjectURL(loader), { name: `hdmas-${name}` });
}

export const start: Start = (name, { onMessage, onEnd }) => {
  const worker = startWorker(name);
  worker.addEventListener('message', ({ data }) => onMessage(data));
  worker.addEventListener('error', (event) => {
    event.preventDefault();
    onEnd(`could not run: ${event.message ?? 'its script did not load'}`);
  });
  return { send: (message) => worker.postMessage(message), end: () => worker.terminate() };
};

export const debugging = (): boolean => true;

/** For a worker's own side. A failure of `work` ends the program, as an uncaught error would. */
export function serve<In, Out>(work: (send: (message: Out) => void) => Promise<(message: In) => unknown>): void {
  const handler = work((message) => self.postMessage(message));
  handler.catch(reportError);
  self.addEventListener('message', ({ data }) => void handler.then((handle) => handle(data)).catch(reportError));
}
