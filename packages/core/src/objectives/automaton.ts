/**
 * The deterministic Emerson-Lei automaton of an objective, built as far as it is read. It is a product with one monitor for
 * each Σ2 or Π2 part of the normal form, as in Müller and Sickert, "LTL to Deterministic Emerson-Lei Automata" (2017).
 *
 * A monitor is Sickert and Esparza's break-point construction. A Σ2 formula holds exactly if, from some time on, an
 * alternative of its residual that has no `U` left is never broken. So the monitor watches those alternatives, shows its
 * colour when all are broken, and then starts again. A Π2 part has the monitor of its negation.
 */
import type { Objective } from '../logic/objective.js';
import { accepts, bitOf, type Acceptance, type Colours } from './acceptance.js';
import { LtlBuilder, once, type Ltl } from './ltl.js';
import { hasUntil, isSigma2, normalise, tooLarge } from './normalise.js';
import { BROKEN, formulaOf, isMet, keyOf, reading, residualOf, type Letter, type Residual } from './residual.js';

/** The states in which the objective is met, and broken, whatever follows. */
export const WON = 0;
export const LOST = 1;

const MOST_STATES = 300_000;

interface Watch {
  readonly id: number;
  readonly residual: Residual;
  readonly watched: Residual;
  /** By the letter's number. */
  readonly next: (Watch | undefined)[];
}

/** What one monitor has made of the play so far, in the objective's own terms. */
export interface MonitorReport {
  readonly formula: Ltl;
  /** What is left of it. */
  readonly rest: Ltl;
  /** For a Π2 part: what has to happen for its colour to show next. */
  readonly awaited: Ltl | undefined;
}

export class Automaton {
  readonly ltl = new LtlBuilder();
  readonly acceptance: Acceptance;
  /** Before the first state of a play. */
  readonly initial: number;
  /** By state. */
  readonly colours: Colours[] = [0n, 0n];
  private readonly monitors: { readonly formula: Ltl; readonly negated: boolean }[] = [];
  private readonly watches = new Map<string, Watch>();
  private readonly states: { readonly watches: readonly Watch[]; readonly next: number[] }[] = [WON, LOST].map(() => ({
    watches: [],
    next: [],
  }));
  private readonly numbers = new Map<string, number>();
  private readonly letters = new Map<string, number>();
  private readonly readers: ReturnType<typeof reading>[] = [];

  constructor(objective: Objective) {
    const conditionOf: (formula: Ltl) => Acceptance = once((formula) => {
      if (formula.kind === 'and' || formula.kind === 'or') return { kind: formula.kind, parts: formula.parts.map(conditionOf) };
      const negated = !isSigma2(formula);
      return { kind: negated ? 'again' : 'not again', colour: this.monitors.push({ formula, negated }) - 1 };
    });
    this.acceptance = conditionOf(normalise(this.ltl.of(objective), this.ltl));
    this.initial = this.stateOf(
      this.monitors.map(({ formula, negated }) => this.watch(residualOf(negated ? this.ltl.not(formula) : formula), BROKEN)),
    );
  }

  /** The number by which `step` knows a letter. */
  letter(letter: Letter): number {
    const key = letter.map(Number).join('');
    if (!this.letters.has(key)) this.letters.set(key, this.readers.push(reading(letter, this.ltl)) - 1);
    return this.letters.get(key) as number;
  }

  step(state: number, letter: number): number {
    if (state === WON || state === LOST) return state;
    const { watches, next } = this.states[state];
    return (next[letter] ??= this.stateOf(watches.map((watch) => (watch.next[letter] ??= this.after(watch, letter)))));
  }

  /** How many of the Π2 parts have just been served. */
  progressAt(state: number): number {
    return this.monitors.filter(({ negated }, colour) => negated && (this.colours[state] & bitOf(colour)) !== 0n).length;
  }

  /** By colour. */
  reportsAt(state: number): MonitorReport[] {
    const { ltl } = this;
    return this.states[state].watches.map(({ residual, watched }, colour) => {
      const { formula, negated } = this.monitors[colour];
      const rest = formulaOf(residual, ltl);
      return {
        formula,
        rest: negated ? ltl.not(rest) : rest,
        awaited: negated && watched.length > 0 ? ltl.not(formulaOf(watched, ltl)) : undefined,
      };
    });
  }

  private after({ residual, watched }: Watch, letter: number): Watch {
    const read = this.readers[letter];
    const rest = read(residual);
    return this.watch(rest, watched.length > 0 && !isMet(rest) ? read(watched) : rest.filter((clause) => !clause.some(hasUntil)));
  }

  private watch(residual: Residual, watched: Residual): Watch {
    const key = `${keyOf(residual)}|${keyOf(watched)}`;
    if (!this.watches.has(key)) this.watches.set(key, { id: this.watches.size, residual, watched, next: [] });
    return this.watches.get(key) as Watch;
  }

  private stateOf(watches: readonly Watch[]): number {
    const settled = accepts(this.acceptance, (colour) => {
      const { residual } = watches[colour];
      return residual.length === 0 ? true : isMet(residual) ? false : undefined;
    });
    if (settled !== undefined) return settled ? WON : LOST;
    const key = watches.map(({ id }) => id).join();
    if (!this.numbers.has(key)) {
      if (this.states.length >= MOST_STATES) throw tooLarge(`more than ${MOST_STATES.toLocaleString('en')} states`);
      this.numbers.set(key, this.states.push({ watches, next: [] }) - 1);
      this.colours.push(
        watches.reduce((colours, { watched }, colour) => (watched.length === 0 ? colours | bitOf(colour) : colours), 0n),
      );
    }
    return this.numbers.get(key) as number;
  }
}
