/** What answering one question leaves behind for the next, which in a search for a threshold differs only in a size. */
import type { Condition, Term } from '../arithmetic/syntax.js';
import { termKey } from '../arithmetic/term.js';
import { substituting } from '../arithmetic/traverse.js';
import { RunCache } from '../decide/run-cache.js';
import { TUNING } from '../tuning.js';
import type { Refinements } from './cegar.js';
import { Enumeration } from './enumeration.js';
import { takenBy } from './moves.js';
import { Outcomes } from './outcomes.js';
import type { Reduced } from './question.js';

export class Experience {
  readonly refinements: Refinements = new RunCache();
  /** An enumeration keeps its moves, so only the last is kept. */
  private last: { key: string; enumeration: Enumeration } | undefined;
  private readonly outcomes = new Map<string, Outcomes>();
  private lastMove: { key: string; put(guard: Condition): Condition } | undefined;

  /** Tests turn enumeration off, since it would answer their small questions before any other method could. */
  constructor(readonly enumerates = true) {}

  startRun(): void {
    this.refinements.startRun();
    this.lastMove = undefined;
  }

  outcomesOf(question: Reduced): Outcomes {
    const key = Outcomes.keyOf(question);
    if (this.outcomes.size > TUNING.enumeration.mostTables) this.outcomes.clear();
    if (!this.outcomes.has(key)) this.outcomes.set(key, new Outcomes(question));
    return this.outcomes.get(key) as Outcomes;
  }

  /** `guardAfter` for one move of each side. The states of a model mostly ask it of the same move, and of like guards. */
  guardAfter(guard: Condition, counts: ReadonlyMap<number, Term>): Condition {
    const key = [...counts].map(([action, agents]) => `${action}:${termKey(agents)}`).join();
    if (this.lastMove?.key !== key) this.lastMove = { key, put: substituting(takenBy([counts])) };
    return this.lastMove.put(guard);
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
