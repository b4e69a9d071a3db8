/** Questions about a condition's variables, and rewriting of its leaves. */
import { excess, notPositive } from './comparison.js';
import { junction, quantified, threshold } from './condition.js';
import type { Atom, Condition, Factor, Junction, Term, Threshold, Valuation, Variable } from './syntax.js';
import { choice, constant, maximum, ofFactor, quotient, scale, sum } from './term.js';

/** The free variables. */
export function variablesOf(condition: Condition, found = new Set<Variable>()): Set<Variable> {
  switch (condition.kind) {
    case 'truth':
      break;
    case 'atom':
      termVariables(condition.form, found);
      break;
    case 'exists':
    case 'forall': {
      const alsoFree = found.has(condition.variable);
      variablesOf(condition.body, found);
      if (!alsoFree) found.delete(condition.variable);
      break;
    }
    default:
      for (const part of condition.parts) variablesOf(part, found);
  }
  return found;
}

export function termVariables(term: Pick<Term, 'summands'>, found = new Set<Variable>()): Set<Variable> {
  for (const { factor } of term.summands) {
    if (factor.kind === 'variable') found.add(factor.variable);
    if (factor.kind === 'choice') variablesOf(factor.condition, found);
    for (const operand of operandsOf(factor)) termVariables(operand, found);
  }
  return found;
}

export function operandsOf(factor: Factor): readonly Term[] {
  switch (factor.kind) {
    case 'variable':
      return [];
    case 'quotient':
      return [factor.dividend];
    case 'max':
      return factor.operands;
    case 'choice':
      return [factor.whenTrue, factor.whenFalse];
  }
}

/** Each atom once, with those inside a choice. */
export function atomsOf(condition: Condition): Atom[] {
  const found = new Map<string, Atom>();
  const visit = (node: Condition): void => {
    if ('parts' in node) return node.parts.forEach(visit);
    if ('body' in node) return visit(node.body);
    if (node.kind !== 'atom' || found.has(node.key)) return;
    found.set(node.key, node);
    for (const factor of factorsOf(node.form)) if (factor.kind === 'choice') visit(factor.condition);
  };
  visit(condition);
  return [...found.values()];
}

/** The factors of a term, and of their operands. */
export function factorsOf(term: Pick<Term, 'summands'>): Factor[] {
  return term.summands.flatMap(({ factor }) => [factor, ...operandsOf(factor).flatMap(factorsOf)]);
}

/** No quantifier, and only variables in the atoms. */
export function isLinear(condition: Condition): boolean {
  if (condition.kind === 'atom') return condition.form.linear;
  return 'parts' in condition ? condition.parts.every(isLinear) : condition.kind === 'truth';
}

export function hasQuantifier(condition: Condition): boolean {
  if (condition.kind === 'atom') return !condition.form.linear && termHasQuantifier(condition.form);
  return 'parts' in condition ? condition.parts.some(hasQuantifier) : condition.kind !== 'truth';
}

export function termHasQuantifier(term: Pick<Term, 'summands'>): boolean {
  return term.summands.some(
    ({ factor }) => (factor.kind === 'choice' && hasQuantifier(factor.condition)) || operandsOf(factor).some(termHasQuantifier),
  );
}

export function mapParts(condition: Junction | Threshold, change: (part: Condition) => Condition): Condition {
  const parts = condition.parts.map((part) => change(part));
  if (parts.every((part, i) => part === condition.parts[i])) return condition;
  return condition.kind === 'threshold' ? threshold(parts, condition.weights, condition.bound) : junction(condition.kind, parts);
}

/** Replaces each atom. It does not look inside atoms, and does not rename bound variables. */
export function mapAtoms(condition: Condition, change: (atom: Atom) => Condition): Condition {
  if (condition.kind === 'truth') return condition;
  if (condition.kind === 'atom') return change(condition);
  if ('parts' in condition) return mapParts(condition, (part) => mapAtoms(part, change));
  return quantified(condition.kind, condition.variable, mapAtoms(condition.body, change));
}

export function mapFactors(term: Term, change: (factor: Factor) => Term): Term {
  return sum([constant(term.constant), ...term.summands.map(({ coefficient, factor }) => scale(coefficient, change(factor)))]);
}

/** Rebuilds a factor from its changed operands. */
export function mapOperands(
  factor: Factor,
  ofTerm: (term: Term) => Term,
  ofCondition: (condition: Condition) => Condition,
): Term {
  switch (factor.kind) {
    case 'variable':
      return ofFactor(factor);
    case 'quotient':
      return quotient(ofTerm(factor.dividend), factor.divisor);
    case 'max':
      return maximum(factor.operands.map((operand) => ofTerm(operand)));
    case 'choice':
      return choice(ofCondition(factor.condition), ofTerm(factor.whenTrue), ofTerm(factor.whenFalse));
  }
}

/** What to put for each variable; `undefined` keeps it. No quantifier in the target may bind a variable of these terms. */
export type Substitution = (variable: Variable) => Term | undefined;

export function substitute(condition: Condition, put: Substitution): Condition {
  if (condition.kind === 'truth') return condition;
  if (condition.kind === 'atom') return notPositive(substituteTerm(excess(condition), put));
  if ('parts' in condition) return mapParts(condition, (part) => substitute(part, put));
  const inside: Substitution = (variable) => (variable === condition.variable ? undefined : put(variable));
  return quantified(condition.kind, condition.variable, substitute(condition.body, inside));
}

/** `substitute`, for many conditions that have parts in common. */
export function substituting(put: Substitution): (condition: Condition) => Condition {
  const known = new Map<string, Condition>();
  const change = (condition: Condition): Condition => {
    let result = known.get(condition.key);
    if (result === undefined)
      known.set(condition.key, (result = 'parts' in condition ? mapParts(condition, change) : substitute(condition, put)));
    return result;
  };
  return change;
}

export function substituteTerm(term: Term, put: Substitution): Term {
  return mapFactors(term, (factor) =>
    factor.kind === 'variable'
      ? (put(factor.variable) ?? ofFactor(factor))
      : mapOperands(
          factor,
          (operand) => substituteTerm(operand, put),
          (condition) => substitute(condition, put),
        ),
  );
}

/** Puts its value for each variable that has one. */
export function fixing(values: Valuation): Substitution {
  return (variable) => {
    const value = values.get(variable);
    return value === undefined ? undefined : constant(value);
  };
}
