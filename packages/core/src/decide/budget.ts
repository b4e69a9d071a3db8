/**
 * Time limits, cancellation, and each method's share of the work. Work that runs out throws, so no partial answer can pass
 * for a verdict. A share is counted in steps and not by the clock, so a file takes the same route on a busy machine.
 */
import { TUNING } from '../tuning.js';
import { Tally } from './tally.js';

/** The checker cannot answer. The message completes "undecided: …". */
export class Undecided extends Error {
  override readonly name = 'Undecided';
}

/** One method used up its turn. Only `attempt` catches this. */
class Stalled extends Error {}

export interface Limits {
  readonly seconds?: number;
  readonly signal?: { readonly aborted: boolean };
  /** Called about as often as the work yields to the event loop. */
  readonly onPause?: () => void;
}

interface Run {
  readonly limits: Limits;
  readonly deadline: number;
  readonly tally: Tally;
  paused: number;
}

const { stepsPerEffort, stepsPerCheck, millisecondsBetweenPauses } = TUNING.budget;

/** An `effort` is a number of steps, in units that take about a millisecond on a quiet machine. */
export class Budget {
  private constructor(
    private readonly run: Run,
    /** The count of steps at which this turn ends. */
    private readonly lastStep: number,
    /** The time at which it ends even so. */
    private readonly turnEnds: number,
  ) {}

  static of(limits: Limits = {}): Budget {
    const now = performance.now();
    const deadline = now + (limits.seconds ?? Infinity) * 1000;
    return new Budget({ limits, deadline, tally: new Tally(), paused: now }, Infinity, Infinity);
  }

  /** The same budget, for a turn of at most this effort, and of at most this long. */
  turn(effort: number, milliseconds = Infinity): Budget {
    return new Budget(
      this.run,
      Math.min(this.lastStep, this.tally.steps + effort * stepsPerEffort),
      milliseconds === Infinity ? this.turnEnds : Math.min(this.turnEnds, performance.now() + milliseconds),
    );
  }

  /** What the whole run has done so far. */
  get tally(): Tally {
    return this.run.tally;
  }

  get effortSpent(): number {
    return this.tally.steps / stepsPerEffort;
  }

  get effortLeft(): number {
    return (this.lastStep - this.tally.steps) / stepsPerEffort;
  }

  get millisecondsLeft(): number {
    return Math.min(this.turnEnds, this.run.deadline) - performance.now();
  }

  /** The whole run, not just this turn, is cancelled or out of time. */
  get over(): boolean {
    return this.run.limits.signal?.aborted === true || performance.now() >= this.run.deadline;
  }

  /** Counts some steps. It never throws, so an answer in hand is not lost. */
  spend(steps: number): void {
    this.tally.steps += steps;
  }

  /** Counts some steps, and throws if the work must stop. */
  check(steps: number = stepsPerCheck, now = performance.now()): void {
    this.spend(steps);
    if (this.run.limits.signal?.aborted) throw new Undecided('cancelled');
    if (now >= this.run.deadline) throw new Undecided(`no answer within the time limit of ${this.run.limits.seconds} s`);
    if (this.tally.steps >= this.lastStep || now >= this.turnEnds) throw new Stalled();
  }

  /** Ends the turn, or the run if that is over. */
  stall(): never {
    this.check();
    throw new Stalled();
  }

  /** Like `check`, and now and then lets the event loop run, so that a cancellation can arrive. */
  pause(steps?: number): Promise<void> | undefined {
    const now = performance.now();
    this.check(steps, now);
    if (now - this.run.paused < millisecondsBetweenPauses) return undefined;
    this.run.paused = now;
    this.run.limits.onPause?.();
    return new Promise((resolve) => setTimeout(resolve));
  }
}

/** The result of `work`, or undefined if it needs more effort than this, or longer. */
export async function attempt<T>(
  budget: Budget,
  effort: number,
  work: (turn: Budget) => Promise<T>,
  milliseconds?: number,
): Promise<{ value: T } | undefined> {
  try {
    return { value: await work(budget.turn(effort, milliseconds)) };
  } catch (error) {
    if (!(error instanceof Stalled)) throw error;
    budget.check();
    return undefined;
  }
}

/** What a method returns if more time would not help it. */
export const GAVE_UP = Symbol('gave up');

export type Method<T> = (turn: Budget) => Promise<T | typeof GAVE_UP>;

/** Gives the methods turns until one answers. Each round's turns are longer, so restarts waste little. */
export async function takeTurns<T>(budget: Budget, firstTurn: number, methods: readonly Method<T>[]): Promise<T> {
  const outcome = await rotate(budget, firstTurn, new Set(methods));
  if (outcome === GAVE_UP) throw new Undecided('the solver could not decide an arithmetic question');
  return outcome;
}

/** Like `takeTurns`, but the solver is dear to start, so its methods join in only when our own have had its first turn. */
export async function withSolverInReserve<T>(
  budget: Budget,
  { firstTurn, solverTurn }: { readonly firstTurn: number; readonly solverTurn: number },
  own: readonly Method<T>[],
  [first, ...others]: readonly Method<T>[],
): Promise<T> {
  const left = new Set(own);
  const early = await attempt(budget, solverTurn, (turn) => rotate(turn, firstTurn, left));
  return early !== undefined && early.value !== GAVE_UP
    ? early.value
    : takeTurns(budget, solverTurn, [first, ...left, ...others]);
}

/** A method that gives up is taken out of the set. */
async function rotate<T>(budget: Budget, firstTurn: number, left: Set<Method<T>>): Promise<T | typeof GAVE_UP> {
  for (let effort = firstTurn; left.size > 0; effort *= TUNING.budget.growth) {
    for (const method of left) {
      const outcome = await attempt(budget, left.size > 1 ? effort : Infinity, method);
      if (outcome === undefined) continue;
      if (outcome.value !== GAVE_UP) return outcome.value;
      left.delete(method);
    }
  }
  return GAVE_UP;
}
