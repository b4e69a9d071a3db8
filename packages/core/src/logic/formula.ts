/** The logic: state formulas, temporal objectives, and the checks that are made of them. */

export type Formula =
  | { readonly kind: 'truth'; readonly value: boolean }
  | { readonly kind: 'proposition'; readonly name: string; readonly index: number }
  | { readonly kind: 'check'; readonly name: string; readonly formula: Formula }
  | { readonly kind: 'not'; readonly operand: Formula }
  | Connective
  | Quantifier
  | Strategic;

/** A chain of two or more operands. `implies` groups to the right. */
export interface Connective {
  readonly kind: 'and' | 'or' | 'implies' | 'iff';
  readonly operands: readonly Formula[];
}

/** Variables are told apart by name, and an inner quantifier shadows an outer one. */
export interface Quantifier {
  readonly kind: 'exists' | 'forall';
  readonly variable: string;
  readonly body: Formula;
}

export interface Strategic {
  readonly kind: 'strategic';
  readonly ours: Team;
  readonly theirs: Team;
  readonly temporal: 'X' | 'G' | 'F' | 'U';
  /** The objective's state formulas: two for `U`, else one. */
  readonly operands: readonly Formula[];
}

export type Side = 'ours' | 'theirs';

/** One count for each agent type of the model, in order; just one if it declares no types. */
export type Team = readonly Count[];

/** `constant` plus multiples of variables. No number in it is negative. */
export interface Count {
  /** The agent type's name, in a model that declares types. */
  readonly type?: string;
  readonly constant: bigint;
  /** Each variable at most once, with a positive scale. */
  readonly variables: readonly { readonly name: string; readonly scale: bigint }[];
  /** How to print a count with no variables, where its author wrote it with the file's parameters or constants. */
  readonly text?: string;
}

/** `min c φ` or `max n φ`. */
export interface Optimum {
  readonly kind: 'min' | 'max';
  readonly variable: string;
  readonly body: Formula;
}

export type Query = Formula | Optimum;

/** The answer of a `min` or `max` query at one state. */
export type Amount = bigint | 'none' | 'unbounded';

export type Expectation =
  | { readonly kind: 'truth'; readonly value: boolean }
  | { readonly kind: 'amount'; readonly value: Amount }
  | { readonly kind: 'states'; readonly states: readonly number[] };

export interface Check {
  readonly name: string;
  readonly query: Query;
  readonly expectation?: Expectation;
}

export function isOptimum(query: Query): query is Optimum {
  return query.kind === 'min' || query.kind === 'max';
}

export function isQuantifier(query: Query): query is Quantifier {
  return query.kind === 'exists' || query.kind === 'forall';
}

/** The direct subformulas. Another check's name has none. */
export function childrenOf(query: Query): readonly Formula[] {
  if ('operands' in query) return query.operands;
  if ('body' in query) return [query.body];
  return query.kind === 'not' ? [query.operand] : [];
}

export function mapChildren(formula: Formula, change: (child: Formula, place: number) => Formula): Formula {
  if ('operands' in formula) return { ...formula, operands: formula.operands.map(change) };
  if ('body' in formula) return { ...formula, body: change(formula.body, 0) };
  return formula.kind === 'not' ? { kind: 'not', operand: change(formula.operand, 0) } : formula;
}

/** Whether a formula negates its child at `place`. `<=>` also does, but both ways, so it is not counted here. */
export function negatesChild(query: Query, place: number): boolean {
  return query.kind === 'not' || (query.kind === 'implies' && place < query.operands.length - 1);
}

/** `formula` with a number in place of each free occurrence of a variable. */
export function assign(formula: Formula, variable: string, value: bigint): Formula {
  if (isQuantifier(formula) && formula.variable === variable) return formula;
  const inner = mapChildren(formula, (child) => assign(child, variable, value));
  if (inner.kind !== 'strategic') return inner;
  const put = (count: Count): Count => {
    const use = count.variables.find(({ name }) => name === variable);
    if (use === undefined) return count;
    return {
      ...count,
      constant: count.constant + use.scale * value,
      variables: count.variables.filter((other) => other !== use),
    };
  };
  return { ...inner, ours: inner.ours.map(put), theirs: inner.theirs.map(put) };
}
