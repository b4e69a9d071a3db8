/** State variables and objectives: small models against the fortress, and how large ones scale. */
import { readFileSync } from 'node:fs';
import { againstFortress } from './commands.js';
import { median, runCommand, timeProduct, withVerifier } from './measure.js';
import { ratio, table, time, type Row } from './table.js';
import type { Settings, Workload } from './workloads.js';

const SILOS: Workload = { name: 'silos', large: { K: 5 } };

export async function variables(): Promise<void> {
  againstFortress('State variables', ['examples/castles.hdmas', 'examples/long-vote.hdmas', 'bench/workloads/queue.hdmas']);
  const rows: Row[] = [];
  let before: number | undefined;
  for (const K of [4, 5]) {
    const [own, { megabytes }] = [await timeProduct(SILOS, { K }), await runCommand(SILOS, { K })];
    const growth = before === undefined ? 1 : own / before;
    rows.push([
      (10 ** K).toLocaleString('en'),
      time(own),
      ratio(growth),
      `${Math.round(megabytes)} MB`,
      growth <= 15 && megabytes <= 1000,
    ]);
    before = own;
  }
  table('Reachable states among 10^12', 'at most 15 times the time, within 1 GB', ['States', 'Time', 'Ratio', 'Memory'], rows);
}

export async function objectives(): Promise<void> {
  againstFortress('Objectives', ['examples/patrol.hdmas', 'examples/lossy-link.hdmas', 'bench/workloads/arbiter.hdmas']);
  const text = readFileSync('bench/workloads/circuit.hdmas', 'utf8');
  /** One check of a loaded model. */
  const timed = (check: string, set: Settings): Promise<number> =>
    median(() =>
      withVerifier(async (verifier) => {
        const file = await verifier.load(text, { set });
        const start = performance.now();
        if ((await file.check(check)).status !== 'pass') throw new Error(`circuit: ${check} does not pass`);
        return performance.now() - start;
      }),
    );
  const compared = (name: string, less: number, more: number, most: number): Row => [
    name,
    time(less),
    time(more),
    ratio(more / less),
    more <= most * less,
  ];
  table(
    'Objectives on a circuit',
    'at most 5 times, and at most 15 times',
    ['Comparison', 'First', 'Second', 'Ratio'],
    [
      compared('`G` and `G F`, on 10,000 states', await timed('always', { L: 10_000 }), await timed('again', { L: 10_000 }), 5),
      compared(
        '`F<=100` and `F<=1000`, on 100 states',
        await timed('deadline', { BOUND: 100 }),
        await timed('deadline', { BOUND: 1000 }),
        15,
      ),
    ],
  );
}
