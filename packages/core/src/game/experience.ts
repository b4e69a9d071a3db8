/** What answering one question leaves behind for the next, which in a search for a threshold differs only in a size. */
import { RunCache } from '../decide/run-cache.js';
import type { Refinements } from './cegar.js';
import { Enumeration } from './enumeration.js';
import type { Reduced } from './question.js';

export class Experience {
  readonly refinements: Refinements = new RunCache();
  /** An enumeration keeps its moves, so only the last is kept. */
  private last: { key: string; enumeration: Enumeration } | undefined;

  /** Tests turn enumeration off, since it would answer their small questions before any other method could. */
  constructor(readonly enumerates = true) {}

  startRun(): void {
    this.refinements.startRun();
  }

  enumerationOf(question: Reduced): Enumeration {
    const key = Enumeration.keyOf(question);
    if (this.last?.key !== key) this.last = { key, enumeration: new Enumeration(question) };
    return this.last.enumeration;
  }

  /** Whether enumeration has answered this question at another size. */
  hasEnumerated(question: Reduced): boolean {
    return this.last?.enumeration.hasAnswered === true && this.last.key === Enumeration.keyOf(question);
  }
}
