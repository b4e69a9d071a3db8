/** Conditions and terms as a person would write them: with `%` and `min` restored, and no minus sign in a comparison. */
import { excess, type Relation } from './comparison.js';
import { abs } from './integers.js';
import { SOURCE, bracketed, type ArithmeticNotation } from './notation.js';
import type { Atom, Condition, Factor, Junction, Summand, Term, Variable } from './syntax.js';
import { addMultiple, isConstant, quotient, remainder, scale, shift } from './term.js';
import { termVariables, variablesOf } from './traverse.js';

export interface PrintOptions {
  /** The names of the counters. */
  readonly actions?: readonly string[];
  /** The order in which a sum lists its parameters. */
  readonly order?: readonly string[];
  readonly notation?: ArithmeticNotation;
}

export function printCondition(condition: Condition, options: PrintOptions = {}): string {
  return new Printer(options, () => variablesOf(condition)).condition(condition);
}

export function printTerm(term: Term, options: PrintOptions = {}): string {
  return new Printer(options, () => termVariables(term)).term(term);
}

/** A multiple of something in a sum. */
interface Piece {
  readonly coefficient: bigint;
  readonly text: string;
  /** It is a quotient or a remainder, which binds no tighter than `*`. */
  readonly compound: boolean;
  readonly rank: number;
  /** For a remainder, which takes only the values below this. */
  readonly divisor?: bigint;
}

interface Sum {
  readonly pieces: readonly Piece[];
  readonly constant: bigint;
}

const MIRRORED: Record<Relation, Relation> = { '<': '>', '<=': '>=', '>': '<', '>=': '<=', '==': '==', '!=': '!=' };

class Printer {
  private readonly notation: ArithmeticNotation;
  private readonly madeUp = new Map<Variable, string>();
  private tried = 0;

  constructor(
    private readonly options: PrintOptions,
    private readonly free: () => ReadonlySet<Variable>,
  ) {
    this.notation = options.notation ?? SOURCE;
  }

  condition(condition: Condition): string {
    const { notation } = this;
    switch (condition.kind) {
      case 'truth':
        return notation.symbols[condition.value ? 'true' : 'false'];
      case 'atom':
        return this.atom(condition);
      case 'and':
      case 'or':
        return this.junctionParts(condition).join(` ${notation.symbols[condition.kind]} `);
      case 'threshold': {
        const counted = condition.parts.map(
          (part, i) => `(${notation.cases([[this.condition(part), `${condition.weights[i]}`]], '0')})`,
        );
        return `${counted.join(' + ')} ${notation.symbols['>=']} ${condition.bound}`;
      }
      default:
        return notation.quantified(condition.kind, this.name(condition.variable), this.condition(condition.body));
    }
  }

  /** A single quotient takes the constant inside if that is shorter: `(n - 1) / 3`, not `(n + 2) / 3 - 1`. */
  term(term: Term): string {
    const plain = this.sum(isClamp(term) ? { pieces: [this.pieceOf(term.summands[0], true)], constant: 0n } : this.sumOf(term));
    const quotients = term.summands.filter(({ factor }) => factor.kind === 'quotient');
    const [{ coefficient, factor } = { coefficient: 0n, factor: undefined }] = quotients;
    if (quotients.length !== 1 || factor?.kind !== 'quotient' || term.constant % coefficient !== 0n) return plain;
    const dividend = shift(factor.dividend, (term.constant / coefficient) * factor.divisor);
    const summands = term.summands.map((summand) =>
      summand.factor === factor ? { coefficient, factor: { ...factor, dividend } } : summand,
    );
    const folded = this.sum({ pieces: summands.map((summand) => this.pieceOf(summand)), constant: 0n });
    return folded.length < plain.length ? folded : plain;
  }

  /** Simple parts come first. */
  private junctionParts({ kind, parts }: Junction): string[] {
    const texts: { text: string; size: number }[] = [];
    for (let i = 0; i < parts.length; i++) {
      const [part, next] = [parts[i], parts.at(i + 1)];
      const isPair = part.kind === 'atom' && next?.kind === 'atom' && part.form.key === next.form.key;
      const equation = isPair ? this.equation(kind, part, next) : undefined;
      if (equation !== undefined) {
        texts.push({ text: equation, size: part.size });
        i++;
      } else if (part.kind === 'and' || part.kind === 'or') {
        const inner = this.junctionParts(part);
        texts.push({ text: bracketed(inner.join(` ${this.notation.symbols[part.kind]} `), inner.length > 1), size: part.size });
      } else {
        texts.push({ text: this.condition(part), size: part.size });
      }
    }
    return texts.sort((a, b) => a.size - b.size).map(({ text }) => text);
  }

