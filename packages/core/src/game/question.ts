/**
 * The one arithmetic question behind a controllable pre-image: do our agents have a move `k` such that, for every
 * reply `l` of theirs, `k + l` satisfies the guard? That is the paper's formula `PrF` (Definition 14), under the quantifier
 * prefix that Algorithm 1 puts before it.
 */
import type { Condition, Term, Variable } from '../arithmetic/syntax.js';
import { substitute, substituteTerm, termVariables, variablesOf, type Substitution } from '../arithmetic/traverse.js';
import { isParameter, type Parameter } from '../arithmetic/variables.js';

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

/** Undefined for a quantified count. */
export function limitOf(size: GroupSize): Term | undefined {
  return typeof size === 'number' ? undefined : size;
}

export function limitsOf(groups: readonly Group[]): (Term | undefined)[] {
  return groups.map(({ size }) => limitOf(size));
}

/** A quantified count stands for any number of agents. */
export function limited(groups: readonly Group[]): ReducedGroup[] {
  return groups.map(({ actions, size }) => ({ actions, size: limitOf(size) }));
}

/** Those in the guard, and in the sizes. */
export function parametersIn({ guard, ours, theirs }: Question): Parameter[] {
  const found = variablesOf(guard);
  for (const size of limitsOf([...ours, ...theirs])) if (size !== undefined) termVariables(size, found);
  return [...found].filter(isParameter);
}

export function substituteQuestion({ guard, ours, theirs }: Question, put: Substitution): Question {
  const ofGroup = ({ actions, size }: Group): Group => ({
    actions,
    size: typeof size === 'number' ? size : substituteTerm(size, put),
  });
  return { guard: substitute(guard, put), ours: ours.map(ofGroup), theirs: theirs.map(ofGroup) };
}
