/** The processes below a server, read from /proc. */
import { existsSync, readdirSync, readFileSync } from 'node:fs';
import { setTimeout as sleep } from 'node:timers/promises';
import type { Client } from './client.js';

export const hasProc = existsSync('/proc/self/stat');

export interface Process {
  pid: number;
  parent: number;
  zombie: boolean;
  command: string;
  /** Processor time, in clock ticks. */
  ticks: number;
  started: number;
  megabytes: number;
}

export function processWith(pid: number): Process | undefined {
  try {
    const status = readFileSync(`/proc/${pid}/status`, 'utf8');
    const [state, parent, ...rest] = readFileSync(`/proc/${pid}/stat`, 'utf8')
      .replace(/^.*\) /, '')
      .split(' ');
    return {
      pid,
      parent: Number(parent),
      zombie: state === 'Z',
      command: readFileSync(`/proc/${pid}/cmdline`, 'utf8'),
      ticks: Number(rest[9]),
      started: Number(rest[17]),
      megabytes: Number(/VmRSS:\s*(\d+)/.exec(status)?.[1] ?? 0) / 1024,
    };
  } catch {
    return undefined;
  }
}

export function descendants(client: Client): Process[] {
  return descendantsOf(client.process.pid!);
}

export function descendantsOf(ancestor: number): Process[] {
  const all = readdirSync('/proc')
    .filter((name) => /^\d+$/.test(name))
    .flatMap((name) => processWith(Number(name)) ?? []);
  const below = (pid: number): Process[] =>
    all.filter(({ parent }) => parent === pid).flatMap((child) => [child, ...below(child.pid)]);
  return below(ancestor);
}

export function workers(client: Client) {
  return descendants(client).filter(({ parent }) => parent === client.process.pid);
}

export function solvers(client: Client) {
  return descendants(client).filter(({ command }) => /z3.process/.test(command));
}

/** Waits until the solver of the newest worker, which is the one that runs checks, is at work. */
export function busySolver(client: Client) {
  const [worker] = workers(client).sort((a, b) => b.started - a.started);
  const solver = () => solvers(client).find(({ parent }) => parent === worker.pid);
  const before = solver()?.ticks ?? 0;
  return eventually(() => (solver()?.ticks ?? 0) > before + 30 && solver());
}

export function allEnded(processes: Process[]) {
  return eventually(() => processes.every(({ pid }) => processWith(pid)?.zombie ?? true));
}

export async function eventually<T>(find: () => T | undefined | false): Promise<T> {
  for (const deadline = Date.now() + 100_000; Date.now() < deadline; await sleep(50)) {
    const found = find();
    if (found) return found;
  }
  throw new Error(`It never happened: ${find}`);
}
