/** Conditions and terms as `.hdmas` text. */
import { excess } from './comparison.js';
import { abs } from './integers.js';
import type { Atom, Condition, Factor, Summand, Term, Variable } from './syntax.js';

type Namer = (variable: Variable) => string;

/** `actions` names the counters. Bound variables get names that no action has. */
export function printCondition(condition: Condition, actions: readonly string[]): string {
  const bound = new Map<Variable, string>();
  let used = 0;
  return conditionText(condition, (variable) => {
    let name: string | undefined = actions[variable] ?? bound.get(variable);
    while (name === undefined) {
      const candidate = `v${++used}`;
      if (!actions.some((action) => action.split('[')[0] === candidate)) bound.set(variable, (name = candidate));
    }
    return name;
  });
}

function conditionText(condition: Condition, name: Namer): string {
  switch (condition.kind) {
    case 'truth':
      return String(condition.value);
    case 'atom':
      return atomText(condition, name);
    case 'and':
    case 'or':
      return junctionParts(condition.kind, condition.parts, name).join(condition.kind === 'and' ? ' && ' : ' || ');
    case 'threshold':
      return `${condition.parts.map((part, i) => `(${conditionText(part, name)} ? ${condition.weights[i]} : 0)`).join(' + ')} >= ${condition.bound}`;
    default:
      return `${condition.kind} ${name(condition.variable)} (${conditionText(condition.body, name)})`;
  }
}

/** Writes a pair of bounds that pins a value, or excludes just one, as `==` or `!=`. */
function junctionParts(kind: 'and' | 'or', parts: readonly Condition[], name: Namer): string[] {
  const texts: string[] = [];
  for (let i = 0; i < parts.length; i++) {
    const [part, next] = [parts[i], parts.at(i + 1)];
    const gap = kind === 'and' ? 0n : 2n;
    if (part.kind === 'atom' && next?.kind === 'atom' && part.form.key === next.form.key && next.bound - part.bound === gap) {
      texts.push(
        sides({ summands: part.form.summands, constant: -part.bound - gap / 2n }, name).join(kind === 'and' ? ' == ' : ' != '),
      );
      i++;
    } else {
      const text = conditionText(part, name);
      texts.push('parts' in part && part.kind !== 'threshold' && /&&|\|\|/.test(text) ? `(${text})` : text);
    }
  }
  return texts;
}

function atomText(atom: Atom, name: Namer): string {
  const term = excess(atom);
  const strict = term.constant === 1n;
  const [left, right] = sides(strict ? { ...term, constant: 0n } : term, name);
  const [mirrored, plain] = strict ? ['>', '<'] : ['>=', '<='];
  return term.summands.every(({ coefficient }) => coefficient < 0n)
    ? `${right} ${mirrored} ${left}`
    : `${left} ${plain} ${right}`;
}

/** The two sides of a comparison of `term` with 0, with no minus signs. */
function sides(term: Term, name: Namer): string[] {
  return [1n, -1n].map((sign) => {
    const summands = term.summands.filter(({ coefficient }) => coefficient * sign > 0n);
    const constant = term.constant * sign > 0n ? abs(term.constant) : 0n;
    return termText(
      { summands: summands.map(({ coefficient, factor }) => ({ coefficient: abs(coefficient), factor })), constant },
      name,
    );
  });
}

function termText({ summands, constant }: Term, name: Namer): string {
  const pieces = summands.map((summand) => summandText(summand, name));
  if (constant !== 0n || pieces.length === 0) pieces.push(String(constant));
  return pieces.reduce((text, piece) => (piece.startsWith('-') ? `${text} - ${piece.slice(1)}` : `${text} + ${piece}`));
}

function summandText({ coefficient, factor }: Summand, name: Namer): string {
  const text = factorText(factor, name);
  return `${coefficient < 0n ? '-' : ''}${abs(coefficient) === 1n ? text : `${abs(coefficient)} * ${text}`}`;
}

function factorText(factor: Factor, name: Namer): string {
  switch (factor.kind) {
    case 'variable':
      return name(factor.variable);
    case 'quotient': {
      const dividend = termText(factor.dividend, name);
      return `(${dividend.includes(' ') ? `(${dividend})` : dividend} / ${factor.divisor})`;
    }
    case 'max':
      return `max(${factor.operands.map((operand) => termText(operand, name)).join(', ')})`;
    case 'choice':
      return `(${conditionText(factor.condition, name)} ? ${termText(factor.whenTrue, name)} : ${termText(factor.whenFalse, name)})`;
  }
}
