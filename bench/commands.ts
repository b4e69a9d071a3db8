/** Whole `hdmas check` processes on small models. */
import { spawnSync } from 'node:child_process';
import { basename } from 'node:path';
import { median } from './measure.js';
import { ratio, table, time, type Row } from './table.js';

const FORTRESS = 'examples/fortress.hdmas';

export async function againstFortress(title: string, paths: readonly string[]): Promise<void> {
  const fortress = await timed(['dist/cli.cjs', 'check', FORTRESS], 7);
  const rows: Row[] = [['fortress', time(fortress), '1', true]];
  for (const path of paths) {
    const own = await timed(['dist/cli.cjs', 'check', path], 3);
    rows.push([basename(path, '.hdmas'), time(own), ratio(own / fortress), own <= 5 * fortress]);
  }
  table(title, 'at most 5 times the fortress', ['Model', 'Time', 'Against the fortress'], rows);
}

export async function startUp(): Promise<void> {
  const commands = [
    { name: '`node -e 0`', args: ['-e', '0'] },
    { name: '`hdmas --version`', args: ['dist/cli.cjs', '--version'] },
    { name: '`hdmas check` on `check true`', args: ['dist/cli.cjs', 'check', '-'] },
  ];
  // In turns, so that a busy spell slows all of them alike.
  const rounds = Array.from({ length: 41 }, () => commands.map(({ args }) => once(args, 'check true')));
  const times = commands.map((_, place) => rounds.map((round) => round[place]).sort((a, b) => a - b)[rounds.length >> 1]);
  const rows = commands.map(({ name }, place): Row => [
    name,
    time(times[place]),
    ratio(times[place] / times[0]),
    times[place] <= 2 * times[0],
  ]);
  table('Start-up', 'at most twice an empty Node', ['Command', 'Time', 'Against Node'], rows);
}

function timed(args: readonly string[], runs: number): Promise<number> {
  return median(async () => once(args), runs);
}

/** A whole process, which must succeed. */
function once(args: readonly string[], input = ''): number {
  const start = performance.now();
  if (spawnSync(process.execPath, args, { input }).status !== 0) throw new Error(`node ${args.join(' ')} failed`);
  return performance.now() - start;
}
