/** The hard models beside native solvers on the paper's formula. Neither side's start-up is counted. */
import { spawnSync } from 'node:child_process';
import { basename } from 'node:path';
import { Budget, Engine, arithmetic, verify } from '#core';
import type { Expansion } from '#language';
import { Z3Solver, scriptOf } from '#solver';
import { claimOf, hasOneRound } from './baseline/claim.js';
import { median } from './measure.js';
import { ratio, table, time, type Row } from './table.js';
import { HARD_MODELS, expanded } from './workloads.js';

/** A solver is stopped after this long, or after our own time if that is longer. By then it is not the quicker. */
const LEAST_LIMIT_MILLISECONDS = 500;
/** The difference between two processes' times means nothing below this. */
const RESOLUTION_MILLISECONDS = 1;

interface Native {
  readonly command: string;
  readonly args: readonly string[];
  /** Ways to ask. The quickest counts. */
  readonly questions: readonly string[];
}

const NATIVES: readonly Native[] = [
  { command: 'z3', args: ['-in'], questions: ['(check-sat-using qsat)', '(check-sat)'] },
  { command: 'cvc5', args: ['--lang=smt2'], questions: ['(check-sat)'] },
];

export async function nativeSolvers(): Promise<void> {
  const natives = NATIVES.filter(({ command }) => spawnSync(command, ['--version']).status === 0);
  if (natives.length === 0) return console.log('\nNeither z3 nor cvc5 is on the PATH, so there is no table of native solvers.');
  const startUps: number[] = [];
  for (const native of natives) startUps.push(await median(async () => refute(native, '(assert false) (check-sat)')));

  const rows: Row[] = [];
  for (const path of HARD_MODELS) {
    const solver = new Z3Solver();
    const expansion = await expanded(path, { solver, budget: Budget.of() }).finally(() => solver.dispose());
    const { model, checks } = expansion;
    if (model === undefined || !hasOneRound(model)) continue;
    const scripts = checks.map(({ check }) => scriptOf(arithmetic.not(claimOf(check, model))).script);
    const own = await median(() => timeChecks(expansion));
    const limit = Math.max(LEAST_LIMIT_MILLISECONDS, own);
    const theirs = natives.map((native, i) =>
      scripts.reduce(
        (sum, script) => sum + Math.max(quickest(native, script, limit + startUps[i]) - startUps[i], RESOLUTION_MILLISECONDS),
        0,
      ),
    );
    const best = Math.min(...theirs);
    const cells = theirs.map((each) => (each === Infinity ? `over ${time(limit)}` : time(each)));
    rows.push([basename(path, '.hdmas'), time(own), ...cells, best === Infinity ? '' : ratio(own / best), own <= 2 * best]);
  }
  const head = ['Model', 'HDMAS', ...natives.map(({ command }) => command), 'Against the better'];
  table('Native solvers', "at most twice the better solver's time", head, rows);
}

/** From an expanded model to every verdict, with empty caches. */
async function timeChecks({ model, checks }: Expansion): Promise<number> {
  const solver = new Z3Solver();
  const context = { solver, budget: Budget.of() };
  const checker = model && (await new Engine().open(model, context)).checker;
  const start = performance.now();
  for (const { check } of checks)
    if (checker === undefined || !(await verify(checker, check, context)).passed) throw new Error(`${check.name} does not pass`);
  solver.dispose();
  return performance.now() - start;
}

function quickest(native: Native, script: string, limit: number): number {
  const times = native.questions.map((question) => {
    const run = (): number => refute(native, `${script}\n${question}`, limit);
    const first = run();
    return first > limit / 4 ? first : [first, run(), run(), run(), run()].sort((a, b) => a - b)[2];
  });
  return Math.min(...times);
}

/** The time that a process takes to answer `unsat`, or `Infinity`. */
function refute({ command, args }: Native, script: string, limit = 60_000): number {
  const start = performance.now();
  const options = {
    input: `(set-logic LIA)\n${script}\n`,
    encoding: 'utf8',
    timeout: Math.ceil(limit),
    killSignal: 'SIGKILL',
  } as const;
  const answer = spawnSync(command, args, options).stdout.trim();
  if (answer === 'sat' || answer.includes('(error'))
    throw new Error(`${command} disagrees, or cannot read the script: ${answer}`);
  return answer === 'unsat' ? performance.now() - start : Infinity;
}
