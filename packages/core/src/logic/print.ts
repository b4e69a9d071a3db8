/** Formulas as `.hdmas` text that parses back to them, and as LaTeX in the paper's notation. */
import * as arithmetic from '../arithmetic/notation.js';
import { printCondition, printTerm } from '../arithmetic/print.js';
import { freeVariables } from './binding.js';
import type { ConditionFormula, Connective, Count, Formula, Query, StateCondition, Team, Wording } from './formula.js';
import { boundOf, plainKindOf, type Bound, type Objective, type PlainKind } from './objective.js';

interface Notation {
  readonly symbols: Record<Connective['kind'] | 'not' | 'true' | 'false', string>;
  name(name: string): string;
  binder(kind: 'exists' | 'forall' | 'min' | 'max', variable: string): string;
  condition(formula: ConditionFormula | StateCondition): string;
  count(count: Count): string;
  team(entries: string): string;
  coalition(counts: string, second: boolean): string;
  temporal(operator: PlainKind, bound: Bound | undefined): string;
}

const SOURCE: Notation = {
  symbols: { ...arithmetic.SOURCE.symbols, implies: '=>', iff: '<=>', not: '!' },
  name: arithmetic.SOURCE.name,
  binder: (kind, variable) => `${kind} ${variable}`,
  condition: ({ wording }) => wordingText(wording),
  count: printCount,
  team: (entries) => `{${entries}}`,
  coalition: (counts, second) => (second ? `[[${counts}]]` : `<<${counts}>>`),
  temporal: (operator, bound) => (bound ? `${operator}<=${bound.wording ?? bound.rounds}` : operator),
};

const LATEX: Notation = {
  symbols: { ...arithmetic.LATEX.symbols, implies: '\\to', iff: '\\leftrightarrow', not: '\\lnot ' },
  name: arithmetic.LATEX.name,
  binder: (kind, variable) => (kind === 'min' || kind === 'max' ? `\\${kind}_{${variable}}` : `\\${kind} ${variable}\\,`),
  condition: (formula) => {
    if (formula.kind === 'state condition') return wordsToLatex(wordingText(formula.wording));
    const text = printCondition(formula.condition, { notation: arithmetic.LATEX, order: [...freeVariables(formula)] });
    return arithmetic.bracketed(text, /\\land|\\lor/.test(text));
  },
  count: (count) =>
    /^[\p{L}_][\p{L}\p{N}_]*$/u.test(printCount(count))
      ? arithmetic.LATEX.name(printCount(count))
      : printTerm(count.term, { notation: arithmetic.LATEX, order: count.variables }),
  team: (entries) => `\\{${entries}\\}`,
  coalition: (counts, second) => (second ? `[\\![ ${counts} ]\\!]` : `\\langle\\!\\langle ${counts} \\rangle\\!\\rangle`),
  temporal: (operator, bound) => `\\mathsf{${operator}}${bound ? `_{\\le ${bound.rounds}}` : ''}\\,`,
};

export function printFormula(query: Query): string {
  return write(query, SOURCE);
}

export function printObjective(objective: Objective, operands: readonly Formula[]): string {
  return objective.kind === 'operand' ? write(operands[objective.place], SOURCE) : writeObjective(objective, operands, SOURCE);
}

export function formulaToLatex(query: Query): string {
  return write(query, LATEX);
}

export function printCount({ term, variables, wording }: Count): string {
  return wording === undefined ? printTerm(term, { order: variables }) : wording.map(wordingText).join(' + ') || '0';
}

export function wordingText(wording: Wording): string {
  return wording.map((piece) => (typeof piece === 'string' ? piece : piece.variable)).join('');
}

/** Symbol by symbol, for text that stands for no one condition. */
function wordsToLatex(text: string): string {
  const symbols: Record<string, string> = { ...LATEX.symbols, ...arithmetic.LATEX.symbols, '*': '\\cdot', '%': '\\bmod' };
  const spelt = Object.entries(SOURCE.symbols).map(([key, spelling]): [string, string] => [spelling, symbols[key]]);
  const table = new Map([
    ...Object.entries(symbols),
    ...spelt,
    ['≤', '\\le'],
    ['≥', '\\ge'],
    ['≠', '\\ne'],
    ['&', '\\land'],
    ['∧', '\\land'],
    ['∨', '\\lor'],
    ['¬', '\\lnot'],
  ]);
  return text.replace(/[\p{L}_][\p{L}\p{M}\p{N}_]*|<=>|[<>=!]=|=>|&&|\|\||[^\s\d]/gu, (word) =>
    table.has(word) ? `${table.get(word)} ` : /^[\p{L}_]/u.test(word) ? LATEX.name(word) : word,
  );
}

