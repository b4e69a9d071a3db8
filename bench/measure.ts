/** How the product and the baseline are timed. Every timed run also has its answers checked. */
import { spawn } from 'node:child_process';
import { once } from 'node:events';
import { readFileSync } from 'node:fs';
import { Verifier } from '#api';
import type { CheckResult } from '#types';
import { arithmetic, nf, type Formula } from '#core';
import { expand, parse } from '#language';
import { Z3Solver } from '#solver';
import { Baseline, OutOfTime } from './baseline/algorithm.js';
import { pathOf, requireRight, textOf, type Settings, type Workload } from './workloads.js';

const BASELINE_LIMIT_MILLISECONDS = 150_000;
const PRODUCT_LIMIT_SECONDS = 600;

/** The median of some runs. Quick ones are noisy, so they are repeated for about a second. */
export async function median(run: () => Promise<number>, atLeast = 3, atMost = 101): Promise<number> {
  const times: number[] = [];
  for (let spent = 0; times.length < atLeast || (spent < 1000 && times.length < atMost); spent += times[times.length - 1])
    times.push(await run());
  return times.sort((a, b) => a - b)[times.length >> 1];
}

/** From text to every verdict, determinism included, in this process. */
export async function verifyText(
  verifier: Verifier,
  workload: Workload,
  text: string,
  set: Settings,
): Promise<{ milliseconds: number; results: CheckResult[] }> {
  const start = performance.now();
  const file = await verifier.load(text, { set, timeout: PRODUCT_LIMIT_SECONDS });
  const results: CheckResult[] = [];
  for (const { name } of file.checks) results.push(await file.check(name, { timeout: PRODUCT_LIMIT_SECONDS }));
  const milliseconds = performance.now() - start;
  requireRight(workload, results);
  return { milliseconds, results };
}

/** With a new verifier, whose caches are empty. If it needs Z3, it pays for starting it. */
export async function withVerifier<T>(use: (verifier: Verifier) => Promise<T>): Promise<T> {
  const verifier = new Verifier();
  try {
    return await use(verifier);
  } finally {
    verifier.dispose();
  }
}

export function timeProduct(workload: Workload, set: Settings = {}): Promise<number> {
  return median(() =>
    withVerifier(async (verifier) => (await verifyText(verifier, workload, textOf(workload), set)).milliseconds),
  );
}

/** The baseline at the small size, from an expanded model and with Z3 running. Throws if the product disagrees with it. */
export async function timeBaseline(workload: Workload): Promise<{ milliseconds: number; finished: boolean }> {
  const { results } = await withVerifier((verifier) => verifyText(verifier, workload, textOf(workload), {}));
  const { model, checks } = expand(parse(textOf(workload)), {});
  if (model === undefined) throw new Error(`${workload.name} has errors`);
  const solver = new Z3Solver();
  await solver.solve({ condition: arithmetic.TRUE, method: 'qsat', milliseconds: Infinity, abandoned: () => false });
  const start = performance.now();
  try {
    const baseline = new Baseline(model, solver, start + BASELINE_LIMIT_MILLISECONDS);
    for (const [place, { check }] of checks.entries()) {
      const holds = await baseline.globalMC(nf(check.query as Formula));
      const expected = model.states.filter((_, state) => holds[state]).map(({ name }) => name);
      if (expected.join() !== results[place].states?.join())
        throw new Error(`${workload.name}: the baseline disagrees on ${check.name}`);
    }
    return { milliseconds: performance.now() - start, finished: true };
  } catch (error) {
    if (!(error instanceof OutOfTime)) throw error;
    return { milliseconds: performance.now() - start, finished: false };
  } finally {
    solver.dispose();
  }
}

/** A whole `hdmas check` process. */
export async function runCommand(workload: Workload, set: Settings): Promise<{ milliseconds: number; megabytes: number }> {
  const settings = Object.entries(set).flatMap(([name, value]) => ['--set', `${name}=${value}`]);
  const run = await runNode([
    'dist/cli.cjs',
    'check',
    pathOf(workload),
    '--json',
    '--timeout',
    String(PRODUCT_LIMIT_SECONDS),
    ...settings,
  ]);
  requireRight(workload, (JSON.parse(run.output) as { files: { checks: CheckResult[] }[] }).files[0].checks);
  return run;
}

/** `megabytes` adds up the peaks of the process and its children. It comes from /proc, so elsewhere than Linux it is 0. */
export async function runNode(
  args: readonly string[],
): Promise<{ milliseconds: number; megabytes: number; output: string; status: number }> {
  const start = performance.now();
  const child = spawn(process.execPath, args, { stdio: ['ignore', 'pipe', 'inherit'] });
  const chunks: Buffer[] = [];
  child.stdout.on('data', (chunk: Buffer) => chunks.push(chunk));
  const peaks = new Map<string, number>();
  const watch = setInterval(() => {
    for (const pid of [String(child.pid), ...readProc(`${child.pid}/task/${child.pid}/children`).split(' ').filter(Boolean)]) {
      peaks.set(pid, Math.max(peaks.get(pid) ?? 0, Number(/VmHWM:\s*(\d+)/.exec(readProc(`${pid}/status`))?.[1] ?? 0) / 1024));
    }
  }, 10);
  const [status] = (await once(child, 'close')) as [number];
  clearInterval(watch);
  const megabytes = [...peaks.values()].reduce((sum, peak) => sum + peak, 0);
  return { milliseconds: performance.now() - start, megabytes, output: Buffer.concat(chunks).toString(), status };
}

function readProc(path: string): string {
  try {
    return readFileSync(`/proc/${path}`, 'utf8');
  } catch {
    return '';
  }
}
