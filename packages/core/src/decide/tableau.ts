/** The rows of a simplex tableau. They are sparse, and hold integers over one denominator, so nothing is ever rounded. */
import { gcd } from '../arithmetic/integers.js';

/** The assumptions on which a fact rests, one bit for each. */
export type Reasons = bigint;

export interface Bound {
  readonly value: bigint;
  readonly reasons: Reasons;
}

/**
 * A variable or a linear form, which is an integer at any integer point. It is either a row's subject or a column, and
 * a column's value is an integer within its bounds.
 */
export interface Quantity {
  readonly order: number;
  /** The sum of the sizes of its coefficients. */
  readonly norm: bigint;
  lower: Bound | undefined;
  upper: Bound | undefined;
  row: Row | undefined;
  value: bigint;
  /** For a column, in how many rows it stands now. */
  rows: number;
  /** For a variable, in how many forms it occurs. */
  forms: number;
}

/** `denominator * subject = Σ coefficients[i] * columns[i] = numerator`. The denominator is positive, the columns in order. */
export interface Row {
  subject: Quantity;
  denominator: bigint;
  numerator: bigint;
  columns: Quantity[];
  coefficients: bigint[];
}

export type Sum = Pick<Row, 'columns' | 'coefficients'>;

/** Sets a row's sum to `scale` times itself plus `times` another, without the column `dropped`. */
export function combine(row: Sum, scale: bigint, times: bigint, other: Sum, dropped?: Quantity): void {
  const columns: Quantity[] = [];
  const coefficients: bigint[] = [];
  for (let i = 0, j = 0; i < row.columns.length || j < other.columns.length;) {
    const mine = i < row.columns.length ? row.columns[i].order : Infinity;
    const theirs = j < other.columns.length ? other.columns[j].order : Infinity;
    const column = mine <= theirs ? row.columns[i] : other.columns[j];
    let coefficient = mine > theirs ? 0n : scale === 1n ? row.coefficients[i++] : scale * row.coefficients[i++];
    if (theirs <= mine) coefficient += times * other.coefficients[j++];
    if (theirs < mine) column.rows++;
    if (coefficient === 0n || column === dropped) {
      column.rows--;
    } else {
      columns.push(column);
      coefficients.push(coefficient);
    }
  }
  row.columns = columns;
  row.coefficients = coefficients;
}

export function toLowestTerms(row: Row): void {
  let common = row.denominator;
  for (let i = 0; common !== 1n && i < row.coefficients.length; i++) common = gcd(row.coefficients[i], common);
  if (common === 1n) return;
  row.denominator /= common;
  row.numerator /= common;
  row.coefficients = row.coefficients.map((coefficient) => coefficient / common);
}

export function isFractional({ numerator, denominator }: Row): boolean {
  return denominator !== 1n && numerator % denominator !== 0n;
}

export function withinBounds({ subject: { lower, upper }, numerator, denominator }: Row): boolean {
  return (
    (lower === undefined || numerator >= lower.value * denominator) &&
    (upper === undefined || numerator <= upper.value * denominator)
  );
}
