/**
 * Feasibility of bounds on linear forms over the rationals, by the simplex method with backtrackable bounds
 * (Dutertre and de Moura). Rows hold integers over one denominator, so nothing is ever rounded.
 */
import { gcd, lcm } from '../arithmetic/integers.js';
import type { Form, Variable } from '../arithmetic/syntax.js';

/** The assumptions on which a fact rests, one bit for each. */
export type Reasons = bigint;

interface Bound {
  readonly value: bigint;
  readonly reasons: Reasons;
}

/** A variable or a form. It is either a row's subject or a column, and a column's value is an integer within its bounds. */
export interface Quantity {
  readonly order: number;
  lower: Bound | undefined;
  upper: Bound | undefined;
  row: Row | undefined;
  column: number;
  value: bigint;
  /** In how many forms a variable occurs. */
  uses: number;
}

/** `denominator * subject = coefficients · columns = numerator`, with a positive denominator. */
interface Row {
  subject: Quantity;
  denominator: bigint;
  numerator: bigint;
  readonly coefficients: bigint[];
}

export class Simplex {
  /** A measure of the work done so far. */
  work = 0;
  readonly variables = new Map<Variable, Quantity>();
  private readonly forms = new Map<string, Quantity>();
  private readonly columns: Quantity[] = [];
  private readonly rows: Row[] = [];
  private readonly trail: { quantity: Quantity; lower: Bound | undefined; upper: Bound | undefined }[] = [];

  /** `onPivot` may throw to abandon the work. */
  constructor(variables: Iterable<Variable>, private readonly onPivot: () => void) {
    for (const variable of variables) {
      const column = this.columns.length;
      const lower = variable >= 0 ? { value: 0n, reasons: 0n } : undefined;
      const quantity: Quantity = { order: column, lower, upper: undefined, row: undefined, column, value: 0n, uses: 0 };
      this.columns.push(quantity);
      this.variables.set(variable, quantity);
    }
  }

  quantityOf(form: Form): Quantity {
    let quantity = this.forms.get(form.key);
    if (quantity === undefined) this.forms.set(form.key, (quantity = this.define(form)));
    return quantity;
  }

  /** Adds a bound. Returns the reasons for a conflict with the opposite bound, if there is one. */
  restrict(quantity: Quantity, upper: boolean, value: bigint, reasons: Reasons): Reasons | undefined {
    const [same, opposite] = upper ? [quantity.upper, quantity.lower] : [quantity.lower, quantity.upper];
    if (same !== undefined && (upper ? same.value <= value : same.value >= value)) return undefined;
    if (opposite !== undefined && (upper ? value < opposite.value : value > opposite.value)) return reasons | opposite.reasons;
    this.trail.push({ quantity, lower: quantity.lower, upper: quantity.upper });
    quantity[upper ? 'upper' : 'lower'] = { value, reasons };
    if (quantity.row === undefined && (upper ? quantity.value > value : quantity.value < value)) this.move(quantity, value);
    return undefined;
  }

  get mark(): number {
    return this.trail.length;
  }

  undo(mark: number): void {
    for (const { quantity, lower, upper } of this.trail.splice(mark).reverse()) {
      quantity.lower = lower;
      quantity.upper = upper;
    }
  }

  /** Moves to a point within all bounds, or returns the reasons why there is none. Bland's rule ensures that it ends. */
  repair(): Reasons | undefined {
    for (;;) {
      let broken: Row | undefined;
      for (const row of this.rows) if (!withinBounds(row) && (broken === undefined || row.subject.order < broken.subject.order)) broken = row;
      this.work += this.rows.length;
      if (broken === undefined) return undefined;

      const { lower, upper } = broken.subject;
      const raise = lower !== undefined && broken.numerator < lower.value * broken.denominator;
      const goal = (raise ? lower : upper) as Bound;
      let reasons = goal.reasons;
      let entering: Quantity | undefined;
      for (const column of this.columns) {
        const coefficient = broken.coefficients[column.column];
        if (coefficient === 0n) continue;
        const limit = coefficient > 0n === raise ? column.upper : column.lower;
        if (limit?.value === column.value) reasons |= limit.reasons;
        else if (entering === undefined || column.order < entering.order) entering = column;
      }
      if (entering === undefined) return reasons;
      const leaving = broken.subject;
      this.pivot(broken, entering);
      this.move(leaving, goal.value);
      this.onPivot();
    }
  }

