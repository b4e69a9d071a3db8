/** From one solution to terms that are a solution around it too: model-based projection that keeps its substitutions. */
import { excess } from '../arithmetic/comparison.js';
import { holds, implicant, valueAt } from '../arithmetic/evaluate.js';
import { abs, floorDivide } from '../arithmetic/integers.js';
import { coefficientOf } from '../arithmetic/slopes.js';
import type { Condition, Term, Valuation, Variable } from '../arithmetic/syntax.js';
import { ZERO, addMultiple, constant, maximum, quotient, scale, shift, variable } from '../arithmetic/term.js';
import { fixing, hasQuantifier, substitute, substituteTerm, variablesOf } from '../arithmetic/traverse.js';
import { decide, exposing } from '../decide/eliminate.js';
import type { Context } from '../decide/solver.js';

/**
 * Terms for the unknowns, over the condition's other variables, that meet it where those have the given values.
 * Undefined if nothing does.
 */
export async function skolemTerms(
  given: Condition,
  unknowns: readonly Variable[],
  values: Valuation,
  context: Context,
): Promise<Map<Variable, Term> | undefined> {
  const isPlain = !hasQuantifier(given);
  const { condition, dropped } = isPlain ? exposing(unknowns, given) : { condition: given, dropped: new Set(unknowns) };
  const free = new Map([...variablesOf(condition)].filter((id) => !dropped.has(id)).map((id) => [id, values.get(id) ?? 0n]));
  const found = await decide(substitute(condition, fixing(free)), context);
  if (found === undefined) return undefined;
  if (!isPlain) return new Map(unknowns.map((id) => [id, constant(found.get(id) ?? 0n)]));
  const point = new Map([...found, ...free]);
  const bounds = implicant(condition, (part) => holds(part, point)).map(excess);
  return new Projection(bounds, dropped, point).termsOf(unknowns);
}

/** An unknown may become `dividend / divisor`, rounded down, which bounds it on one side. */
interface Choice {
  readonly id: Variable;
  readonly dividend: Term;
  readonly divisor: bigint;
}

/** No bound is positive at the point, and each is linear in the unknowns that are left. */
class Projection {
  private bounds: Term[];
  private readonly left: Set<Variable>;
  private readonly terms: Map<Variable, Term>;

  constructor(
    bounds: readonly Term[],
    unknowns: ReadonlySet<Variable>,
    private readonly point: Map<Variable, bigint>,
  ) {
    this.left = new Set(unknowns);
    this.terms = new Map([...unknowns].map((id) => [id, variable(id)]));
    this.bounds = [...[...unknowns].filter((id) => id.natural).map((id) => scale(-1n, variable(id))), ...bounds];
  }

  termsOf(wanted: readonly Variable[]): Map<Variable, Term> {
    while (this.left.size > 0) {
      const choices = [...this.left].flatMap((id) => this.choicesFor(id));
      const choice = choices.find((each) => this.buriedBy(each).length === 0) ?? choices[0];
      const { id, divisor } = choice;
      let { dividend } = choice;
      // With its remainder fixed, another unknown comes out of the quotient.
      for (const other of this.buriedBy(choice)) {
        const value = this.point.get(other) ?? 0n;
        const whole = floorDivide(value, divisor);
        const split = shift(scale(divisor, variable(other)), value - whole * divisor);
        this.point.set(other, whole);
        this.replace(other, split);
        dividend = substituteTerm(dividend, (each) => (each === other ? split : undefined));
      }
      const term = this.floorOf(id) ?? quotient(dividend, divisor);
      this.left.delete(id);
      this.replace(id, term);
    }
    return new Map(wanted.map((id) => [id, this.terms.get(id) ?? ZERO]));
  }

  /** The maximum of its lower bounds, if none has another unknown. It serves wherever any value does. */
  private floorOf(id: Variable): Term | undefined {
    const lower = this.boundsOn(id, -1n);
    const isFree = ({ dividend }: Choice): boolean => [...this.left].every((other) => coefficientOf(dividend, other) === 0n);
    return lower.length > 0 && lower.every(isFree)
      ? maximum(lower.map(({ dividend, divisor }) => quotient(dividend, divisor)))
      : undefined;
  }

  /** From below if `side` is negative. */
  private boundsOn(id: Variable, side: bigint): Choice[] {
    return this.bounds.flatMap((bound) => {
      const coefficient = coefficientOf(bound, id);
      if (coefficient * side <= 0n) return [];
      const [rest, divisor] = [addMultiple(bound, -coefficient, variable(id)), abs(coefficient)];
      return [{ id, dividend: side < 0n ? shift(rest, divisor - 1n) : scale(-1n, rest), divisor }];
    });
  }

  /** The greatest lower bound at the point, and then the least upper one. */
  private choicesFor(id: Variable): Choice[] {
    const choices = [-1n, 1n].flatMap((side) => {
      const slack = ({ dividend, divisor }: Choice): bigint => side * floorDivide(valueAt(dividend, this.point), divisor);
      return this.boundsOn(id, side)
        .sort((a, b) => Number(slack(a) - slack(b)))
        .slice(0, 1);
    });
    return choices.length > 0 ? choices : [{ id, dividend: ZERO, divisor: 1n }];
  }

  private buriedBy({ dividend, divisor }: Choice): Variable[] {
    return [...this.left].filter((other) => coefficientOf(dividend, other) % divisor !== 0n);
  }

  private replace(id: Variable, term: Term): void {
    const put = (other: Variable): Term | undefined => (other === id ? term : undefined);
    this.bounds = this.bounds.map((bound) => substituteTerm(bound, put));
    for (const [other, earlier] of this.terms) this.terms.set(other, substituteTerm(earlier, put));
  }
}