  /** A pair of bounds that pins a value, or excludes just one. The value may be a quotient, as in `q == n / 2 + 1`. */
  private equation(kind: 'and' | 'or', upper: Atom, lower: Atom): string | undefined {
    const [relation, least, most] =
      kind === 'and' ? (['==', lower.bound, upper.bound] as const) : (['!=', upper.bound + 1n, lower.bound - 1n] as const);
    const { summands } = upper.form;
    if (least === most) return this.comparison({ summands, constant: -least }, relation);
    const solved = summands.find(
      ({ coefficient, factor }) => factor.kind === 'variable' && abs(coefficient) === most - least + 1n,
    );
    if (solved === undefined) return undefined;
    const rest = { summands: summands.filter((summand) => summand !== solved), constant: 0n };
    const value = quotient(
      solved.coefficient > 0n ? shift(scale(-1n, rest), most) : shift(rest, -least),
      abs(solved.coefficient),
    );
    return `${this.pieceOf(solved).text} ${this.notation.symbols[relation]} ${this.term(value)}`;
  }

  private atom(atom: Atom): string {
    const term = excess(atom);
    const { pieces, constant } = this.sumOf(term);
    const [{ coefficient, divisor }] = pieces;
    // At an end of its range, a sum of natural numbers or a remainder is compared for equality.
    const isSum = term.summands.every(
      (each) => each.coefficient > 0n && each.factor.kind === 'variable' && each.factor.variable.natural,
    );
    if (isSum && constant === 0n) return this.comparison(term, '==');
    if (pieces.length === 1 && abs(coefficient) === 1n && divisor !== undefined) {
      const bound = -coefficient * constant;
      if (coefficient > 0n ? bound === 0n : bound + 1n === divisor) return this.comparison(term, '==');
      if (coefficient > 0n ? bound + 2n === divisor : bound === 1n) return this.comparison(shift(term, -1n), '!=');
    }
    // A strict comparison is chosen for its smaller or rounder constant.
    const twoSided = pieces.some((piece) => piece.coefficient > 0n !== coefficient > 0n);
    const strict =
      constant === 1n ||
      (abs(constant) > 90n && (constant - 1n) % 100n === 0n) ||
      (twoSided && constant > 0n && constant % 10n !== 0n);
    return strict ? this.comparison(shift(term, -1n), '<') : this.comparison(term, '<=');
  }

  /** `difference relation 0`, with the simpler side first unless it is a number. */
  private comparison(difference: Term, relation: Relation): string {
    const { pieces, constant: rest } = this.sumOf(difference);
    const [left, right] = [1n, -1n].map((sign) => {
      const own = pieces.filter(({ coefficient }) => coefficient * sign > 0n);
      const constant = rest * sign > 0n ? abs(rest) : 0n;
      const weight = own.reduce((sum, { coefficient }) => sum + (abs(coefficient) === 1n ? 2 : 3), constant > 0n ? 2 : 0);
      const positive = own.map((piece) => ({ ...piece, coefficient: abs(piece.coefficient) }));
      return {
        text: this.sum({ pieces: positive, constant }),
        weight: own.length === 0 ? Infinity : weight,
        rank: own.at(0)?.rank ?? 0,
      };
    });
    const { symbols } = this.notation;
    return right.weight < left.weight ||
      (right.weight === left.weight && MIRRORED[relation] === relation && right.rank < left.rank)
      ? `${right.text} ${symbols[MIRRORED[relation]]} ${left.text}`
      : `${left.text} ${symbols[relation]} ${right.text}`;
  }

  /** What is added comes before what is subtracted. */
  private sum({ pieces, constant }: Sum): string {
    const signed = pieces
      .toSorted((a, b) => Number(a.coefficient < 0n) - Number(b.coefficient < 0n) || a.rank - b.rank)
      .map(({ coefficient, text, compound }) => ({
        negative: coefficient < 0n,
        text: abs(coefficient) === 1n ? text : this.notation.multiple(abs(coefficient), text, compound),
        compound: compound && abs(coefficient) === 1n,
      }));
    const number = { negative: constant < 0n, text: String(abs(constant)), compound: false };
    if (constant > 0n && signed.at(0)?.negative) signed.unshift(number);
    else if (constant !== 0n || signed.length === 0) signed.push(number);
    return signed
      .map(({ negative, text, compound }, place) => {
        if (place > 0) return ` ${negative ? '-' : '+'} ${text}`;
        // A sign binds tighter than `/`, and `-n / 3` rounds the other way.
        return negative ? `-${bracketed(text, compound)}` : text;
      })
      .join('');
  }

