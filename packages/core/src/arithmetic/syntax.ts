/**
 * Presburger arithmetic: terms and conditions over integer variables. A guard (the paper's Definition 1) is a condition
 * over counters, which here may have quantifiers too.
 *
 * Values are immutable, and only the constructors in `term.ts`, `comparison.ts` and `condition.ts` build them. Those
 * keep them canonical: conditions are in negation normal form, with constants folded and parts sorted.
 */
import type { Variable } from './variables.js';

export type { Variable };

/** An assignment of values. A variable that is left out is 0. */
export type Valuation = ReadonlyMap<Variable, bigint>;

export interface Node {
  /** Nodes with equal keys mean the same, so a key may index a cache. */
  readonly key: string;
  /** The number of nodes in the tree, counting shared ones each time. It bounds the cost of a traversal. */
  readonly size: number;
}

export type Factor = Node &
  (
    | { readonly kind: 'variable'; readonly variable: Variable }
    | { readonly kind: 'quotient'; readonly dividend: Term; readonly divisor: bigint }
    | { readonly kind: 'max'; readonly operands: readonly Term[] }
    | { readonly kind: 'choice'; readonly condition: Condition; readonly whenTrue: Term; readonly whenFalse: Term }
  );

export interface Summand {
  readonly coefficient: bigint;
  readonly factor: Factor;
}

/** Summands are sorted by their factors' keys, and no coefficient is 0. */
export interface Term {
  readonly summands: readonly Summand[];
  readonly constant: bigint;
}

/** A sum whose coefficients are coprime, the first of them positive. Parallel comparisons share one form. */
export interface Form extends Node {
  readonly summands: readonly Summand[];
  /** Every factor is a variable. */
  readonly linear: boolean;
}

export interface Truth extends Node {
  readonly kind: 'truth';
  readonly value: boolean;
}

/** `form <= bound` if `upper`, else `form >= bound`. */
export interface Atom extends Node {
  readonly kind: 'atom';
  readonly form: Form;
  readonly upper: boolean;
  readonly bound: bigint;
}

export interface Junction extends Node {
  readonly kind: 'and' | 'or';
  readonly parts: readonly Condition[];
}

/** The positive weights of the parts that hold add up to `bound` or more. */
export interface Threshold extends Node {
  readonly kind: 'threshold';
  readonly parts: readonly Condition[];
  readonly weights: readonly bigint[];
  readonly bound: bigint;
}

export interface Quantified extends Node {
  readonly kind: 'exists' | 'forall';
  readonly variable: Variable;
  readonly body: Condition;
}

export type Condition = Truth | Atom | Junction | Threshold | Quantified;

/** Longer strings all hash alike, if they are of one length. */
const LONGEST_KEY = 16_000;
const MOST_REMEMBERED_CHARACTERS = 2_000_000;
const longKeys = { made: 0, characters: 0, recent: new Map<string, string>() };

/** A description as a key. A long one gets a name that no other ever has. If that is forgotten, only sharing is lost. */
export function keyOf(description: string): string {
  if (description.length <= LONGEST_KEY) return description;
  let name = longKeys.recent.get(description);
  if (name !== undefined) return name;
  if ((longKeys.characters += description.length) > MOST_REMEMBERED_CHARACTERS) {
    longKeys.recent.clear();
    longKeys.characters = description.length;
  }
  longKeys.recent.set(description, (name = `#${longKeys.made++}`));
  return name;
}

export function byKey(a: Node, b: Node): number {
  return a.key < b.key ? -1 : a.key > b.key ? 1 : 0;
}
