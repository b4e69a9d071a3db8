/** The operators on values. Each folds constants, and pays for what it builds. */
import { arithmetic, type Condition, type Term } from '#core';
import { LIMITS } from '../limits.js';
import type { ExpansionBudget } from './budget.js';
import { Fault, isNumeric, merge, sound, type Logical, type Numeric } from './value.js';

/** Gathers the operands of `&&` or `||`. A constant that decides the result silences the faults of the others. */
export class JunctionBuilder {
  private readonly parts: Condition[] = [];
  private size = 0;
  private fault: Fault | undefined;
  private decided = false;

  /** `decider` is `false` for `&&`, and `true` for `||`. */
  constructor(private readonly decider: boolean) {}

  /** Whether further operands can still matter. */
  add(operand: Logical | Fault): boolean {
    if (typeof operand === 'boolean') this.decided ||= operand === this.decider;
    else if (operand instanceof Fault) this.fault = merge(this.fault, operand);
    // Past the limit the result is refused, unless a constant decides it, so no further part is needed.
    else if ((this.size += operand.size) <= LIMITS.size || this.parts.length < 2) this.parts.push(operand);
    return !this.decided;
  }

  result(operations: Operations): Logical | Fault {
    if (this.decided) return this.decider;
    if (this.fault !== undefined) return this.fault;
    if (this.parts.length <= 1) return this.parts[0] ?? !this.decider;
    operations.afford(this.size);
    return (this.decider ? arithmetic.or : arithmetic.and)(this.parts);
  }
}

/** How many terms, of what size at most, are remembered once nothing else holds them. */
const SHARED = { terms: 200, size: 100 };

export class Operations {
  /** The members of a family compare one term with the same few numbers, and a term with cases is dear to compare. */
  private readonly comparisons = new WeakMap<Term, Map<string, Condition>>();
  /** The same, for a term that each member builds anew. */
  private readonly byKey = new Map<string, Map<string, Condition>>();

  constructor(private readonly budget: ExpansionBudget) {}

  afford(size: number): void {
    this.budget.build(size);
  }

  sum(operands: readonly (Numeric | Fault)[]): Numeric | Fault {
    const values = sound(operands);
    if (values instanceof Fault) return values;
    let constant = 0n;
    const terms: Term[] = [];
    for (const value of values) {
      if (typeof value === 'bigint') constant += value;
      else terms.push(value);
    }
    this.budget.integer(constant);
    if (terms.length === 0) return constant;
    this.affordAll(terms);
    if (constant !== 0n) terms.push(arithmetic.constant(constant));
    return arithmetic.sum(terms);
  }

  scale(by: bigint, value: Numeric): Numeric {
    if (typeof value === 'bigint') return this.budget.integer(by * value);
    return this.term(arithmetic.scale(by, value));
  }

  negative(value: Numeric | Fault): Numeric | Fault {
    return value instanceof Fault ? value : this.scale(-1n, value);
  }

  /** The divisor is positive. */
  divide(operator: string, value: Numeric, divisor: bigint): Numeric {
    this.budget.integer(divisor);
    if (typeof value !== 'bigint')
      return this.term((operator === '/' ? arithmetic.quotient : arithmetic.remainder)(value, divisor));
    const quotient = arithmetic.floorDivide(this.budget.integer(value), divisor);
    return operator === '/' ? quotient : value - quotient * divisor;
  }

  builtin(operator: 'min' | 'max' | 'abs', operands: readonly (Numeric | Fault)[]): Numeric | Fault {
    const values = sound(operands);
    if (values instanceof Fault) return values;
    if (values.every((value) => typeof value === 'bigint')) {
      if (operator === 'abs') return values[0] < 0n ? -values[0] : values[0];
      return values.reduce((best, value) => (value < best === (operator === 'min') ? value : best));
    }
    const terms = values.map(asTerm);
    this.affordAll(terms);
    return this.term(
      operator === 'abs' ? arithmetic.absolute(terms[0]) : (operator === 'min' ? arithmetic.minimum : arithmetic.maximum)(terms),
    );
  }

