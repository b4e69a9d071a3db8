/** How a quantifier's variable is used: its polarity, whether it is linked, and the rules on both. */
import { TRUE, and } from '../arithmetic/condition.js';
import type { Condition } from '../arithmetic/syntax.js';
import { variablesOf } from '../arithmetic/traverse.js';
import { isParameter } from '../arithmetic/variables.js';
import {
  childrenOf,
  isBinder,
  isOptimum,
  isQuantifier,
  partsOf,
  polarityOfChild,
  remembered,
  type Binder,
  type Count,
  type Expectation,
  type Formula,
  type Quantifier,
  type Query,
  type Side,
} from './formula.js';
import { opposite, type Polarity } from './objective.js';
import { piecesVariables } from './piecewise.js';

export interface Occurrence {
  readonly variable: string;
  readonly polarity: Polarity;
  /**
   * For a count that only scales and shifts this one variable, outside any linked quantifier: the very object in the
   * formula, so that a caller can find where it was written. Any other occurrence makes the variable linked.
   */
  readonly plain?: { readonly count: Count; readonly side: Side };
}

export type BindingFault = { readonly binder: Binder; readonly occurrences: readonly Occurrence[] } & {
  /**
   * - `vacuous`: the variable does not occur. The formula still has a meaning.
   * - `negative`: a quantifier's occurrences are all negative. The formula is decided through its dual.
   * - `mixed`: some are negative and some are not. `occurrences` are those that are not positive.
   * - `wrong-side`, `negative-optimum`: the variable of `min` or `max` is on the other side, or not positive.
   */
  readonly kind: 'vacuous' | 'negative' | 'mixed' | 'wrong-side' | 'negative-optimum';
};

/** Every fault in a query, outermost first. Only `vacuous` and `negative` leave it fit to check. */
export function bindingFaults(query: Query): BindingFault[] {
  const own = isBinder(query) ? faultOf(query) : undefined;
  return [...(own ? [own] : []), ...childrenOf(query).flatMap(bindingFaults)];
}

function faultOf(binder: Binder): BindingFault | undefined {
  const occurrences = occurrencesOf(binder);
  if (occurrences.length === 0) return { kind: 'vacuous', binder, occurrences };
  if (isLinked(binder)) return undefined;
  const negative = occurrences.filter(({ polarity }) => polarity !== 'positive');
  if (isOptimum(binder)) {
    if (occurrences[0].plain?.side !== (binder.kind === 'min' ? 'ours' : 'theirs'))
      return { kind: 'wrong-side', binder, occurrences };
    return negative.length > 0 ? { kind: 'negative-optimum', binder, occurrences: negative } : undefined;
  }
  if (negative.length === 0) return undefined;
  return {
    kind: occurrences.every(({ polarity }) => polarity === 'negative') ? 'negative' : 'mixed',
    binder,
    occurrences: negative,
  };
}

/** Truth need not be monotone in the variable, so the paper's polarity rule (Definition 11) does not apply to it. */
function isLinked(binder: Binder): boolean {
  const occurrences = occurrencesOf(binder);
  return (
    binder.open === true ||
    binder.range !== undefined ||
    occurrences.some(({ plain }) => plain === undefined || plain.side !== occurrences[0].plain?.side)
  );
}

/**
 * Whether the paper's treatment applies: raising the variable moves the truth one way (Lemma 5), so the binder is a limit.
 * In a file that holds for every variable that is not linked. But a number in place of one variable can unlink another whose
 * polarity is mixed.
 */
export const isMonotone: (binder: Binder) => boolean = remembered(
  (binder) => !isLinked(binder) && ['vacuous', 'negative', undefined].includes(faultOf(binder)?.kind),
);

export function occurrencesOf(binder: Binder): Occurrence[] {
  return freeOccurrences(binder.body).filter(({ variable }) => variable === binder.variable);
}

/** They include those in named checks, in side conditions, and in the model's guards. */
const freeOccurrences: (query: Query) => readonly Occurrence[] = remembered((query) => {
  const inner = partsOf(query).flatMap((part, place) => {
    const own = polarityOfChild(query, place);
    if (own === 'positive') return freeOccurrences(part);
    return freeOccurrences(part).map((each): Occurrence => ({
      ...each,
      polarity: own === 'both' ? own : opposite(each.polarity),
    }));
  });
  if (query.kind === 'condition' || query.kind === 'state condition') {
    const written = query.wording.flatMap((piece) => (typeof piece === 'string' ? [] : [piece.variable]));
    return linking([...written, ...(query.kind === 'condition' ? [query.condition] : query.conditions).flatMap(parametersOf)]);
  }
  if (query.kind === 'strategic') {
    const read = [...(query.reads ?? [])].flatMap(([name, value]) => (value === undefined ? [name] : []));
    const counted = (['ours', 'theirs'] as const).flatMap((side) => query[side].flatMap((count) => occurrencesIn(count, side)));
    return [...counted, ...linking(read), ...inner];
  }
  if (query.kind === 'check') return linking(inner.map(({ variable }) => variable));
  if (!isBinder(query)) return inner;
  const others = isMonotone(query)
    ? inner
    : linking([...inner.map(({ variable }) => variable), ...parametersOf(query.range ?? TRUE)]);
  return others.filter(({ variable }) => variable !== query.variable);
});

function occurrencesIn(count: Count, side: Side): Occurrence[] {
  const { term, variables } = count;
  const scaled =
    term.constant >= 0n && term.summands.every(({ coefficient, factor }) => coefficient > 0n && factor.kind === 'variable');
  return scaled && variables.length === 1
    ? [{ variable: variables[0], polarity: 'positive', plain: { count, side } }]
    : linking(variables);
}

function linking(variables: readonly string[]): Occurrence[] {
  return [...new Set(variables)].map((variable) => ({ variable, polarity: 'both' }));
}

export const freeVariables: (query: Query) => ReadonlySet<string> = remembered(
  (query) => new Set(freeOccurrences(query).map(({ variable }) => variable)),
);

export function parametersOf(condition: Condition): string[] {
  return [...variablesOf(condition)].filter(isParameter).map(({ name }) => name);
}

export function expectationVariables(expectation: Expectation | undefined): string[] {
  if (expectation?.kind === 'truth') return parametersOf(expectation.condition);
  return expectation?.kind === 'amount'
    ? [...piecesVariables(expectation.amount)].filter(isParameter).map(({ name }) => name)
    : [];
}

export interface LinkedBlock {
  readonly variables: readonly string[];
  /** The side conditions of them all. */
  readonly range: Condition;
  readonly body: Formula;
}

/** The run of like quantifiers over linked variables that starts at a linked one, and what follows it. */
export function linkedBlock(first: Quantifier): LinkedBlock {
  const block: Quantifier[] = [first];
  let body = first.body;
  // A variable must not join the block if an earlier part of it means an outer variable of that name.
  const isTaken = (name: string): boolean =>
    block.some(({ variable, range }) => variable === name || parametersOf(range ?? TRUE).includes(name));
  for (; isQuantifier(body) && body.kind === first.kind && !isMonotone(body) && !isTaken(body.variable); body = body.body)
    block.push(body);
  return { variables: block.map(({ variable }) => variable), range: and(block.map(({ range }) => range ?? TRUE)), body };
}

/** Whether raising a monotone variable can only make the body true at more states, rather than at fewer. */
export function isIncreasing(binder: Binder): boolean {
  return occurrencesOf(binder).every(({ plain, polarity }) => (plain?.side === 'ours') === (polarity === 'positive'));
}
