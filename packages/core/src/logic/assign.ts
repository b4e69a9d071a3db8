/** Putting numbers in place of a formula's free variables. */
import { TRUE } from '../arithmetic/condition.js';
import { fixing, substitute, substituteTerm, termVariables, type Substitution } from '../arithmetic/traverse.js';
import type { Valuation } from '../arithmetic/syntax.js';
import { parameter } from '../arithmetic/variables.js';
import { freeVariables } from './binding.js';
import {
  isBinder,
  mapChildren,
  type Check,
  type Count,
  type Expectation,
  type Formula,
  type Query,
  type Wording,
} from './formula.js';
import { substitutePieces } from './piecewise.js';

/** Numbers for variables, by name. */
export type Values = ReadonlyMap<string, bigint>;

export function valuationOf(values: Values): Valuation {
  return new Map([...values].map(([name, value]) => [parameter(name), value]));
}

export function valuesOf(point: Valuation, names: readonly string[]): Values {
  return new Map(names.map((name) => [name, point.get(parameter(name)) ?? 0n]));
}

/** The ordinary check that an open one stands for at some values of its domain. */
export function checkAt({ name, query, expectation }: Check, values: Values): Check {
  return { name, query: assignAll(query, values), ...(expectation && { expectation: expectationAt(expectation, values) }) };
}

function expectationAt(expectation: Expectation, values: Values): Expectation {
  if (values.size === 0) return expectation;
  const put = fixing(valuationOf(values));
  switch (expectation.kind) {
    case 'truth':
      return { kind: 'truth', condition: substitute(expectation.condition, put) };
    case 'amount':
      return { kind: 'amount', amount: substitutePieces(expectation.amount, put) };
    case 'states':
      return expectation;
  }
}

export function assignAll<Node extends Query>(query: Node, values: Values): Node {
  return [...values].reduce((node, [variable, value]) => assign(node, variable, value), query);
}

/** It reaches into named checks and into the model's guards, just as a quantifier does. */
export function assign<Node extends Query>(query: Node, variable: string, value: bigint): Node {
  const put: Substitution = fixing(valuationOf(new Map([[variable, value]])));
  const done = new Map<Query, Query>();
  const visit = <Part extends Query>(node: Part): Part => {
    if (!freeVariables(node).has(variable)) return node;
    if (!done.has(node)) done.set(node, rebuild(node));
    return done.get(node) as Part;
  };
  const rebuild = (node: Query): Query => {
    if (isBinder(node)) {
      const { range: before = TRUE, ...rest } = node;
      const range = substitute(before, put);
      return { ...rest, body: visit(node.body), ...(range !== TRUE && { range }) };
    }
    if (node.kind === 'check') return { ...node, formula: visit(node.formula) };
    if (node.kind === 'condition') return { ...node, condition: substitute(node.condition, put), wording: filled(node.wording) };
    if (node.kind === 'state condition')
      return { ...node, conditions: node.conditions.map((each) => substitute(each, put)), wording: filled(node.wording) };
    const inner: Formula = mapChildren(node, visit);
    if (inner.kind !== 'strategic') return inner;
    const unset = inner.reads?.has(variable) && inner.reads.get(variable) === undefined;
    const reads = unset ? new Map(inner.reads).set(variable, value) : inner.reads;
    return { ...inner, ours: inner.ours.map(ofCount), theirs: inner.theirs.map(ofCount), ...(reads && { reads }) };
  };
  const ofCount = (count: Count): Count => {
    if (!count.variables.includes(variable)) return count;
    const wording = count.wording?.filter((summand) => value !== 0n || !isMultiple(summand)).map(filled);
    // Another variable may vanish too, as `c` does from `n > 0 ? c : 3`.
    const term = substituteTerm(count.term, put);
    const variables = count.variables.filter((other) => termVariables(term).has(parameter(other)));
    return { ...count, term, variables, ...(wording && { wording }) };
  };
  const isHole = (piece: Wording[number]): boolean => typeof piece !== 'string' && piece.variable === variable;
  const filled = (wording: Wording): Wording => wording.map((piece) => (isHole(piece) ? String(value) : piece));
  // A summand that vanishes is left out: `2 * c + K` becomes `K`.
  const isMultiple = (summand: Wording): boolean =>
    summand.some(isHole) && summand.every((piece) => typeof piece !== 'string' || !/[-+(?]/.test(piece));
  return visit(query);
}
