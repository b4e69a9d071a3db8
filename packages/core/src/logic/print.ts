/** Formulas as `.hdmas` text that parses back to them, and as LaTeX in the paper's notation. */
import type { Connective, Count, Formula, Query, Strategic, Team } from './formula.js';

interface Notation {
  readonly symbols: Record<Connective['kind'] | 'not' | 'true' | 'false', string>;
  name(name: string): string;
  binder(kind: 'exists' | 'forall' | 'min' | 'max', variable: string): string;
  multiple(scale: bigint, variable: string): string;
  fixed(count: Count): string;
  team(entries: string): string;
  coalition(ours: string, theirs: string): string;
  temporal(operator: Strategic['temporal']): string;
}

const SOURCE: Notation = {
  symbols: { and: '&&', or: '||', implies: '=>', iff: '<=>', not: '!', true: 'true', false: 'false' },
  name: (name) => name,
  binder: (kind, variable) => `${kind} ${variable}`,
  multiple: (scale, variable) => `${scale} * ${variable}`,
  fixed: ({ text, constant }) => text ?? String(constant),
  team: (entries) => `{${entries}}`,
  coalition: (ours, theirs) => `<<${ours}, ${theirs}>>`,
  temporal: (operator) => operator,
};

const LATEX: Notation = {
  symbols: {
    and: '\\land',
    or: '\\lor',
    implies: '\\to',
    iff: '\\leftrightarrow',
    not: '\\lnot ',
    true: '\\top',
    false: '\\bot',
  },
  name: latexName,
  binder: (kind, variable) => (kind === 'min' || kind === 'max' ? `\\${kind}_{${variable}}` : `\\${kind} ${variable}\\,`),
  multiple: (scale, variable) => `${scale}${variable}`,
  fixed: ({ text, constant }) =>
    text !== undefined && /^[\p{L}_][\p{L}\p{N}_]*$/u.test(text) ? latexName(text) : String(constant),
  team: (entries) => `\\{${entries}\\}`,
  coalition: (ours, theirs) => `\\langle\\!\\langle ${ours}, ${theirs} \\rangle\\!\\rangle`,
  temporal: (operator) => `\\mathsf{${operator}}\\,`,
};

export function printFormula(query: Query): string {
  return write(query, SOURCE);
}

export function formulaToLatex(query: Query): string {
  return write(query, LATEX);
}

export function printCount(count: Count): string {
  return countText(count, SOURCE);
}

const LOOSENESS: Partial<Record<Formula['kind'], number>> = { and: 1, or: 2, implies: 3, iff: 4 };

function write(query: Query, notation: Notation): string {
  const operand = (formula: Formula, looseness = 1): string => {
    const text = write(formula, notation);
    return (LOOSENESS[formula.kind] ?? 0) >= looseness ? `(${text})` : text;
  };
  switch (query.kind) {
    case 'truth':
      return notation.symbols[query.value ? 'true' : 'false'];
    case 'proposition':
    case 'check':
      return notation.name(query.name);
    case 'not':
      return notation.symbols.not + operand(query.operand);
    case 'exists':
    case 'forall':
    case 'min':
    case 'max':
      return `${notation.binder(query.kind, notation.name(query.variable))} ${operand(query.body)}`;
    case 'strategic': {
      const coalition = notation.coalition(teamText(query.ours, notation), teamText(query.theirs, notation));
      const temporal = notation.temporal(query.temporal);
      // Around `U`, only a name or its negation goes without parentheses: a reader cannot mistake those.
      const texts = query.operands.map((formula) =>
        isSimple(formula, query.temporal !== 'U') ? operand(formula) : `(${write(formula, notation)})`,
      );
      return query.temporal === 'U' ? `${coalition} ${texts[0]} ${temporal} ${texts[1]}` : `${coalition} ${temporal} ${texts[0]}`;
    }
    default:
      return query.operands.map((formula) => operand(formula, LOOSENESS[query.kind])).join(` ${notation.symbols[query.kind]} `);
  }
}

function isSimple(formula: Formula, orStrategic: boolean): boolean {
  if (formula.kind === 'not') return isSimple(formula.operand, false);
  return formula.kind === 'strategic' ? orStrategic : !('operands' in formula) && !('body' in formula);
}

function teamText(team: Team, notation: Notation): string {
  if (team[0].type === undefined) return countText(team[0], notation);
  const present = team.filter((count) => count.constant > 0n || count.variables.length > 0 || count.text !== undefined);
  return notation.team(present.map((count) => `${notation.name(count.type ?? '')}: ${countText(count, notation)}`).join(', '));
}

function countText(count: Count, notation: Notation): string {
  if (count.variables.length === 0) return notation.fixed(count);
  const multiples = count.variables.map(({ name, scale }) =>
    scale === 1n ? notation.name(name) : notation.multiple(scale, notation.name(name)),
  );
  return [...multiples, ...(count.constant > 0n ? [count.constant] : [])].join(' + ');
}

/** `y1` becomes `y_{1}` and `won[2]` becomes `\mathit{won}_{2}`. Names hold no character that LaTeX treats specially but `_` and `#`. */
function latexName(name: string): string {
  const [, stem, index] = /^(\p{L})(\d+)$/u.exec(name) ?? /^(.*)\[(.*)\]$/.exec(name) ?? [name, name];
  const escaped = stem.replace(/[_#]/g, '\\$&');
  const text = /\P{ASCII}/u.test(stem) ? `\\textit{${escaped}}` : stem.length === 1 ? escaped : `\\mathit{${escaped}}`;
  return index === undefined ? text : `${text}_{${index}}`;
}
