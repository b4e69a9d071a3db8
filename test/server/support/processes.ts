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
  megabytes: number;
}

export function processWith(pid: number): Process | undefined {
  try {
    const status = readFileSync(`/proc/${pid}/status`, 'utf8');
    const [state, parent, ...rest] = readFileSync(`/proc/${pid}/stat`, 'utf8').replace(/^.*\) /, '').split(' ');
    return {
      pid,
      parent: Number(parent),
      zombie: state === 'Z',
      command: readFileSync(`/proc/${pid}/cmdline`, 'utf8'),
      ticks: Number(rest[9]),
      megabytes: Number(/VmRSS:\s*(\d+)/.exec(status)?.[1] ?? 0) / 1024,
    };
  } catch {
    return undefined;
  }
}

export function descendants(client: Client): Process[] {
  const all = readdirSync('/proc').filter(name => /^\d+$/.test(name)).flatMap(name => processWith(Number(name)) ?? []);
  const below = (pid: number): Process[] => all.filter(({ parent }) => parent === pid).flatMap(child => [child, ...below(child.pid)]);
  return below(client.process.pid!);
}

export function solvers(client: Client) {
  return descendants(client).filter(({ command }) => /z3.process/.test(command));
}

/** Waits for a solver that has worked for two seconds since this call, which is longer than it takes to start. */
export function busySolver(client: Client) {
  const before = new Map(solvers(client).map(({ pid, ticks }) => [pid, ticks]));
  return eventually(() => solvers(client).find(({ pid, ticks }) => ticks - (before.get(pid) ?? 0) > 200));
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
