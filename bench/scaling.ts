/** The workloads beside the paper's algorithm, and at larger sizes. */
import { runCommand, timeBaseline, timeProduct } from './measure.js';
import { ratio, table, time, type Row } from './table.js';
import type { Settings, Workload } from './workloads.js';

export async function scaling(workloads: readonly Workload[]): Promise<void> {
  await largeSizes(workloads, await smallSizes(workloads));
  await moreStates(workloads);
  await moreAgents(workloads);
}

async function smallSizes(workloads: readonly Workload[]): Promise<Map<string, number>> {
  const times = new Map<string, number>();
  const rows: Row[] = [];
  let logarithms = 0;
  for (const workload of workloads) {
    const { milliseconds, finished } = await timeBaseline(workload);
    const product = await timeProduct(workload);
    const over = finished ? '' : 'over ';
    times.set(workload.name, milliseconds);
    logarithms += Math.log(milliseconds / product);
    rows.push([
      workload.name,
      over + time(milliseconds),
      time(product),
      over + ratio(milliseconds / product),
      milliseconds >= 10 * product,
    ]);
  }
  const mean = Math.exp(logarithms / workloads.length);
  if (rows.length > 0) rows.push(['geometric mean', '', '', ratio(mean), mean >= 100]);
  table('Small sizes', '10 times faster on each, and 100 times in the mean', ['Workload', 'Baseline', 'HDMAS', 'Ratio'], rows);
  return times;
}

async function largeSizes(workloads: readonly Workload[], baselines: ReadonlyMap<string, number>): Promise<void> {
  const rows: Row[] = [];
  for (const workload of workloads) {
    const { milliseconds, megabytes } = await runCommand(workload, workload.large);
    const baseline = baselines.get(workload.name) ?? 0;
    rows.push([
      workload.name,
      size(workload.large),
      time(milliseconds),
      `${Math.round(megabytes)} MB`,
      ratio(milliseconds / baseline),
      milliseconds < baseline && megabytes <= 1000,
    ]);
  }
  table(
    'Large sizes',
    'to end before the small baseline does, within 1 GB',
    ['Workload', 'Size', 'Time', 'Memory', 'Time ÷ small baseline'],
    rows,
  );
}

async function moreStates(workloads: readonly Workload[]): Promise<void> {
  const rows: Row[] = [];
  for (const workload of workloads) {
    const { name, large, tenth } = workload;
    if (tenth === undefined) continue;
    const [less, more] = [await timeProduct(workload, tenth), await timeProduct(workload, large)];
    const memory = (await runCommand(workload, large)).megabytes / (await runCommand(workload, tenth)).megabytes;
    rows.push([
      name,
      `${size(tenth)} to ${size(large)}`,
      `${time(less)} to ${time(more)}`,
      ratio(more / less),
      ratio(memory),
      more / less <= 15 && memory <= 15,
    ]);
  }
  table(
    'Ten times the states',
    'at most 15 times the time and memory',
    ['Workload', 'Sizes', 'Times', 'Time ratio', 'Memory ratio'],
    rows,
  );
}

async function moreAgents(workloads: readonly Workload[]): Promise<void> {
  const rows: Row[] = [];
  for (const workload of workloads) {
    if (workload.agents === undefined) continue;
    const [few, many] = [await timeProduct(workload), await timeProduct(workload, { [workload.agents]: 1e9 })];
    rows.push([workload.name, time(few), time(many), ratio(many / few), many <= 2 * few]);
  }
  table('A billion agents', 'at most twice the time of a hundred', ['Workload', 'A hundred', 'A billion', 'Ratio'], rows);
}

function size(settings: Settings): string {
  return Object.entries(settings)
    .map(([name, value]) => `${name}=${value}`)
    .join(' ');
}
