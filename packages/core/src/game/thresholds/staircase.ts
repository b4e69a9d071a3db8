/**
 * The region of a question with two parameters, one of which only helps, by guessing its threshold and proving the guess.
 *
 * The least `c` that wins is definable from `n` in Presburger arithmetic, so from some `n` on it rises by a fixed amount
 * in each period. That is read off exact samples, and proved for each remainder by two quantifier-free queries. One finds
 * a ray of solutions that runs along the guess. The other finds no solution just below it, and so there is none further
 * below. Before the period sets in, the samples themselves are the answer.
 */
import { atMost, compare } from '../arithmetic/comparison.js';
import { and, or } from '../arithmetic/condition.js';
import { valueAt } from '../arithmetic/evaluate.js';
import { signsOf } from '../arithmetic/monotone.js';
import type { Condition, Term, Variable } from '../arithmetic/syntax.js';
import { ZERO, addMultiple, constant, quotient, remainder, variable } from '../arithmetic/term.js';
import { substitute, variablesOf } from '../arithmetic/traverse.js';
import { Fresh, isParameter } from '../arithmetic/variables.js';
import { GAVE_UP } from '../decide/budget.js';
import { linearise } from '../decide/linearise.js';
import { satisfy } from '../decide/satisfy.js';
import type { Context } from '../decide/solver.js';
import { TUNING } from '../tuning.js';
import { alongDirections } from './rays.js';

/** From `start` on, the threshold is higher by `rise` after each `period`. */
interface Guess {
  readonly start: number;
  readonly period: number;
  readonly rise: bigint;
}

/** It keeps its samples and proofs when a turn ends. */
export class Staircase {
  /** The least `c` for each `n` from 0. */
  private readonly least: bigint[] = [];
  private readonly refuted = new Set<string>();
  /** The first values, with their periods and rises, from which both queries have come out right. */
  private readonly proved = new Set<string>();

  private constructor(
    private readonly wins: Condition,
    private readonly c: Variable,
    private readonly n: Variable,
  ) {}

  /** We win where some values of its other variables meet `given`, which has no quantifier. Undefined if it is not of this kind. */
  static of(given: Condition): Staircase | undefined {
    const wins = linearise(given, new Fresh(variablesOf(given))).condition;
    const parameters = [...variablesOf(wins)].filter(isParameter);
    const { hurts } = signsOf(wins);
    const c = parameters.find((id) => !hurts.has(id));
    return parameters.length === 2 && c !== undefined
      ? new Staircase(wins, c, parameters[parameters[0] === c ? 1 : 0])
      : undefined;
  }

  async region(context: Context): Promise<Condition | typeof GAVE_UP> {
    while (this.least.length < TUNING.staircase.mostSamples) {
      for (const guess of this.guesses()) {
        const key = `${guess.start},${guess.period}`;
        if (this.refuted.has(key)) continue;
        if (await this.proves(guess, context)) return this.regionOf(guess);
        this.refuted.add(key);
      }
      const next = await this.sample(context);
      if (next === undefined) break;
      this.least.push(next);
    }
    return GAVE_UP;
  }

  /** The least `c` for the next `n`, if there is any. It is seldom far from the last. */
  private async sample(context: Context): Promise<bigint | undefined> {
    const n = constant(BigInt(this.least.length));
    const some = await satisfy(this.at(variable(this.c), n), context);
    if (some === undefined) return undefined;
    let [losing, winning] = [-1n, some.get(this.c) ?? 0n];
    for (let [probe, step] = [(this.least.at(-1) ?? 0n) - 1n, 1n]; winning - losing > 1n; step *= 2n) {
      await context.budget.pause();
      if (probe <= losing || probe >= winning) probe = (losing + winning) / 2n;
      if ((await satisfy(this.at(constant(probe), n), context)) === undefined) losing = probe;
      else winning = probe;
      probe += step;
    }
    return winning;
  }

  /** Those that fit the samples, which show each period twice. */
  private *guesses(): Generator<Guess> {
    const { least } = this;
    for (let period = 1; 2 * period + TUNING.staircase.margin <= least.length; period++) {
      const rise = least[least.length - 1] - least[least.length - 1 - period];
      const start = 1 + least.findLastIndex((value, n) => n + period < least.length && least[n + period] - value !== rise);
      if (rise >= 0n && start + 2 * period + TUNING.staircase.margin <= least.length) yield { start, period, rise };
    }
  }

  private async proves({ start, period, rise }: Guess, context: Context): Promise<boolean> {
    const { wins, c, n, least } = this;
    const fresh = new Fresh(variablesOf(wins));
    const direction = new Map([...variablesOf(wins)].map((id) => [id, variable(id.natural ? fresh.natural() : fresh.integer())]));
    const ray = alongDirections(wins, [direction.set(c, constant(rise)).set(n, constant(BigInt(period)))]);
    const periods = variable(fresh.natural());
    const offsets = [...direction.keys()].map((id) => [id, variable(fresh.integer())] as const);
    for (let first = start; first < start + period; first++) {
      const key = `${first},${period},${rise}`;
      if (this.proved.has(key)) continue;
      await context.budget.pause();
      const found = await satisfy(this.at(constant(least[first]), constant(BigInt(first)), ray), context);
      if (found === undefined) return false;
      // Measured from the ray, the solutions that come closest lie in a bounded set, where splitting on fractions ends.
      const moved = new Map(
        offsets.map(([id, offset]) => [id, addMultiple(offset, valueAt(direction.get(id) ?? ZERO, found), periods)]),
      );
      moved.set(c, addMultiple(constant(least[first] - 1n), rise, periods));
      moved.set(n, addMultiple(constant(BigInt(first)), BigInt(period), periods));
      const naturals = [...moved].flatMap(([id, term]) => (id.natural ? [atMost(ZERO, term)] : []));
      if ((await satisfy(and([...naturals, substitute(wins, (id) => moved.get(id))]), context)) !== undefined) return false;
      this.proved.add(key);
    }
    return true;
  }

  private regionOf({ start, period, rise }: Guess): Condition {
    const [c, n, length] = [variable(this.c), variable(this.n), BigInt(period)];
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

  private at(c: Term, n: Term, condition = this.wins): Condition {
    return substitute(condition, (id) => (id === this.c ? c : id === this.n ? n : undefined));
  }
}
