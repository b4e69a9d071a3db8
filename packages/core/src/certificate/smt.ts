/** SMT-LIB 2 text. A user's name only ever appears inside a symbol that we spell, or on one line of a comment. */
import type { Condition, Factor, Term, Variable } from '../arithmetic/syntax.js';
import type { Piecewise } from '../logic/piecewise.js';

export function numeral(value: bigint): string {
  return value < 0n ? `(- ${-value})` : String(value);
}

/** The prefix keeps it apart from the built-in symbols, and from names of other kinds. */
export function symbol(prefix: string, name: string): string {
  const plain = name.replace(/\[|,/g, '.').replace(/\]/g, '');
  return `${prefix}.${plain.replace(/[^\w.-]/gu, (letter) => `$${letter.codePointAt(0)?.toString(16)}$`)}`;
}

export function apply(operator: string, operands: readonly string[]): string {
  return operands.length === 0 ? operator : `(${operator} ${operands.join(' ')})`;
}

export function all(parts: readonly string[]): string {
  return junction('and', parts, 'true', 'false');
}

export function any(parts: readonly string[]): string {
  return junction('or', parts, 'false', 'true');
}

export function not(part: string): string {
  return part === 'true' ? 'false' : part === 'false' ? 'true' : `(not ${part})`;
}

export function sum(parts: readonly string[]): string {
  return parts.length <= 1 ? (parts.at(0) ?? '0') : apply('+', parts);
}

/** Each operand is written once, however many there are. */
export function extreme(kind: 'min' | 'max', operands: readonly string[]): string {
  return operands.reduce(
    (left, right) => `(let ((?l ${left}) (?r ${right})) (ite (${kind === 'min' ? '<=' : '>='} ?l ?r) ?l ?r))`,
  );
}

export function letting(bindings: readonly (readonly [name: string, value: string])[], body: string): string {
  return body === 'true' || body === 'false'
    ? body
    : `(let (${bindings.map(([name, value]) => `(${name} ${value})`).join(' ')}) ${body})`;
}

/** Over the natural numbers. */
export function quantified(kind: 'exists' | 'forall', names: readonly string[], body: string): string {
  if (names.length === 0) return body;
  const natural = all(names.map((name) => `(>= ${name} 0)`));
  return `(${kind} (${names.map((name) => `(${name} Int)`).join(' ')}) ${kind === 'exists' ? all([natural, body]) : `(=> ${natural} ${body})`})`;
}

function junction(operator: string, given: readonly string[], neutral: string, deciding: string): string {
  const parts = given.filter((part) => part !== neutral);
  return parts.includes(deciding) ? deciding : parts.length <= 1 ? (parts.at(0) ?? neutral) : apply(operator, parts);
}

export function nameOf(variable: Variable): string {
  return variable.kind === 'parameter' ? symbol('p', variable.name) : symbol('v', variable.key);
}

export function ofTerm({ summands, constant }: Pick<Term, 'summands'> & { readonly constant?: bigint }): string {
  const parts = summands.map(({ coefficient, factor }) =>
    coefficient === 1n ? ofFactor(factor) : `(* ${numeral(coefficient)} ${ofFactor(factor)})`,
  );
  return sum(constant ? [...parts, numeral(constant)] : parts);
}

function ofFactor(factor: Factor): string {
  switch (factor.kind) {
    case 'variable':
      return nameOf(factor.variable);
    case 'quotient':
      return `(div ${ofTerm(factor.dividend)} ${factor.divisor})`;
    case 'max':
      return extreme('max', factor.operands.map(ofTerm));
    case 'choice':
      return `(ite ${ofCondition(factor.condition)} ${ofTerm(factor.whenTrue)} ${ofTerm(factor.whenFalse)})`;
  }
}

export function ofCondition(condition: Condition): string {
  switch (condition.kind) {
    case 'truth':
      return String(condition.value);
    case 'atom':
      return `(${condition.upper ? '<=' : '>='} ${ofTerm(condition.form)} ${numeral(condition.bound)})`;
    case 'and':
    case 'or':
      return apply(condition.kind, condition.parts.map(ofCondition));
    case 'threshold':
      return `(>= ${sum(condition.parts.map((part, i) => `(ite ${ofCondition(part)} ${condition.weights[i]} 0)`))} ${numeral(condition.bound)})`;
    case 'exists':
    case 'forall':
      return quantified(condition.kind, [nameOf(condition.variable)], ofCondition(condition.body));
  }
}

/** How the answers that are no numbers are written. A negative number is neither of them, and no answer. */
export const [NONE, UNBOUNDED, NEGATIVE] = ['(- 1)', '(- 2)', '(- 3)'];

export function ofAmount(pieces: Piecewise): string {
  const branch = (value: Piecewise[number]['value']): string =>
    typeof value === 'string'
      ? { none: NONE, unbounded: UNBOUNDED }[value]
      : `(let ((?a ${ofTerm(value)})) (ite (< ?a 0) ${NEGATIVE} ?a))`;
  return pieces.reduceRight(
    (rest, { when, value }) =>
      when.kind === 'truth' && when.value ? branch(value) : `(ite ${ofCondition(when)} ${branch(value)} ${rest})`,
    NEGATIVE,
  );
}
