/** How far a formula's truth is known when time runs out. Values are covered in the order of their sum. */
import { total } from '../arithmetic/integers.js';
import type { Valuation } from '../arithmetic/syntax.js';
import { Undecided, type Budget } from '../decide/budget.js';
import type { Formula } from '../logic/formula.js';
import { printFormula } from '../logic/print.js';
import type { StateSet } from './state-set.js';

export interface Subject {
  readonly formula: Formula;
  readonly state: number;
}

class PartlyDecided extends Undecided {
  constructor(
    readonly reason: string,
    known: string,
  ) {
    super(`${reason}; ${known}`);
  }
}

export class Progress {
  /** The truth at the first point, and whether it has been the same ever since. */
  private truth: boolean | undefined;
  private steady = true;
  /** It has that truth at all values with a smaller sum. */
  private below = 0n;

  constructor(
    private readonly subject: Subject,
    private readonly variables: readonly string[],
  ) {}

  /** This is the smallest point that is not covered. */
  reach(point: Valuation): void {
    if (this.steady && this.truth !== undefined) this.below = total(point.values());
  }

  /** The extension at that point. */
  note(states: StateSet): void {
    const truth = states[this.subject.state] === 1;
    this.steady &&= truth === (this.truth ??= truth);
  }

  /** A time-out with what is known, in place of what an inner formula had to say. Any other error stays as it is. */
  addedTo(error: unknown, budget: Budget): unknown {
    if (!(error instanceof Undecided) || budget.millisecondsLeft > 0 || !this.steady || this.below === 0n) return error;
    const known = `${printFormula(this.subject.formula)} ${this.truth ? 'holds' : 'fails'} for ${this.variables.join(' + ')} < ${this.below}`;
    return new PartlyDecided(error instanceof PartlyDecided ? error.reason : error.message, known);
  }
}
