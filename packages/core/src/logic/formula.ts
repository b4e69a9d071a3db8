/** The logic, which extends the paper's Definition 11: state formulas, temporal objectives, and the checks that are made of them. */
import type { Condition, Term } from '../arithmetic/syntax.js';
import { polaritiesIn, polarityOfPart, type Objective, type Polarity } from './objective.js';
import type { Piecewise } from './piecewise.js';

export type Formula =
  | { readonly kind: 'truth'; readonly value: boolean }
  | { readonly kind: 'proposition'; readonly name: string; readonly index: number }
  | { readonly kind: 'check'; readonly name: string; readonly formula: Formula }
  | { readonly kind: 'not'; readonly operand: Formula }
  | ConditionFormula
  | StateCondition
  | Connective
  | Quantifier
  | Strategic;

/** Text as its author wrote it, with a hole for each variable. */
export type Wording = readonly (string | { readonly variable: string })[];

/** Arithmetic on variables. It has the same truth at every state. */
export interface ConditionFormula {
  readonly kind: 'condition';
  readonly condition: Condition;
  readonly wording: Wording;
}

/** Arithmetic that reads the state's variables, and so comes to another condition at each state. */
export interface StateCondition {
  readonly kind: 'state condition';
  /** Each once. */
  readonly conditions: readonly Condition[];
  /** By state, a place in `conditions`. */
  readonly chosen: Uint32Array;
  /** Tells its `chosen` from that of any other. */
  readonly id: number;
  readonly wording: Wording;
}

/** A chain of two or more operands. `implies` groups to the right. */
export interface Connective {
  readonly kind: 'and' | 'or' | 'implies' | 'iff';
  readonly operands: readonly Formula[];
}

/** Variables are told apart by name, and an inner binder shadows an outer one. In arithmetic each is a `Parameter`. */
interface Binding {
  readonly variable: string;
  readonly body: Formula;
  /** The side conditions: the variable takes only values that meet them. Absent if there are none. */
  readonly range?: Condition;
  /** The variable is an open parameter of the model. */
  readonly open?: boolean;
}

export interface Quantifier extends Binding {
  readonly kind: 'exists' | 'forall';
}

/** `min c φ` or `max n φ`. */
export interface Optimum extends Binding {
  readonly kind: 'min' | 'max';
}

export type Binder = Quantifier | Optimum;

export interface Strategic {
  readonly kind: 'strategic';
  readonly ours: Team;
  readonly theirs: Team;
  /** The opponent commits first in each round, and we reply: `[[ours, theirs]]`. */
  readonly second?: boolean;
  readonly objective: Objective;
  /** The objective's state formulas, in the order in which they were written. */
  readonly operands: readonly Formula[];
  /** The parameters that the model's guards read, each with its value once it has one. Absent if there are none. */
  readonly reads?: ReadonlyMap<string, bigint | undefined>;
}

export type Side = 'ours' | 'theirs';

/** One count for each agent type of the model, in order; just one if it declares no types. */
export type Team = readonly Count[];

export interface Count {
  /** The agent type's name, in a model that declares types. */
  readonly type?: string;
  /** The side conditions keep it from being negative. */
  readonly term: Term;
  /** Its variables, in the order in which they were written. */
  readonly variables: readonly string[];
  /** What to print in place of the term: the parts of a sum. */
  readonly wording?: readonly Wording[];
  /** The wording names an index of the check's family, so the term is right for one member only. */
  readonly indexed?: boolean;
}

export type Query = Formula | Optimum;

export type Expectation =
  | { readonly kind: 'truth'; readonly condition: Condition }
  | { readonly kind: 'amount'; readonly amount: Piecewise }
  | { readonly kind: 'states'; readonly states: readonly number[] };

export interface Check {
  readonly name: string;
  readonly query: Query;
  readonly expectation?: Expectation;
  /** Present if it leaves some parameters open. Its answer is then a formula. */
  readonly open?: {
    /** In order of declaration. They include every free variable of the query, the expectation and the domain. */
    readonly parameters: readonly string[];
    /** The values that it speaks of. */
    readonly domain: Condition;
  };
}

/** The side that commits first, and the side that replies. */
export function sidesInTurn({ second }: Strategic): readonly [Side, Side] {
  return second ? ['theirs', 'ours'] : ['ours', 'theirs'];
}

export function isOptimum(query: Query): query is Optimum {
  return query.kind === 'min' || query.kind === 'max';
}

export function isQuantifier(query: Query): query is Quantifier {
  return query.kind === 'exists' || query.kind === 'forall';
}

export function isBinder(query: Query): query is Binder {
  return 'body' in query;
}

/** The direct subformulas. Another check's name has none. */
export function childrenOf(query: Query): readonly Formula[] {
  if ('operands' in query) return query.operands;
  if ('body' in query) return [query.body];
  return query.kind === 'not' ? [query.operand] : [];
}

/** Like `childrenOf`, but another check's name leads to that check's formula. */
export function partsOf(query: Query): readonly Formula[] {
  return query.kind === 'check' ? [query.formula] : childrenOf(query);
}

export function mapChildren(formula: Formula, change: (child: Formula, place: number) => Formula): Formula {
  if ('operands' in formula) return { ...formula, operands: formula.operands.map(change) };
  if ('body' in formula) return { ...formula, body: change(formula.body, 0) };
  return formula.kind === 'not' ? { kind: 'not', operand: change(formula.operand, 0) } : formula;
}

export function polarityOfChild(query: Query, place: number): Polarity {
  return query.kind === 'strategic'
    ? polaritiesIn(query.objective)[place]
    : polarityOfPart(query.kind, place, childrenOf(query).length);
}

/** Whether a formula negates its child at `place`. `<=>` also does, but both ways, so it is not counted here. */
export function negatesChild(query: Query, place: number): boolean {
  return polarityOfChild(query, place) === 'negative';
}

/** Remembers a function's value at each formula. Named checks share their formulas, so a plain recursion could take exponential time. */
export function remembered<Node extends Query, Value>(compute: (node: Node) => Value): (node: Node) => Value {
  const known = new WeakMap<Node, Value>();
  return (node) => {
    if (!known.has(node)) known.set(node, compute(node));
    return known.get(node) as Value;
  };
}

/** It says nothing of any state: it is made of conditions, connectives and quantifiers. */
export const isArithmetic: (query: Query) => boolean = remembered(
  (query) => !['strategic', 'proposition', 'state condition'].includes(query.kind) && partsOf(query).every(isArithmetic),
);

/** Each binder once, with those in named checks. */
export const bindersIn: (query: Query) => readonly Binder[] = remembered((query) => [
  ...new Set([...(isBinder(query) ? [query] : []), ...partsOf(query).flatMap(bindersIn)]),
]);
