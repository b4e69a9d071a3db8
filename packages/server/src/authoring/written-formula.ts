/**
 * A formula in its author's words. The expansion puts numbers for constants and a family's indices; here they stay names, so
 * that the normal form is right for every member of a family and every value of a parameter.
 */
import {
  bindingFaults,
  isOptimum,
  mapChildren,
  normalQuery,
  type Connective,
  type Count,
  type Formula,
  type Query,
  type Team,
} from '#core';
import { ast, chainOf, plain, textOf, type Chain } from '#language';
import { textWith, usesIn } from './syntax.js';

/** `assign` copies a count's other fields, so the source outlives the normal form. */
interface WrittenCount extends Count {
  readonly source?: ast.Expression;
}

/** Undefined if the rules on variables leave it without a normal form. The node must have no syntax error. */
export function writtenForms(node: ast.Query): { written: Query; normal: Query } | undefined {
  const query: Query = ast.isOptimum(node)
    ? { kind: node.operator, variable: node.variable.name, body: formulaOf(node.body) }
    : formulaOf(node);
  return hasNormalForm(query) ? { written: spelled(query), normal: spelled(normalQuery(query)) } : undefined;
}

export function hasNormalForm(query: Query): boolean {
  return bindingFaults(query).every(({ kind }) => kind === 'vacuous' || kind === 'negative');
}

function formulaOf(node: ast.Formula | Chain<ast.Formula>): Formula {
  switch (node.$type) {
    case 'GroupFormula':
      return formulaOf(node.inner);
    case 'Connective':
      return formulaOf(chainOf(node));
    case 'Chain':
      return { kind: node.level as Connective['kind'], operands: node.operands.map(formulaOf) };
    case 'TruthFormula':
      return { kind: 'truth', value: plain(node.value) === 'true' };
    case 'ClaimUse':
      // The normal form looks inside neither a proposition nor another check.
      return { kind: 'proposition', name: textOf(node), index: 0 };
    case 'NotFormula':
      return { kind: 'not', operand: formulaOf(node.operand) };
    case 'QuantifiedFormula':
      return { kind: plain(node.quantifier) as 'exists' | 'forall', variable: node.variable.name, body: formulaOf(node.body) };
    case 'Strategic': {
      let { objective } = node;
      while (ast.isGroupObjective(objective)) objective = objective.inner;
      const operands = (ast.isUntil(objective) ? [objective.left, objective.right] : [objective.operand]).map(formulaOf);
      const temporal = ast.isUntil(objective) ? 'U' : objective.operator;
      return { kind: 'strategic', ours: teamOf(node.ours), theirs: teamOf(node.theirs), temporal, operands };
    }
  }
}

function teamOf(side: ast.Side): Team {
  if (!ast.isTeam(side)) return [countOf(side)];
  if (side.members.length === 0) return [{ type: '', constant: 0n, variables: [] }];
  return side.members.map(({ type, count }) => ({ ...countOf(count), type: type.$refText }));
}

function countOf(source: ast.Expression): WrittenCount {
  const names = new Set(
    usesIn(source)
      .filter(isQuantified)
      .map(({ target }) => target.$refText),
  );
  return { constant: 0n, variables: [...names].map((name) => ({ name, scale: 1n })), source };
}

function isQuantified({ target }: ast.ValueUse): boolean {
  return ast.isQuantifiedFormula(target.ref?.$container) || ast.isOptimum(target.ref?.$container);
}

/** Makes each count print and read as its text, with 0 for the variables that the normal form has eliminated. */
function spelled(query: Query): Query {
  const count = ({ source, ...rest }: WrittenCount): Count => {
    if (source === undefined) return rest;
    const isGone = (use: ast.ValueUse): boolean =>
      isQuantified(use) && !rest.variables.some(({ name }) => name === use.target.$refText);
    const text = usesIn(source).some(isGone) ? withZeros(source, isGone) : textOf(source);
    return /^\d+$/.test(text) ? { ...rest, constant: BigInt(text) } : { ...rest, variables: [{ name: text, scale: 1n }] };
  };
  const formula = (outer: Formula): Formula => {
    const inner = mapChildren(outer, formula);
    return inner.kind === 'strategic' ? { ...inner, ours: inner.ours.map(count), theirs: inner.theirs.map(count) } : inner;
  };
  return isOptimum(query) ? { ...query, body: formula(query.body) } : formula(query);
}

/** A term that vanishes is left out: `2 * c + K` becomes `K`. */
function withZeros(part: ast.Expression | Chain<ast.Expression>, isZero: (use: ast.ValueUse) => boolean): string {
  if (part.$type === 'Arithmetic') return withZeros(chainOf(part), isZero);
  if (part.$type !== 'Chain') return textWith(part, (use) => (isZero(use) ? '0' : undefined));
  const texts = part.operands.map((operand) => withZeros(operand, isZero));
  if (part.operators.every((operator) => operator === '+')) return texts.filter((text) => text !== '0').join(' + ') || '0';
  if (part.operators.every((operator) => operator === '*') && texts.includes('0')) return '0';
  return texts.reduce((text, next, place) => `${text} ${part.operators[place - 1]} ${next}`);
}