  compare(left: Numeric | Fault, relation: arithmetic.Relation, right: Numeric | Fault): Logical | Fault {
    if (left instanceof Fault) return right instanceof Fault ? merge(left, right) : left;
    if (right instanceof Fault) return right;
    if (typeof left !== 'bigint' && typeof right === 'bigint' && left.summands.some(({ factor }) => factor.kind !== 'variable')) {
      const known = this.comparisonsOf(this.term(left));
      const key = relation + right.toString(16);
      const condition = known.get(key) ?? arithmetic.compare(left, relation, this.term(asTerm(right)));
      known.set(key, condition);
      return this.condition(condition);
    }
    if (typeof left !== 'bigint' || typeof right !== 'bigint') {
      return this.condition(arithmetic.compare(this.term(asTerm(left)), relation, this.term(asTerm(right))));
    }
    if (left === right) return relation === '==' || relation === '<=' || relation === '>=';
    return relation === '!=' || relation[0] === (left < right ? '<' : '>');
  }

  not(value: Logical | Fault): Logical | Fault {
    if (typeof value === 'boolean') return !value;
    return value instanceof Fault ? value : this.condition(arithmetic.not(value));
  }

  equivalence(operands: readonly (Logical | Fault)[]): Logical | Fault {
    const values = sound(operands);
    if (values instanceof Fault) return values;
    const negated = values.filter((value) => value === false).length % 2 === 1;
    const parts = values.filter((value) => typeof value !== 'boolean');
    this.afford(parts.reduce((size, part) => size + part.size, 0));
    const result = parts.length === 0 || this.condition(arithmetic.equivalence(parts));
    return negated ? this.not(result) : result;
  }

  /** `condition ? whenTrue : whenFalse`, for a condition that is not constant and branches of one sort. */
  choose(condition: Condition, whenTrue: Numeric | Logical, whenFalse: Numeric | Logical): Term | Condition {
    if (isNumeric(whenTrue)) return this.term(arithmetic.choice(condition, asTerm(whenTrue), asTerm(whenFalse as Numeric)));
    const { and, or, not } = arithmetic;
    return this.condition(
      or([and([condition, asCondition(whenTrue)]), and([not(condition), asCondition(whenFalse as Logical)])]),
    );
  }

  /** 1 if a condition holds, else 0. */
  indicator(value: Logical | Fault): Numeric | Fault {
    if (typeof value === 'boolean') return value ? 1n : 0n;
    return value instanceof Fault ? value : this.term(arithmetic.choice(value, arithmetic.ONE, arithmetic.ZERO));
  }

  private comparisonsOf(term: Term): Map<string, Condition> {
    let known = this.comparisons.get(term);
    if (known === undefined) this.comparisons.set(term, (known = this.sharedWithEqual(term)));
    return known;
  }

  private sharedWithEqual(term: Term): Map<string, Condition> {
    if (arithmetic.termSize(term) > SHARED.size) return new Map();
    const key = arithmetic.termKey(term);
    const known = this.byKey.get(key) ?? new Map<string, Condition>();
    if (this.byKey.size >= SHARED.terms) this.byKey.clear();
    this.byKey.set(key, known);
    return known;
  }

  private affordAll(terms: readonly Term[]): void {
    this.afford(terms.reduce((size, term) => size + arithmetic.termSize(term) - 1, 1));
  }

  private term(term: Term): Term {
    this.afford(arithmetic.termSize(term));
    this.budget.coefficient(term.constant);
    for (const { coefficient } of term.summands) this.budget.coefficient(coefficient);
    return term;
  }

  private condition(condition: Condition): Condition {
    this.afford(condition.size);
    return condition;
  }
}

export function asTerm(value: Numeric): Term {
  return typeof value === 'bigint' ? arithmetic.constant(value) : value;
}

export function asCondition(value: Logical): Condition {
  return typeof value === 'boolean' ? arithmetic.truth(value) : value;
}
