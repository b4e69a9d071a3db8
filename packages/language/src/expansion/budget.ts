/** `limit`: keeps the expansion within bounded time and memory. */
import type { Range } from '../diagnostic.js';
import { LIMITS } from '../limits.js';
import { grouped } from '../words.js';

export class LimitExceeded extends Error {
  /** Without a range, the declaration that was being expanded is to blame. */
  constructor(message: string, readonly range?: Range) {
    super(message);
  }
}

export class Cancelled extends Error {}

const STEPS_BETWEEN_POLLS = 20_000;
const HUGE = 1n << BigInt(LIMITS.bits);
const HUGE_NEGATIVE = -HUGE;
const ONE_WORD = 1n << 62n;

export class Budget {
  private spent = 0;
  private pieceEnd: number;
  /** Nothing needs a look until this many steps are spent. */
  private quietUntil = 0;
  private nodes = 0;

  constructor(private readonly steps: number, private readonly signal?: { readonly aborted: boolean }) {
    this.pieceEnd = LIMITS.stepsEach;
  }

  /** Starts on another declaration, or another member of a family. */
  nextPiece(): void {
    this.pieceEnd = this.spent + LIMITS.stepsEach;
  }

  spend(steps: number): void {
    if ((this.spent += steps) < this.quietUntil) return;
    if (this.signal?.aborted) throw new Cancelled();
    if (this.spent > this.steps) throw new LimitExceeded(`Expanding the file takes more than ${grouped(this.steps)} steps. Use smaller families or ranges.`);
    if (this.spent > this.pieceEnd) {
      throw new LimitExceeded(`Writing this out takes more than ${grouped(LIMITS.stepsEach)} steps. Look for a huge range, or definitions that double at each level.`);
    }
    this.quietUntil = Math.min(this.spent + STEPS_BETWEEN_POLLS, this.pieceEnd, this.steps);
  }

  /** Pays for a term, condition or formula of this size. */
  build(size: number): void {
    if (size > LIMITS.size) {
      throw new LimitExceeded(`Written out, this has more than ${grouped(LIMITS.size)} parts. Look for a huge range, or names that double at each level.`);
    }
    this.spend(size);
  }

  /** Pays for something that the model keeps. */
  keep(size: number): void {
    if ((this.nodes += size) > LIMITS.nodes) {
      throw new LimitExceeded(`The model has more than ${grouped(LIMITS.nodes)} parts in its guards and lists. Use smaller families or ranges.`);
    }
  }

  /** Pays for a result by its length. Arithmetic on long integers takes time, and they take memory. */
  integer(value: bigint): bigint {
    if (value < ONE_WORD && value > -ONE_WORD) return value;
    if (value >= HUGE || value <= HUGE_NEGATIVE) throw new LimitExceeded(`An integer here has more than ${grouped(LIMITS.bits)} binary digits.`);
    this.spend(value.toString(16).length);
    return value;
  }
}
