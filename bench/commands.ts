/** Whole `hdmas check` processes on small models. */
import { spawnSync } from 'node:child_process';
import { basename } from 'node:path';
import { median } from './measure.js';
import { ratio, table, time, type Row } from './table.js';

const FORTRESS = 'examples/fortress.hdmas';

export async function againstFortress(title: string, paths: readonly string[]): Promise<void> {
  const fortress = await timed(['dist/cli.js', 'check', FORTRESS], 7);
  const rows: Row[] = [['fortress', time(fortress), '1', true]];
  for (const path of paths) {
    const own = await timed(['dist/cli.js', 'check', path], 3);
    rows.push([basename(path, '.hdmas'), time(own), ratio(own / fortress), own <= 5 * fortress]);
  }
  table(title, 'at most 5 times the fortress', ['Model', 'Time', 'Against the fortress'], rows);
}

export async function startUp(): Promise<void> {
  const empty = await timed(['-e', '0'], 15);
  const rows: Row[] = [['`node -e 0`', time(empty), '1', true]];
  for (const [name, args, input] of [
    ['`hdmas --version`', ['--version'], ''],
    ['`hdmas check` on `check true`', ['check', '-'], 'check true'],
  ] as const) {
    const own = await timed(['dist/cli.js', ...args], 15, input);
    rows.push([name, time(own), ratio(own / empty), own <= 2 * empty]);
  }
  table('Start-up', 'at most twice an empty Node', ['Command', 'Time', 'Against Node'], rows);
}

/** A whole process, which must succeed. */
function timed(args: readonly string[], runs: number, input = ''): Promise<number> {
  return median(async () => {
    const start = performance.now();
    if (spawnSync(process.execPath, args, { input }).status !== 0) throw new Error(`node ${args.join(' ')} failed`);
    return performance.now() - start;
  }, runs);
}
