/** `limit`: keeps the expansion within bounded time and memory. */
import type { Range } from '../diagnostic.js';
import { LIMITS } from '../limits.js';
import { grouped } from '../words.js';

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

const STEPS_BETWEEN_POLLS = 20_000;
/** The members of a family differ in cost, so a forecast has to be this many times over the limit. */
const FORECAST_MARGIN = 10;
const HUGE = 1n << BigInt(LIMITS.bits);
const HUGE_NEGATIVE = -HUGE;
const ONE_WORD = 1n << 62n;

export class Budget {
  private spent = 0;
  private pieceEnd: number = LIMITS.stepsEach;
  /** Nothing needs a look until this many steps are spent. */
  private quietUntil = 0;
  private nodes = 0;

  constructor(
    private readonly steps: number,
    private readonly signal?: { readonly aborted: boolean },
  ) {}

  /** Starts on another declaration, or another member of a family. */
  nextPiece(): void {
    this.pieceEnd = this.spent + LIMITS.stepsEach;
  }

  spend(steps: number): void {
    if ((this.spent += steps) < this.quietUntil) return;
    if (this.signal?.aborted) throw new Cancelled();
    if (this.spent > this.steps) throw this.exhausted();
    if (this.spent > this.pieceEnd) {
      throw new LimitExceeded(
        `Writing this out takes more than ${grouped(LIMITS.stepsEach)} steps. ` +
          `Look for a huge range, or definitions that double at each level.`,
      );
    }
    this.quietUntil = Math.min(this.spent + STEPS_BETWEEN_POLLS, this.pieceEnd, this.steps);
  }

  /** Gives a function to call after each of `count` like pieces. It gives up early if the rest are bound to pass the limit. */
  forecast(count: number): () => void {
    const start = this.spent;
    let done = 0;
    return () => {
      const used = this.spent - start;
      if ((used / ++done) * count > FORECAST_MARGIN * this.steps && used > LIMITS.stepsEach && done > 1) throw this.exhausted();
    };
  }

  private exhausted(): LimitExceeded {
    return new LimitExceeded(`Expanding the file takes more than ${grouped(this.steps)} steps. Use smaller families or ranges.`);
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
    if ((this.nodes += size) > LIMITS.nodes) {
      throw new LimitExceeded(
        `The model has more than ${grouped(LIMITS.nodes)} parts in its guards and lists. Use smaller families or ranges.`,
      );
    }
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