const LOOSENESS: Partial<Record<Formula['kind'] | Objective['kind'], number>> = { and: 1, or: 2, implies: 3, iff: 4 };

function write(query: Query, notation: Notation): string {
  const operand = (formula: Formula, looseness?: number): string => {
    const loose = (LOOSENESS[formula.kind] ?? 0) >= (looseness ?? 1) || (looseness === undefined && isComparison(formula));
    return arithmetic.bracketed(write(formula, notation), loose);
  };
  switch (query.kind) {
    case 'truth':
      return notation.symbols[query.value ? 'true' : 'false'];
    case 'proposition':
    case 'check':
      return notation.name(query.name);
    case 'condition':
    case 'state condition':
      return notation.condition(query);
    case 'not':
      return notation.symbols.not + operand(query.operand);
    case 'exists':
    case 'forall':
    case 'min':
    case 'max':
      return `${notation.binder(query.kind, notation.name(query.variable))} ${operand(query.body)}`;
    case 'strategic': {
      const { ours, theirs, objective, operands, second = false } = query;
      const coalition = notation.coalition(`${teamText(ours, notation)}, ${teamText(theirs, notation)}`, second);
      // Only the paper's `U` goes without parentheses.
      const loose = objective.kind === 'U' ? plainKindOf(objective) === undefined : objective.kind in LOOSENESS;
      return `${coalition} ${arithmetic.bracketed(writeObjective(objective, operands, notation), loose)}`;
    }
    default:
      return query.operands.map((formula) => operand(formula, LOOSENESS[query.kind])).join(` ${notation.symbols[query.kind]} `);
  }
}

function writeObjective(objective: Objective, operands: readonly Formula[], notation: Notation): string {
  const part = (node: Objective): string => {
    if (node.kind !== 'operand') {
      const loose =
        node.kind === 'U' || (LOOSENESS[node.kind] ?? 0) >= (LOOSENESS[objective.kind] ?? 1) || objective.kind === 'U';
      return arithmetic.bracketed(writeObjective(node, operands, notation), loose);
    }
    // Around `U`, only a name or its negation goes without parentheses: a reader cannot mistake those.
    const formula = operands[node.place];
    return arithmetic.bracketed(
      write(formula, notation),
      !isSimple(formula, objective.kind === 'X' || plainKindOf(objective) === 'G' || plainKindOf(objective) === 'F'),
    );
  };
  switch (objective.kind) {
    case 'operand':
      return part(objective);
    case 'not':
      return notation.symbols.not + part(objective.parts[0]);
    case 'X':
    case 'G':
    case 'F':
      return `${notation.temporal(objective.kind, boundOf(objective))} ${part(objective.parts[0])}`;
    case 'U':
      return objective.parts.map(part).join(` ${notation.temporal('U', objective.bound)} `);
    case 'and':
    case 'or':
    case 'implies':
    case 'iff':
      return objective.parts.map(part).join(` ${notation.symbols[objective.kind]} `);
  }
}

function isSimple(formula: Formula, orStrategic: boolean): boolean {
  if (formula.kind === 'not') return isSimple(formula.operand, false);
  if ('wording' in formula) return !isComparison(formula);
  return formula.kind === 'strategic' ? orStrategic : !('operands' in formula) && !('body' in formula);
}

/** After a prefix operator it needs no parentheses, but `!n > 3` would mislead a reader. */
function isComparison(formula: Formula): boolean {
  if (!('wording' in formula)) return false;
  let depth = 0;
  for (const character of wordingText(formula.wording)) {
    depth += '(['.includes(character) ? 1 : ')]'.includes(character) ? -1 : 0;
    if (depth === 0 && '<>=≤≥≠'.includes(character)) return true;
  }
  return false;
}

function teamText(team: Team, notation: Notation): string {
  if (team.length === 1 && team[0].type === undefined) return notation.count(team[0]);
  const present = team.filter((count) => printCount(count) !== '0');
  return notation.team(present.map((count) => `${notation.name(count.type ?? '')}: ${notation.count(count)}`).join(', '));
}
