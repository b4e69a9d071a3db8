/** Time limits and cancellation. Work that runs out of time throws, so no partial answer can pass for a verdict. */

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

const MILLISECONDS_BETWEEN_PAUSES = 50;

export class Budget {
  private constructor(
    private readonly run: { readonly limits: Limits; readonly deadline: number; paused: number },
    private readonly turnEnds: number,
  ) {}

  static of(limits: Limits = {}): Budget {
    const now = performance.now();
    return new Budget({ limits, deadline: now + (limits.seconds ?? Infinity) * 1000, paused: now }, Infinity);
  }

  /** The same budget, for a turn of at most this long. */
  turn(milliseconds: number): Budget {
    return new Budget(this.run, Math.min(this.turnEnds, performance.now() + milliseconds));
  }

  get millisecondsLeft(): number {
    return Math.min(this.turnEnds, this.run.deadline) - performance.now();
  }

  /** The whole run, not just this turn, is cancelled or out of time. */
  get over(): boolean {
    return this.run.limits.signal?.aborted === true || performance.now() >= this.run.deadline;
  }

  /** Throws if the work must stop. */
  check(now = performance.now()): void {
    if (this.run.limits.signal?.aborted) throw new Undecided('cancelled');
    if (now >= this.run.deadline) throw new Undecided(`no answer within the time limit of ${this.run.limits.seconds} s`);
    if (now >= this.turnEnds) throw new Stalled();
  }

  /** Ends the turn, or the run if that is over. */
  stall(): never {
    this.check();
    throw new Stalled();
  }

  /** Like `check`, and now and then lets the event loop run, so that a cancellation can arrive. */
  pause(): Promise<void> | undefined {
    const now = performance.now();
    this.check(now);
    if (now - this.run.paused < MILLISECONDS_BETWEEN_PAUSES) return undefined;
    this.run.paused = now;
    this.run.limits.onPause?.();
    return new Promise((resolve) => setTimeout(resolve));
  }
}

/** The result of `work`, or undefined if it needs longer than this. */
export async function attempt<T>(
  budget: Budget,
  milliseconds: number,
  work: (turn: Budget) => Promise<T>,
): Promise<{ value: T } | undefined> {
  try {
    return { value: await work(budget.turn(milliseconds)) };
  } catch (error) {
    if (!(error instanceof Stalled)) throw error;
    budget.check();
    return undefined;
  }
}

/** What a method returns if more time would not help it. */
export const GAVE_UP = Symbol('gave up');

export type Method<T> = (turn: Budget) => Promise<T | typeof GAVE_UP>;

/** Gives the methods turns until one answers. Each round's turns are three times as long, so restarts waste little. */
export async function takeTurns<T>(budget: Budget, firstTurn: number, methods: readonly Method<T>[]): Promise<T> {
  const left = new Set(methods);
  for (let milliseconds = firstTurn; left.size > 0; milliseconds *= 3) {
    for (const method of left) {
      const outcome = await attempt(budget, left.size > 1 ? milliseconds : Infinity, method);
      if (outcome === undefined) continue;
      if (outcome.value !== GAVE_UP) return outcome.value;
      left.delete(method);
    }
  }
  throw new Undecided('the solver could not decide an arithmetic question');
}
