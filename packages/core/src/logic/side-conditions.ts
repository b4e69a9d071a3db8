/**
 * Side conditions: each conjunct of the assumptions, and that no count is negative. Each restricts the innermost binder of
 * a variable that it uses. Those that are left restrict the check's domain.
 */
import { atMost } from '../arithmetic/comparison.js';
import { TRUE } from '../arithmetic/condition.js';
import type { Condition } from '../arithmetic/syntax.js';
import { ZERO } from '../arithmetic/term.js';
import { freeVariables, parametersOf } from './binding.js';
import { isBinder, partsOf, remembered, type Count, type Formula, type Query } from './formula.js';

export interface SideCondition {
  readonly condition: Condition;
  /** The count that must not be negative, unless it is an assumption. */
  readonly count?: Count;
}

export class SideConditions {
  private readonly scopes: readonly AssumptionScope[];

  /** `reads` are the parameters in the model's guards. */
  constructor(assumptions: readonly SideCondition[], reads: readonly string[]) {
    const tied = new Set(reads);
    for (let known = 0; known < tied.size;) {
      known = tied.size;
      for (const { condition } of assumptions) {
        const variables = parametersOf(condition);
        if (variables.some((variable) => tied.has(variable))) for (const variable of variables) tied.add(variable);
      }
    }
    this.scopes = assumptions.map((assumption) => new AssumptionScope(assumption, tied));
  }

  /** Those that restrict a binder of `variable` around `body`, whose own binders have their ranges already. */
  on(variable: string, body: Formula): SideCondition[] {
    return this.left(body).filter(({ condition }) => parametersOf(condition).includes(variable));
  }

  /** Those that no binder in the query takes. `beside` are variables that are free next to it, in its expectation. */
  left(query: Query, beside: readonly string[] = []): SideCondition[] {
    return [
      ...this.scopes.filter((scope) => scope.reaches(query, beside)).map(({ assumption }) => assumption),
      ...countsLeft(query),
    ];
  }
}

const countsLeft: (query: Query) => readonly SideCondition[] = remembered((query) => {
  const counts = query.kind === 'strategic' ? [...query.ours, ...query.theirs] : [];
  const own = counts
    .map((count) => ({ condition: atMost(ZERO, count.term), count }))
    .filter(({ condition }) => condition !== TRUE);
  const all = [...new Set([...own, ...partsOf(query).flatMap(countsLeft)])];
  return isBinder(query) ? all.filter(({ condition }) => !parametersOf(condition).includes(query.variable)) : all;
});

/** Where one assumption applies. A variable may be bound in one part of a formula and free in another, and both need it. */
class AssumptionScope {
  private readonly variables: readonly string[];

  /** `tied` are the parameters on which the model's determinism may rest. */
  constructor(
    readonly assumption: SideCondition,
    private readonly tied: ReadonlySet<string>,
  ) {
    this.variables = parametersOf(assumption.condition);
  }

  reaches(query: Query, beside: readonly string[]): boolean {
    const { bound, outside } = this.usesIn(query);
    return bound.length === 0 || bound.some((variable) => outside.includes(variable) || beside.includes(variable));
  }

  /** Which of its variables are `bound` somewhere in the query, and which are needed `outside` all such binders. */
  private readonly usesIn: (query: Query) => { bound: readonly string[]; outside: readonly string[] } = remembered((query) => {
    const parts = partsOf(query).map(this.usesIn);
    const bound = this.variables.filter(
      (variable) => (isBinder(query) && query.variable === variable) || parts.some((part) => part.bound.includes(variable)),
    );
    const own = this.ownVariables(query);
    const shields = isBinder(query) && this.variables.includes(query.variable);
    const outside = this.variables.filter(
      (variable) => !shields && (own.includes(variable) || parts.some((part) => part.outside.includes(variable))),
    );
    return { bound, outside };
  });

  private ownVariables(query: Query): readonly string[] {
    if (query.kind === 'condition' || query.kind === 'state condition') return [...freeVariables(query)];
    if (isBinder(query)) return parametersOf(query.range ?? TRUE);
    if (query.kind !== 'strategic') return [];
    return [...this.tied, ...[...query.ours, ...query.theirs].flatMap(({ variables }) => variables)];
  }
}
