/** `npm run bench [WORKLOAD...]`: the product beside the paper's algorithm, as Markdown. It fails only on a wrong answer. */
import { cpus, totalmem } from 'node:os';
import { basename } from 'node:path';
import { markdownTable } from 'markdown-table';
import { median, runCommand, runNode, timeBaseline, timeProduct, verifyText, withVerifier } from './measure.js';
import { FORMULA_MODELS, WORKLOADS, textOf, type Settings } from './workloads.js';

const names = process.argv.slice(2);
const known = [...WORKLOADS.map(({ name }) => name), 'formulas', 'start-up'];
const unknown = names.find((name) => !known.includes(name));
if (unknown !== undefined) {
  console.error(`There is no workload named ${unknown}. These exist: ${known.join(', ')}.`);
  process.exit(2);
}
const selects = (name: string): boolean => names.length === 0 || names.includes(name);
const workloads = WORKLOADS.filter(({ name }) => selects(name));

console.log(
  `${cpus().length} cores (${cpus()[0].model}), ${Math.round(totalmem() / 2 ** 30)} GiB, Node ${process.versions.node}`,
);
const baselines = await smallSizes();
await largeSizes();
await moreStates();
await moreAgents();
await edits();
if (selects('formulas')) await formulas();
if (selects('start-up')) await startUp();

async function smallSizes(): Promise<Map<string, number>> {
  const times = new Map<string, number>();
  const rows: string[][] = [];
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
      met(milliseconds >= 10 * product),
    ]);
  }
  const mean = Math.exp(logarithms / workloads.length);
  if (rows.length > 0) rows.push(['geometric mean', '', '', ratio(mean), met(mean >= 100)]);
  table('Small sizes: 10 times faster on each, 100 times in the mean', ['Workload', 'Baseline', 'HDMAS', 'Ratio'], rows);
  return times;
}

async function largeSizes(): Promise<void> {
  const rows: string[][] = [];
  for (const workload of workloads) {
    const { milliseconds, megabytes } = await runCommand(workload, workload.large);
    const baseline = baselines.get(workload.name) ?? 0;
    rows.push([
      workload.name,
      size(workload.large),
      time(milliseconds),
      `${Math.round(megabytes)} MB`,
      ratio(milliseconds / baseline),
      met(milliseconds < baseline && megabytes <= 1000),
    ]);
  }
  table(
    'Large sizes: the whole process ends before the small baseline does, within 1 GB',
    ['Workload', 'Size', 'Time', 'Memory', 'Of the baseline'],
    rows,
  );
}

async function moreStates(): Promise<void> {
  const rows: string[][] = [];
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
      met(more / less <= 15 && memory <= 15),
    ]);
  }
  table(
    'Ten times the states: at most 15 times the time and memory',
    ['Workload', 'Sizes', 'Times', 'Time ratio', 'Memory ratio'],
    rows,
  );
}

async function moreAgents(): Promise<void> {
  const rows: string[][] = [];
  for (const workload of workloads) {
    if (workload.agents === undefined) continue;
    const [few, many] = [await timeProduct(workload), await timeProduct(workload, { [workload.agents]: 1e9 })];
    rows.push([workload.name, time(few), time(many), ratio(many / few), met(many <= 2 * few)]);
  }
  table('A billion agents: at most twice the time of a hundred', ['Workload', 'A hundred', 'A billion', 'Ratio'], rows);
}

async function edits(): Promise<void> {
  const rows: string[][] = [];
  for (const workload of workloads) {
    const { edit } = workload;
    if (edit === undefined) continue;
    const text = textOf(workload);
    if (!text.includes(edit.from)) throw new Error(`${workload.name} has no guard to edit`);
    const first = await timeProduct(workload, edit.at);
    const again = await median(() =>
      withVerifier(async (verifier) => {
        await verifyText(verifier, workload, text, edit.at);
        return (await verifyText(verifier, workload, text.replace(edit.from, edit.to), edit.at)).milliseconds;
      }),
    );
    rows.push([workload.name, size(edit.at), time(first), time(again), ratio(again / first), met(again <= first / 10)]);
  }
  table('One guard edited: at most a tenth of the first run', ['Workload', 'Size', 'First run', 'After the edit', 'Ratio'], rows);
}

async function formulas(): Promise<void> {
  const fortress = await timed('dist/cli.js', 'check', 'examples/fortress.hdmas');
  const rows: string[][] = [];
  for (const path of FORMULA_MODELS) {
    const own = await timed('dist/cli.js', 'check', path);
    rows.push([basename(path, '.hdmas'), time(own), time(fortress), ratio(own / fortress), met(own <= 5 * fortress)]);
  }
  table('Formulas: the whole process takes at most 5 times that of the fortress', ['Model', 'Time', 'Fortress', 'Ratio'], rows);
}

async function startUp(): Promise<void> {
  const z3 = await timed('--input-type=commonjs', '-e', "require('z3-solver').init().then(() => process.exit())");
  const check = await timed('dist/cli.js', 'check', 'examples/six-states.hdmas');
  table(
    'Start-up: at most 3 times a process that only starts Z3',
    ['Only Z3', 'Six states', 'Ratio'],
    [[time(z3), time(check), ratio(check / z3), met(check <= 3 * z3)]],
  );
}

/** A whole process, which must succeed. */
function timed(...args: string[]): Promise<number> {
  return median(async () => {
    const { milliseconds, status } = await runNode(args);
    if (status !== 0) throw new Error(`node ${args.join(' ')} failed`);
    return milliseconds;
  }, 7);
}

function table(title: string, head: readonly string[], rows: readonly string[][]): void {
  if (rows.length > 0) console.log(`\n### ${title}\n\n${markdownTable([[...head, 'Met'], ...rows])}`);
}

function time(milliseconds: number): string {
  return milliseconds < 1000 ? `${ratio(milliseconds)} ms` : `${ratio(milliseconds / 1000)} s`;
}

function ratio(value: number): string {
  return value.toLocaleString('en', { maximumSignificantDigits: 2 });
}

function size(settings: Settings): string {
  return Object.entries(settings)
    .map(([name, value]) => `${name}=${value}`)
    .join(' ');
}

function met(yes: boolean): string {
  return yes ? 'yes' : '**no**';
}
