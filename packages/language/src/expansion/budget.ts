/** `limit`: keeps the expansion within bounded time and memory. */
import type { Range } from '#types';
import { grouped } from '#words';
import { LIMITS } from '../limits.js';

export class LimitExceeded extends Error {
  /** Without a range, the declaration that was being expanded is to blame. */
  constructor(
    message: string,
    readonly range?: Range,
  ) {
    super(message);
  }
}

export class Cancelled extends Error {}

/** What is limited for the file as a whole. */
export type Total = 'steps' | 'transitions' | 'nodes';

export function tooMany(total: Total): string {
  const most = grouped(LIMITS[total]);
  return {
    steps: `Expanding the file takes more than ${most} steps. Use smaller families or ranges.`,
    transitions: `This makes more than ${most} transitions. Use smaller ranges.`,
    nodes: `The model has more than ${most} parts in its guards and lists. Use smaller families or ranges.`,
  }[total];
}

const STEPS_BETWEEN_POLLS = 20_000;
const HUGE = 1n << BigInt(LIMITS.bits);
const HUGE_NEGATIVE = -HUGE;
const ONE_WORD = 1n << 62n;

export const TOO_LONG_A_PIECE =
  `Writing this out takes more than ${grouped(LIMITS.stepsEach)} steps. ` +
  `Look for a huge range, or definitions that double at each level.`;

export class ExpansionBudget {
  private spent = 0;
  private pieceEnd: number = LIMITS.stepsEach;
  /** Nothing needs a look until this many steps are spent. */
  private quietUntil = 0;
  private nextPause = STEPS_BETWEEN_POLLS;
  private nodes = 0;

  constructor(
    private readonly steps: number,
    private readonly signal?: { readonly aborted: boolean },
  ) {}

  /** One with the same limits, of which nothing is spent. */
  fresh(): ExpansionBudget {
    return new ExpansionBudget(this.steps, this.signal);
  }

  get used(): { steps: number; nodes: number } {
    return { steps: this.spent, nodes: this.nodes };
  }

  /** The steps that a piece of work takes, which are then given back. */
  costOf(work: () => unknown): number {
    const before = this.spent;
    work();
    const cost = this.spent - before;
    this.spent = before;
    this.quietUntil -= cost;
    return cost;
  }

  /** Whether enough has been done since it last said so for a pause to be worth its cost. */
  isPauseDue(): boolean {
    if (this.spent < this.nextPause) return false;
    this.nextPause = this.spent + STEPS_BETWEEN_POLLS;
    return true;
  }

  /** Starts on another declaration, or another member of a family. */
  nextPiece(): void {
    this.pieceEnd = this.spent + LIMITS.stepsEach;
  }

  spend(steps: number): void {
    if ((this.spent += steps) < this.quietUntil) return;
    if (this.signal?.aborted) throw new Cancelled();
    if (this.spent > this.steps) throw new LimitExceeded(tooMany('steps'));
    if (this.spent > this.pieceEnd) throw new LimitExceeded(TOO_LONG_A_PIECE);
    this.quietUntil = Math.min(this.spent + STEPS_BETWEEN_POLLS, this.pieceEnd, this.steps);
  }

  /** Pays for a term, condition or formula of this size. */
  build(size: number): void {
    if (size > LIMITS.size) {
      throw new LimitExceeded(
        `Written out, this has more than ${grouped(LIMITS.size)} parts. Look for a huge range, or names that double at each level.`,
      );
    }
    this.spend(size);
  }

  /** Pays for something that the model keeps. */
  keep(size: number): void {
    if ((this.nodes += size) > LIMITS.nodes) throw new LimitExceeded(tooMany('nodes'));
  }

  /** Pays for a result by its length. Arithmetic on long integers takes time, and they take memory. */
  integer(value: bigint): bigint {
    if (value < ONE_WORD && value > -ONE_WORD) return value;
    if (value >= HUGE || value <= HUGE_NEGATIVE)
      throw new LimitExceeded(`An integer here has more than ${grouped(LIMITS.bits)} binary digits.`);
    this.spend(value.toString(16).length);
    return value;
  }

  /** Pays for an integer that goes into a guard, where its common divisors take quadratic time. */
  coefficient(value: bigint): void {
    if (value >= ONE_WORD || value <= -ONE_WORD) this.spend(Math.ceil(this.integer(value).toString(16).length ** 2 / 2_000));
  }
}
