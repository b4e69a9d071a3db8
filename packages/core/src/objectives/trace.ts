/** An objective on one play, read straight from its meaning. It is a second opinion on the automaton, and finds the part to blame. */
import type { StateSet } from '../checking/state-set.js';
import { boundOf, type Objective } from '../logic/objective.js';

export interface Trace {
  readonly states: readonly number[];
  /** The place that follows the last. If there is none, nothing is known of what follows. */
  readonly loopsTo: number | undefined;
}

/** Undefined if it rests on what is not known. */
type Truth = boolean | undefined;

const not = (value: Truth): Truth => (value === undefined ? value : !value);
const all = (values: readonly Truth[]): Truth => (values.includes(false) ? false : values.includes(undefined) ? undefined : true);
const any = (values: readonly Truth[]): Truth => not(all(values.map(not)));

export class TraceReader {
  private readonly known = new Map<Objective, Truth[]>();

  constructor(
    private readonly trace: Trace,
    private readonly operands: readonly StateSet[],
  ) {}

  /** By place in the trace. */
  truths(objective: Objective): Truth[] {
    const truths = this.known.get(objective) ?? this.evaluate(objective);
    this.known.set(objective, truths);
    return truths;
  }

  /** For an objective that is false at a place: the smallest part whose failure shows that, and from where it fails. */
  blame(objective: Objective, place = 0): { part: Objective; place: number } {
    const fails = (part: Objective, at: number): boolean => this.truths(part)[at] === false;
    if (objective.kind === 'implies') return this.blame(objective.parts[objective.parts.length - 1], place);
    if (objective.kind === 'X') return this.blame(objective.parts[0], this.next(place) ?? place);
    const conjunct = objective.kind === 'and' ? objective.parts.find((part) => fails(part, place)) : undefined;
    if (conjunct !== undefined) return this.blame(conjunct, place);
    let at: number | undefined = place;
    while (objective.kind === 'G' && at !== undefined && !fails(objective.parts[0], at)) at = this.next(at);
    return objective.kind === 'G' && at !== undefined ? this.blame(objective.parts[0], at) : { part: objective, place };
  }

  private next(place: number): number | undefined {
    return place + 1 < this.trace.states.length ? place + 1 : this.trace.loopsTo;
  }

  private evaluate(objective: Objective): Truth[] {
    const { states } = this.trace;
    if (objective.kind === 'operand') return states.map((state) => this.operands[objective.place][state] === 1);
    const parts = objective.parts.map((part) => this.truths(part));
    const each = (combine: (values: Truth[]) => Truth): Truth[] =>
      states.map((_, place) => combine(parts.map((part) => part[place])));
    const always = states.map(() => true);
    const bound = boundOf(objective)?.rounds;
    switch (objective.kind) {
      case 'not':
        return parts[0].map(not);
      case 'and':
        return each(all);
      case 'or':
        return each(any);
      case 'implies':
        return each((values) => any([...values.slice(0, -1).map(not), values[values.length - 1]]));
      case 'iff':
        return each((values) => values.reduce((a, b) => (a === undefined || b === undefined ? undefined : a === b)));
      case 'X':
        return states.map((_, place) => parts[0][this.next(place) ?? -1]);
      case 'F':
        return this.until(always, parts[0], bound);
      case 'G':
        return this.until(always, parts[0].map(not), bound).map(not);
      case 'U':
        return this.until(parts[0], parts[1], bound);
    }
  }

  /** It holds where the goal is surely within the bound, and fails where it cannot be. */
  private until(left: readonly Truth[], right: readonly Truth[], bound: bigint | undefined): Truth[] {
    const [sure, possible] = [false, true].map((guess) => {
      const rounds = left.map(() => Infinity);
      // A second pass carries the distances round the loop.
      for (const place of [...left.keys(), ...left.keys()].reverse()) {
        const later = rounds[this.next(place) ?? -1] ?? (guess ? 0 : Infinity);
        rounds[place] = (right[place] ?? guess) ? 0 : (left[place] ?? guess) ? later + 1 : Infinity;
      }
      return rounds.map((count) => count < Infinity && (bound === undefined || count <= bound));
    });
    return sure.map((holds, place) => holds || (possible[place] ? undefined : false));
  }
}