  /** `d - m * (d / m)` is one piece, `d % m`. */
  private sumOf(term: Term): Sum {
    for (const { coefficient, factor } of term.summands) {
      if (factor.kind !== 'quotient' || coefficient % factor.divisor !== 0n) continue;
      const times = -coefficient / factor.divisor;
      const rest = addMultiple(term, -times, remainder(factor.dividend, factor.divisor));
      if (rest.summands.length + 1 >= term.summands.length) continue;
      const { text, sum } = this.dividend(factor.dividend);
      const piece = { coefficient: times, compound: true, rank: Infinity, divisor: factor.divisor };
      const { pieces, constant } = this.sumOf(rest);
      return { pieces: [...pieces, { ...piece, text: this.notation.remainder(text, sum, factor.divisor) }], constant };
    }
    return { pieces: term.summands.map((summand) => this.pieceOf(summand)), constant: term.constant };
  }

  private pieceOf({ coefficient, factor }: Summand, asMaximum = false): Piece {
    const { notation } = this;
    const piece = { coefficient, compound: false, rank: Infinity };
    switch (factor.kind) {
      case 'variable':
        return { ...piece, text: this.name(factor.variable), rank: this.rank(factor.variable) };
      case 'quotient': {
        const { text, sum } = this.dividend(factor.dividend);
        return { ...piece, text: notation.quotient(text, sum, factor.divisor), compound: true };
      }
      case 'max': {
        const isMinimum = !asMaximum && negativity(factor) > 0;
        const operands = factor.operands
          .toSorted((a, b) => Number(isConstant(a)) - Number(isConstant(b)) || this.firstRank(a) - this.firstRank(b))
          .map((operand) => this.term(isMinimum ? scale(-1n, operand) : operand));
        return {
          ...piece,
          coefficient: isMinimum ? -coefficient : coefficient,
          text: notation.call(isMinimum ? 'min' : 'max', operands),
        };
      }
      case 'choice':
        return {
          ...piece,
          text: `(${notation.cases([[this.condition(factor.condition), this.term(factor.whenTrue)]], this.term(factor.whenFalse))})`,
        };
    }
  }

  private dividend(term: Term): { text: string; sum: boolean } {
    const { pieces, constant } = this.sumOf(term);
    const sum = pieces.length > 1 || constant !== 0n || pieces[0].coefficient < 0n || pieces[0].compound;
    return { text: this.sum({ pieces, constant }), sum };
  }

  private firstRank(term: Term): number {
    return [...termVariables(term)].reduce((least, variable) => Math.min(least, this.rank(variable)), Number.MAX_SAFE_INTEGER);
  }

  private rank(variable: Variable): number {
    if (variable.kind === 'counter') return variable.action - (this.options.actions?.length ?? 0);
    return variable.kind === 'parameter' ? (this.options.order?.indexOf(variable.name) ?? 0) : Number.MAX_SAFE_INTEGER;
  }

  /** A variable without a name gets one that hides no other. */
  private name(variable: Variable): string {
    const { actions = [], order = [] } = this.options;
    if (variable.kind === 'parameter') return this.notation.name(variable.name);
    if (variable.kind === 'counter') return this.notation.name(actions[variable.action] ?? variable.key);
    let name = this.madeUp.get(variable);
    while (name === undefined) {
      const candidate = `v${++this.tried}`;
      const taken =
        order.includes(candidate) ||
        actions.some((action) => action === candidate || action.startsWith(`${candidate}[`)) ||
        [...this.free()].some((other) => other.kind === 'parameter' && other.name === candidate);
      if (!taken) this.madeUp.set(variable, (name = candidate));
    }
    return this.notation.name(name);
  }
}

/** It is just a term with a floor, and so reads better as `max(2 - a, 0)` than as `-min(a - 2, 0)`. */
function isClamp({ summands, constant }: Term): boolean {
  if (summands.length !== 1 || constant !== 0n) return false;
  const [{ coefficient, factor }] = summands;
  return coefficient > 0n && factor.kind === 'max' && factor.operands.some(isConstant);
}

/** Above 0 if a maximum is mostly of negative terms, as a minimum is when it is stored as `-max(-a, -b)`. */
function negativity({ operands }: Factor & { kind: 'max' }): number {
  const signOf = ({ coefficient, factor }: Summand): number =>
    coefficient < 0n === (factor.kind !== 'max' || negativity(factor) <= 0) ? 2 : -2;
  return operands.reduce(
    (sum, { summands, constant }) => summands.reduce((own, summand) => own + signOf(summand), sum - Math.sign(Number(constant))),
    0,
  );
}
