/**
 * The one arithmetic question behind a controllable pre-image: do our agents have a move `k` such that, for every
 * reply `l` of theirs, `k + l` satisfies the guard? That is the paper's formula `PrF` (Definition 14), under the quantifier
 * prefix that Algorithm 1 puts before it.
 */
import type { Condition, Term, Variable } from '../arithmetic/syntax.js';

export interface Question {
  readonly guard: Condition;
  /** One for each agent type. */
  readonly ours: readonly Group[];
  readonly theirs: readonly Group[];
}

/** The agents of one type on one side. Any of them may idle. */
export interface Group {
  readonly actions: readonly number[];
  readonly size: GroupSize;
}

/** A term, which is constant unless it has parameters, or a quantified variable. */
export type GroupSize = Term | PrefixPlace;

/**
 * The place of a variable's quantifier in the prefix, which is `exists` on our side and `forall` on theirs. Such a count
 * is a limit, so its scale and shift do not matter.
 */
export type PrefixPlace = number;

/** A question after `dropBounds`: no quantifier is left over our counts, and over theirs only the `growing` ones. */
export interface Reduced {
  readonly guard: Condition;
  readonly ours: readonly OurReducedGroup[];
  readonly theirs: readonly ReducedGroup[];
  /** The question is asked for every value of each, in this order. They occur in the sizes of their groups. */
  readonly growing: readonly Variable[];
}

export interface ReducedGroup {
  readonly actions: readonly number[];
  /** Undefined if there is no limit. */
  readonly size: Term | undefined;
}

export interface OurReducedGroup extends ReducedGroup {
  readonly type: number;
  /** How many of the `growing` variables its move may depend on. */
  readonly sees: number;
}

/**
 * The paper's abstract joint action (Definition 10): for each agent type, how many of its agents take each action. Zeros are
 * left out.
 */
export type Move = readonly ReadonlyMap<number, bigint>[];
