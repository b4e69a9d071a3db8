/** Precedence. The grammar leaves a run of infix operators flat, and this groups it into chains of one level each. */
import type { AstNode } from 'langium';
import type { Range } from '#types';
import { rangeOf, spanning } from './source.js';

export type Level = 'iff' | 'implies' | 'or' | 'and' | 'comparison' | 'sum' | 'product';

export interface Chain<T> {
  readonly $type: 'Chain';
  readonly level: Level;
  /** Two or more. */
  readonly operands: readonly (T | Chain<T>)[];
  /** Between the operands, each in its plain spelling. */
  readonly operators: readonly string[];
}

/** From loosest to tightest. */
const LEVELS: readonly (readonly [Level, string])[] = [
  ['iff', '<=>'],
  ['implies', '=>'],
  ['or', '||'],
  ['and', '&&'],
  ['comparison', '< <= > >= == !='],
  ['sum', '+ -'],
  ['product', '* / %'],
];

const RANKS = new Map(LEVELS.flatMap(([, operators], rank) => operators.split(' ').map((operator) => [operator, rank])));

const PLAIN: Record<string, string> = {
  '&': '&&',
  and: '&&',
  '∧': '&&',
  '|': '||',
  or: '||',
  '∨': '||',
  '→': '=>',
  '↔': '<=>',
  '≤': '<=',
  '≥': '>=',
  '=': '==',
  '≠': '!=',
  '∃': 'exists',
  '∀': 'forall',
  '⊤': 'true',
  '⊥': 'false',
};

export function plain(spelling: string): string {
  return PLAIN[spelling] ?? spelling;
}

export function chainOf<T>(run: { operands: readonly T[]; operators: readonly string[] }): T | Chain<T> {
  const operators = run.operators.map(plain);
  const ranks = operators.map((operator) => RANKS.get(operator) ?? 0);
  const group = (first: number, last: number): T | Chain<T> => {
    if (first === last) return run.operands[first];
    let loosest = ranks[first];
    for (let i = first + 1; i < last; i++) loosest = Math.min(loosest, ranks[i]);
    const operands: (T | Chain<T>)[] = [];
    const between: string[] = [];
    for (let i = first, start = first; i <= last; i++) {
      if (i < last && ranks[i] !== loosest) continue;
      operands.push(group(start, i));
      if (i < last) between.push(operators[i]);
      start = i + 1;
    }
    return { $type: 'Chain', level: LEVELS[loosest][0], operands, operators: between };
  };
  return group(0, operators.length);
}

export function rangeOfPart(part: AstNode | Chain<AstNode>): Range {
  if (part.$type !== 'Chain') return rangeOf(part);
  const { operands } = part as Chain<AstNode>;
  return spanning(rangeOfPart(operands[0]), rangeOfPart(operands[operands.length - 1]));
}
