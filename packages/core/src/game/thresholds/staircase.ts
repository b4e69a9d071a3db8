/**
 * The region of a question with two parameters, one of which only helps, by guessing its threshold and proving the guess.
 *
 * The least `c` that wins is definable from `n` in Presburger arithmetic, so from some `n` on it rises by a fixed amount in each
 * period. That is read off exact samples, and proved for each remainder. Before the period sets in, the samples are the answer.
 */
import { atMost, compare } from '../../arithmetic/comparison.js';
import { and, or } from '../../arithmetic/condition.js';
import { abs, larger } from '../../arithmetic/integers.js';
import type { Condition } from '../../arithmetic/syntax.js';
import { addMultiple, constant, quotient, remainder, variable } from '../../arithmetic/term.js';
import type { Variable } from '../../arithmetic/variables.js';
import { GAVE_UP, attempt } from '../../decide/budget.js';
import type { Context } from '../../decide/solver.js';
import { TUNING } from '../../tuning.js';

/** A question in `c` and `n`, which a larger `c` never makes harder. */
export interface Prover {
  readonly c: Variable;
  readonly n: Variable;
  wins(c: bigint, n: bigint, context: Context): Promise<boolean>;
  /** True only if each point of the line wins, and loses with a smaller `c`. */
  isThreshold(line: Line, context: Context): Promise<boolean>;
}

/** The points `(c + rise * y, n + period * y)`, for every natural `y`. */
export interface Line {
  readonly c: bigint;
  readonly n: bigint;
  readonly rise: bigint;
  readonly period: bigint;
}

/** From `start` on, the threshold is higher by `rise` after each `period`. */
interface Guess {
  readonly start: number;
  readonly period: number;
  readonly rise: bigint;
}

const { mostSamples, margin, farPeriods, farEffort, largestStep } = TUNING.staircase;

/** It keeps its samples and proofs when a turn ends. */
export class Staircase {
  /** The least `c` for each `n` from 0. */
  private readonly least: bigint[] = [];
  private readonly refuted = new Set<string>();
  private readonly proved = new Set<string>();
  private exhausted = false;

  constructor(private readonly prover: Prover) {}

  async region(context: Context): Promise<Condition | typeof GAVE_UP> {
    while (!this.exhausted) {
      for (const guess of this.guesses()) if (await this.proves(guess, context)) return this.regionOf(guess);
      const next = await this.sample(context);
      if (next !== undefined) this.least.push(next);
      this.exhausted = next === undefined || this.least.length >= mostSamples;
    }
    return GAVE_UP;
  }

  /** The least `c` for the next `n`, unless there is none in sight. It has mostly risen by as much as the last one did. */
  private async sample(context: Context): Promise<bigint | undefined> {
    const wins = async (c: bigint): Promise<boolean> => {
      await context.budget.pause();
      return c >= 0n && this.prover.wins(c, BigInt(this.least.length), context);
    };
    const last = this.least.at(-1) ?? 0n;
    const expected = larger(2n * last - (this.least.at(-2) ?? last), 0n);
    const isEnough = await wins(expected);
    let [near, far] = [expected, expected + (isEnough ? -1n : 1n)];
    while ((await wins(far)) === isEnough) {
      if (abs(far - near) > largestStep) return undefined;
      [near, far] = [far, far + (abs(far - near) < 8n ? 2n : 16n) * (far - near)];
    }
    while (abs(far - near) > 1n) {
      const middle = (near + far) / 2n;
      if ((await wins(middle)) === isEnough) near = middle;
      else far = middle;
    }
    return isEnough ? near : far;
  }

  /** Those that fit the samples, which show each period twice. */
  private *guesses(): Generator<Guess> {
    const { least } = this;
    for (let period = 1; 2 * period + margin <= least.length; period++) {
      const rise = least[least.length - 1] - least[least.length - 1 - period];
      const start = 1 + least.findLastIndex((value, n) => n + period < least.length && least[n + period] - value !== rise);
      if (rise >= 0n && start + 2 * period + margin <= least.length) yield { start, period, rise };
    }
  }

  private async proves({ start, period, rise }: Guess, context: Context): Promise<boolean> {
    const { prover, least, refuted, proved } = this;
    const key = `${start},${period}`;
    if (refuted.has(key)) return false;
    const lines = least
      .slice(start, start + period)
      .map((c, i): Line => ({ c, n: BigInt(start + i), rise, period: BigInt(period) }));
    let right = !(await this.failsFarOut(lines[0], context));
    for (const line of lines) {
      const own = `${line.n},${period},${rise}`;
      if (!right || proved.has(own)) continue;
      await context.budget.pause();
      right = await prover.isThreshold(line, context);
      if (right) proved.add(own);
    }
    if (!right) refuted.add(key);
    return right;
  }

  /** One distant point exposes most wrong guesses, mostly for far less than a proof costs. */
  private async failsFarOut(line: Line, context: Context): Promise<boolean> {
    const [c, n] = [line.c + line.rise * farPeriods, line.n + line.period * farPeriods];
    const outcome = await attempt(context.budget, farEffort, async (budget) => {
      const wins = (own: bigint): Promise<boolean> => this.prover.wins(own, n, { ...context, budget });
      return !(await wins(c)) || (c > 0n && (await wins(c - 1n)));
    });
    return outcome?.value === true;
  }

  private regionOf({ start, period, rise }: Guess): Condition {
    const [c, n, length] = [variable(this.prover.c), variable(this.prover.n), BigInt(period)];
    return or(
      this.least.slice(0, start + period).map((least, place) => {
        const first = BigInt(place);
        if (place < start) return and([compare(n, '==', constant(first)), atMost(constant(least), c)]);
        const threshold = addMultiple(constant(least - rise * (first / length)), rise, quotient(n, length));
        return and([
          atMost(constant(first), n),
          compare(remainder(n, length), '==', constant(first % length)),
          atMost(threshold, c),
        ]);
      }),
    );
  }
}
