/** Feasibility of bounds on linear forms over the rationals: the simplex method of Dutertre and de Moura, with undo. */
import { abs, lcm } from '../arithmetic/integers.js';
import type { Atom, Form, Variable } from '../arithmetic/syntax.js';
import {
  combine,
  isFractional,
  toLowestTerms,
  withinBounds,
  type Bound,
  type Quantity,
  type Reasons,
  type Row,
} from './tableau.js';

/** Values for the variables, as integers over one denominator. One that is left out is 0. */
export interface Point {
  readonly denominator: bigint;
  readonly numerators: Map<Variable, bigint>;
}

const NATURAL: Bound = { value: 0n, reasons: 0n };

export class Simplex {
  /** A measure of the work done so far. */
  work = 0;
  readonly variables = new Map<Variable, Quantity>();
  readonly rows: Row[] = [];
  readonly quantities: Quantity[] = [];
  private readonly forms = new Map<string, Quantity>();
  private readonly trail: { quantity: Quantity; lower: Bound | undefined; upper: Bound | undefined }[] = [];

  /** `onPivot` may throw to abandon the work. */
  constructor(private readonly onPivot: () => void) {}

  /** `form` is linear. */
  quantityOf(form: Form): Quantity {
    let quantity = this.forms.get(form.key);
    if (quantity !== undefined) return quantity;
    const parts = form.summands.map(({ factor }) => this.variable((factor as { variable: Variable }).variable));
    quantity =
      parts.length === 1
        ? parts[0]
        : this.define(
            parts,
            form.summands.map(({ coefficient }) => coefficient),
          );
    this.forms.set(form.key, quantity);
    return quantity;
  }

  /** A new quantity for a sum of others. */
  define(parts: readonly Quantity[], coefficients: readonly bigint[]): Quantity {
    const subject = this.quantity(parts.reduce((norm, part, i) => norm + abs(coefficients[i]) * part.norm, 0n));
    const denominator = parts.reduce((common, { row }) => (row === undefined ? common : lcm(common, row.denominator)), 1n);
    const row: Row = { subject, denominator, numerator: 0n, columns: [], coefficients: [] };
    const times = parts.map((part, i) => (coefficients[i] * denominator) / (part.row?.denominator ?? 1n));
    const plain = parts
      .map((_, i) => i)
      .filter((i) => parts[i].row === undefined)
      .sort((i, j) => parts[i].order - parts[j].order);
    combine(row, 1n, 1n, { columns: plain.map((i) => parts[i]), coefficients: plain.map((i) => times[i]) });
    parts.forEach((part, i) => {
      part.forms++;
      row.numerator += times[i] * (part.row?.numerator ?? part.value);
      if (part.row !== undefined) combine(row, 1n, times[i], part.row);
    });
    toLowestTerms(row);
    this.rows.push((subject.row = row));
    this.work += row.columns.length;
    return subject;
  }

  /** Adds a bound. Returns the reasons for a conflict with the opposite bound, if there is one. */
  restrict(quantity: Quantity, upper: boolean, value: bigint, reasons: Reasons): Reasons | undefined {
    const same = upper ? quantity.upper : quantity.lower;
    const opposite = upper ? quantity.lower : quantity.upper;
    if (same !== undefined && (upper ? same.value <= value : same.value >= value)) return undefined;
    if (opposite !== undefined && (upper ? value < opposite.value : value > opposite.value)) return reasons | opposite.reasons;
    this.trail.push({ quantity, lower: quantity.lower, upper: quantity.upper });
    if (upper) quantity.upper = { value, reasons };
    else quantity.lower = { value, reasons };
    if (quantity.row === undefined && (upper ? quantity.value > value : quantity.value < value)) this.move(quantity, value);
    return undefined;
  }

  /** The reasons why a bound on its own form rules an atom out, if one does. */
  refutationOf({ form, upper, bound }: Atom): Reasons | undefined {
    const opposite = this.forms.get(form.key)?.[upper ? 'lower' : 'upper'];
    return opposite !== undefined && (upper ? bound < opposite.value : bound > opposite.value) ? opposite.reasons : undefined;
  }

