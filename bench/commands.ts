/** Whole `hdmas check` processes on small models. */
import { spawnSync } from 'node:child_process';
import { basename } from 'node:path';
import { ratio, table, time, type Row } from './table.js';

const FORTRESS = 'examples/fortress.hdmas';

export function againstFortress(title: string, paths: readonly string[]): void {
  const rows = paths.map((path): Row => {
    const [fortress, own] = inTurns(
      [FORTRESS, path].map((file) => ['dist/cli.cjs', 'check', file]),
      7,
    );
    return [basename(path, '.hdmas'), time(own), time(fortress), ratio(own / fortress), own <= 5 * fortress];
  });
  table(title, 'at most 5 times the fortress', ['Model', 'Time', 'The fortress', 'Ratio'], rows);
}

export function startUp(): void {
  const commands = [
    { name: '`node -e 0`', args: ['-e', '0'] },
    { name: '`hdmas --version`', args: ['dist/cli.cjs', '--version'] },
    { name: '`hdmas check` on `check true`', args: ['dist/cli.cjs', 'check', '-'] },
  ];
  const times = inTurns(
    commands.map(({ args }) => args),
    41,
    'check true',
  );
  const rows = commands.map(({ name }, place): Row => [
    name,
    time(times[place]),
    ratio(times[place] / times[0]),
    times[place] <= 2 * times[0],
  ]);
  table('Start-up', 'at most twice an empty Node', ['Command', 'Time', 'Against Node'], rows);
}

/** The median time of each command. They take turns, so that a busy spell slows all of them alike. */
function inTurns(commands: readonly string[][], runs: number, input = ''): number[] {
  const rounds = Array.from({ length: runs }, () => commands.map((args) => once(args, input)));
  return commands.map((_, place) => rounds.map((round) => round[place]).sort((a, b) => a - b)[runs >> 1]);
}

/** A whole process, which must succeed. */
function once(args: readonly string[], input: string): number {
  const start = performance.now();
  if (spawnSync(process.execPath, args, { input }).status !== 0) throw new Error(`node ${args.join(' ')} failed`);
  return performance.now() - start;
}
