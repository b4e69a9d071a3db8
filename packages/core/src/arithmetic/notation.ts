/** The two ways in which arithmetic is written: `.hdmas` text, and LaTeX. */
import type { Relation } from './comparison.js';

export interface ArithmeticNotation {
  readonly symbols: Record<Relation | 'and' | 'or' | 'true' | 'false', string>;
  name(name: string): string;
  /** A multiple of a name, or of something that is `compound`. */
  multiple(scale: bigint, text: string, compound: boolean): string;
  /** A `sum` of several terms may need parentheses. */
  quotient(dividend: string, sum: boolean, divisor: bigint): string;
  remainder(dividend: string, sum: boolean, divisor: bigint): string;
  call(name: 'min' | 'max', operands: readonly string[]): string;
  quantified(kind: 'exists' | 'forall', variable: string, body: string): string;
  /** The value of the first case whose condition holds. */
  cases(cases: readonly (readonly [condition: string, value: string])[], otherwise: string): string;
  word(word: 'none' | 'unbounded'): string;
}

export const SOURCE: ArithmeticNotation = {
  symbols: {
    '<': '<',
    '<=': '<=',
    '>': '>',
    '>=': '>=',
    '==': '==',
    '!=': '!=',
    and: '&&',
    or: '||',
    true: 'true',
    false: 'false',
  },
  name: (name) => name,
  multiple: (scale, text, compound) => `${scale} * ${bracketed(text, compound)}`,
  quotient: (dividend, sum, divisor) => `${bracketed(dividend, sum)} / ${divisor}`,
  remainder: (dividend, sum, divisor) => `${bracketed(dividend, sum)} % ${divisor}`,
  call: (name, operands) => `${name}(${operands.join(', ')})`,
  quantified: (kind, variable, body) => `${kind} ${variable} (${body})`,
  cases: (cases, otherwise) => cases.map(([condition, value]) => `${condition} ? ${value} : `).join('') + otherwise,
  word: (word) => word,
};

export const LATEX: ArithmeticNotation = {
  symbols: {
    '<': '<',
    '<=': '\\le',
    '>': '>',
    '>=': '\\ge',
    '==': '=',
    '!=': '\\ne',
    and: '\\land',
    or: '\\lor',
    true: '\\top',
    false: '\\bot',
  },
  name: latexName,
  multiple: (scale, text) => `${scale}${text}`,
  quotient: (dividend, _, divisor) => `\\left\\lfloor \\frac{${dividend}}{${divisor}} \\right\\rfloor`,
  remainder: (dividend, sum, divisor) => `(${bracketed(dividend, sum)} \\bmod ${divisor})`,
  call: (name, operands) => `\\${name}\\left(${operands.join(', ')}\\right)`,
  quantified: (kind, variable, body) => `\\${kind} ${variable}\\, (${body})`,
  // An array needs no package.
  cases: (cases, otherwise) =>
    `\\left\\{ \\begin{array}{ll} ${cases
      .map(([condition, value], place) => `${value} & \\mbox{${place === 0 ? 'if' : 'else if'} } ${condition} \\\\ `)
      .join('')}${otherwise} & \\mbox{otherwise} \\end{array} \\right.`,
  word: (word) => (word === 'none' ? '\\mbox{none}' : '\\infty'),
};

export function bracketed(text: string, needed: boolean): string {
  return needed ? `(${text})` : text;
}

/** `y1` becomes `y_{1}` and `won[2]` becomes `\mathit{won}_{2}`. Names hold no character that LaTeX treats specially but `_` and `#`. */
function latexName(name: string): string {
  const [, stem, index] = /^(\p{L})(\d+)$/u.exec(name) ?? /^(.*)\[(.*)\]$/.exec(name) ?? [name, name];
  const escaped = stem.replace(/[_#]/g, '\\$&');
  const text = /\P{ASCII}/u.test(stem) ? `\\textit{${escaped}}` : stem.length === 1 ? escaped : `\\mathit{${escaped}}`;
  return index === undefined ? text : `${text}_{${index}}`;
}