  /** Runs `work`, and then takes back the bounds that it added. */
  tentatively<T>(work: () => T): T {
    const mark = this.trail.length;
    const result = work();
    for (const { quantity, lower, upper } of this.trail.splice(mark).reverse()) {
      quantity.lower = lower;
      quantity.upper = upper;
    }
    return result;
  }

  /**
   * Moves to a point within all bounds, or returns the reasons why there is none. It picks short rows and rare columns,
   * which keeps the tableau sparse. That can cycle, so after a while it turns to Bland's rule, which cannot.
   */
  repair(): Reasons | undefined {
    for (let pivots = 0; ; pivots++) {
      const bland = pivots > 2 * this.quantities.length;
      let broken: Row | undefined;
      for (const row of this.rows) {
        const better =
          broken === undefined || (bland ? row.subject.order < broken.subject.order : row.columns.length < broken.columns.length);
        if (better && !withinBounds(row)) broken = row;
      }
      this.work += this.rows.length;
      if (broken === undefined) return undefined;

      const { lower, upper } = broken.subject;
      const raise = lower !== undefined && broken.numerator < lower.value * broken.denominator;
      const goal = (raise ? lower : upper) as Bound;
      let reasons = goal.reasons;
      let entering = -1;
      for (let i = 0; i < broken.columns.length; i++) {
        const column = broken.columns[i];
        const limit = broken.coefficients[i] > 0n === raise ? column.upper : column.lower;
        if (limit?.value === column.value) reasons |= limit.reasons;
        else if (entering < 0 || (!bland && column.rows < broken.columns[entering].rows)) entering = i;
      }
      if (entering < 0) return reasons;
      this.pivot(broken, entering, goal.value);
      this.onPivot();
    }
  }

  point(): Point {
    let denominator = 1n;
    for (const { row } of this.variables.values())
      if (row !== undefined && isFractional(row)) denominator = lcm(denominator, row.denominator);
    const numerators = new Map<Variable, bigint>();
    for (const [variable, { row, value }] of this.variables) {
      numerators.set(variable, row === undefined ? value * denominator : (row.numerator * denominator) / row.denominator);
    }
    return { denominator, numerators };
  }

  private variable(id: Variable): Quantity {
    let quantity = this.variables.get(id);
    if (quantity !== undefined) return quantity;
    this.variables.set(id, (quantity = this.quantity(1n)));
    if (id.natural) quantity.lower = NATURAL;
    return quantity;
  }

  private quantity(norm: bigint): Quantity {
    const quantity: Quantity = {
      order: this.quantities.length,
      norm,
      lower: undefined,
      upper: undefined,
      row: undefined,
      value: 0n,
      rows: 0,
      forms: 0,
    };
    this.quantities.push(quantity);
    return quantity;
  }

  private move(column: Quantity, value: bigint): void {
    const change = value - column.value;
    column.value = value;
    for (let i = 0, left = column.rows; left > 0; i++) {
      const row = this.rows[i];
      const place = row.columns.indexOf(column);
      if (place < 0) continue;
      row.numerator += row.coefficients[place] * change;
      left--;
    }
  }

  /** Swaps a row's subject with its column at `place`. The old subject becomes a column with this value. */
  private pivot(row: Row, place: number, value: bigint): void {
    const [leaving, entering, pivot] = [row.subject, row.columns[place], row.coefficients[place]];
    const sign = pivot > 0n ? 1n : -1n;
    combine(row, -sign, sign * row.denominator, { columns: [leaving], coefficients: [1n] }, entering);
    row.numerator = sign * (row.denominator * value - row.numerator + pivot * entering.value);
    row.denominator = sign * pivot;
    row.subject = entering;
    entering.row = row;
    leaving.row = undefined;
    leaving.value = value;

    for (let i = 0; entering.rows > 0; i++) {
      const other = this.rows[i];
      const found = other.columns.indexOf(entering);
      if (found < 0) continue;
      const times = other.coefficients[found];
      combine(other, row.denominator, times, row, entering);
      other.numerator = (other.numerator - times * entering.value) * row.denominator + times * row.numerator;
      other.denominator *= row.denominator;
      toLowestTerms(other);
      this.work += 4 * other.columns.length;
    }
  }
}