  /** The current point, as integers over one denominator. */
  point(): { denominator: bigint; numerators: Map<Variable, bigint> } {
    let denominator = 1n;
    for (const { row } of this.variables.values()) {
      if (row !== undefined && row.numerator % row.denominator !== 0n) denominator = lcm(denominator, row.denominator);
    }
    const numerators = new Map<Variable, bigint>();
    for (const [variable, { row, value }] of this.variables) {
      numerators.set(variable, row === undefined ? value * denominator : (row.numerator * denominator) / row.denominator);
    }
    return { denominator, numerators };
  }

  /** The reasons why some row has no integer solution: its fixed columns leave a remainder that the rest cannot make up. */
  indivisible(): Reasons | undefined {
    for (const row of this.rows) {
      if (row.numerator % row.denominator === 0n) continue;
      let step = row.denominator;
      let reasons = 0n;
      for (const { lower, upper, column } of this.columns) {
        if (row.coefficients[column] === 0n) continue;
        if (lower !== undefined && lower.value === upper?.value) reasons |= lower.reasons | upper.reasons;
        else step = gcd(step, row.coefficients[column]);
      }
      if (row.numerator % step !== 0n) return reasons;
    }
    return undefined;
  }

  private define(form: Form): Quantity {
    const parts = form.summands.map(({ factor }) => (factor.kind === 'variable' ? this.variables.get(factor.variable) : undefined) as Quantity);
    if (parts.length === 1) return parts[0];
    const denominator = parts.reduce((common, { row }) => (row === undefined ? common : lcm(common, row.denominator)), 1n);
    const coefficients = this.columns.map(() => 0n);
    let numerator = 0n;
    parts.forEach((part, i) => {
      part.uses++;
      const times = (form.summands[i].coefficient * denominator) / (part.row?.denominator ?? 1n);
      numerator += times * (part.row?.numerator ?? part.value);
      if (part.row === undefined) coefficients[part.column] += times;
      else part.row.coefficients.forEach((coefficient, j) => coefficient !== 0n && (coefficients[j] += times * coefficient));
    });
    const order = this.columns.length + this.rows.length;
    const subject: Quantity = { order, lower: undefined, upper: undefined, row: undefined, column: -1, value: 0n, uses: 0 };
    this.rows.push((subject.row = { subject, denominator, numerator, coefficients }));
    this.work += coefficients.length;
    return subject;
  }

  private move(quantity: Quantity, value: bigint): void {
    const change = value - quantity.value;
    quantity.value = value;
    for (const row of this.rows) {
      const coefficient = row.coefficients[quantity.column];
      if (coefficient !== 0n) row.numerator += coefficient * change;
    }
  }

  /** Swaps a row's subject with a column. The old subject becomes a column with the value 0, for the caller to move. */
  private pivot(row: Row, entering: Quantity): void {
    const { coefficients, subject: leaving } = row;
    const column = entering.column;
    const pivot = coefficients[column];
    const used: number[] = [];
    coefficients[column] = -row.denominator;
    for (let j = 0; j < coefficients.length; j++) {
      if (coefficients[j] === 0n) continue;
      used.push(j);
      if (pivot > 0n) coefficients[j] = -coefficients[j];
    }
    const rest = row.numerator - pivot * entering.value;
    row.numerator = pivot > 0n ? -rest : rest;
    row.denominator = pivot > 0n ? pivot : -pivot;

    for (const other of this.rows) {
      const times = other.coefficients[column];
      if (other === row || times === 0n) continue;
      other.coefficients[column] = 0n;
      other.numerator = (other.numerator - times * entering.value) * row.denominator + times * row.numerator;
      if (row.denominator !== 1n) {
        other.denominator *= row.denominator;
        for (let j = 0; j < coefficients.length; j++) if (other.coefficients[j] !== 0n) other.coefficients[j] *= row.denominator;
      }
      for (const j of used) other.coefficients[j] += times * coefficients[j];
      reduce(other);
      this.work += coefficients.length;
    }
    row.subject = entering;
    entering.row = row;
    leaving.row = undefined;
    leaving.column = column;
    leaving.value = 0n;
    this.columns[column] = leaving;
  }
}

function withinBounds({ subject: { lower, upper }, numerator, denominator }: Row): boolean {
  return (lower === undefined || numerator >= lower.value * denominator) && (upper === undefined || numerator <= upper.value * denominator);
}

function reduce(row: Row): void {
  let common = row.denominator;
  for (let j = 0; common !== 1n && j < row.coefficients.length; j++) if (row.coefficients[j] !== 0n) common = gcd(row.coefficients[j], common);
  if (common === 1n) return;
  row.denominator /= common;
  row.numerator /= common;
  for (let j = 0; j < row.coefficients.length; j++) if (row.coefficients[j] !== 0n) row.coefficients[j] /= common;
}
