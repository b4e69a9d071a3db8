/** Programs as processes and threads of Node. */
import type * as Processes from 'node:child_process';
import { createRequire } from 'node:module';
import type * as Threads from 'node:worker_threads';
import type { Listener, Program, Start } from './program.js';

export type { Program } from './program.js';

// Most runs start nothing, and need not load what that takes.
const load = createRequire(import.meta.url);

export const start: Start = (name, listener) =>
  ({ solver: startSolver, checker: startChecker, layout: startLayout })[name](listener);

export const debugging = (): boolean => Boolean(process.env.HDMAS_DEBUG);

function startSolver<In, Out>(listener: Listener<Out>): Program<In> {
  const child = fork('#dist/z3/process.js', listener, {
    // Inside VS Code the executable is Electron, which acts as Node only when told to.
    env: { ...process.env, ELECTRON_RUN_AS_NODE: '1', NODE_OPTIONS: '' },
    stdio: ['ignore', 'ignore', 'ignore', 'ipc'],
  });
  // An idle solver does not keep its parent alive.
  child.unref();
  child.channel?.unref();
  return { pid: child.pid, send: sender(child), end: () => void child.kill('SIGKILL') };
}

function startChecker<In, Out>(listener: Listener<Out>): Program<In> {
  // Standard output belongs to LSP.
  const child = fork('#dist/server/host.js', listener, {
    serialization: 'advanced',
    stdio: ['ignore', 'ignore', 'inherit', 'ipc'],
  });
  // It ends its solver first, which a signal would not let it do.
  return { pid: child.pid, send: sender(child), end: () => void (child.connected && child.disconnect()) };
}

function startLayout<In, Out>({ onMessage, onEnd }: Listener<Out>): Program<In> {
  const { Worker } = load('node:worker_threads') as typeof Threads;
  const thread = new Worker(load.resolve('#dist/graphviz.js'), { execArgv: [] });
  thread.on('message', onMessage).on('error', (error) => onEnd(error.message));
  return { send: (message) => thread.postMessage(message), end: () => void thread.terminate() };
}

function fork<Out>(script: string, { onMessage, onEnd }: Listener<Out>, options: Processes.ForkOptions): Processes.ChildProcess {
  return (load('node:child_process') as typeof Processes)
    .fork(load.resolve(script), [], { execArgv: [], ...options })
    .on('message', (message) => onMessage(message as Out))
    .on('error', (error) => onEnd(`could not run: ${error.message}`))
    .on('exit', (code, signal) => onEnd(`was stopped (${signal ?? `exit code ${code}`})`));
}

/** A message is lost only with the process, whose end is reported anyway. */
function sender(child: Processes.ChildProcess): (message: unknown) => void {
  return (message) => void (child.connected && child.send(message as Processes.Serializable, () => undefined));
}
