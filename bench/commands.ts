/** Whole `hdmas check` processes on small models. */
import { spawnSync } from 'node:child_process';
import { basename } from 'node:path';
import { ratio, table, time, type Row } from './table.js';

const FORTRESS = 'examples/fortress.hdmas';

export function againstFortress(title: string, paths: readonly string[]): void {
  const rows = paths.map((path): Row => {
    const [{ median: fortress }, { median: own, againstFirst }] = inTurns(
      [FORTRESS, path].map((file) => ['dist/cli.cjs', 'check', file]),
      7,
    );
    return [basename(path, '.hdmas'), time(own), time(fortress), ratio(againstFirst), againstFirst <= 5];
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
    61,
    'check true',
  );
  const rows = times.map(({ median, againstFirst }, place): Row => [
    commands[place].name,
    time(median),
    ratio(againstFirst),
    againstFirst <= 2,
  ]);
  table('Start-up', 'at most twice an empty Node', ['Command', 'Time', 'Against Node'], rows);
}

/** The commands take turns, and each is compared with the first within a round, so that a busy spell slows both sides of a ratio. */
function inTurns(commands: readonly string[][], runs: number, input = ''): { median: number; againstFirst: number }[] {
  const rounds = Array.from({ length: runs }, () => commands.map((args) => once(args, input)));
  const middle = (of: (round: number[]) => number): number => rounds.map(of).sort((a, b) => a - b)[runs >> 1];
  return commands.map((_, place) => ({
    median: middle((round) => round[place]),
    againstFirst: middle((round) => round[place] / round[0]),
  }));
}

/** A whole process, which must succeed. */
function once(args: readonly string[], input: string): number {
  const start = performance.now();
  if (spawnSync(process.execPath, args, { input }).status !== 0) throw new Error(`node ${args.join(' ')} failed`);
  return performance.now() - start;
}
