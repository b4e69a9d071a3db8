/** The open parameters, and what is assumed of them. */
import { SideConditions, arithmetic, valuationOf, type Condition, type SideCondition, type Values } from '#core';
import type { Unit } from '../analysis/analysis.js';
import { dependenciesFirst } from '../analysis/cycles.js';
import type * as ast from '../generated/ast.js';
import { isOpen } from '../scope.js';
import type { Environment } from './environment.js';
import { asCondition } from './operations.js';
import { Fault } from './value.js';

/** One conjunct of an `assume`. */
export interface Assumed extends SideCondition {
  readonly node: ast.Assumption;
}

export class OpenParameters {
  /** In order of declaration. */
  readonly names: readonly string[];
  /** The values that `--set` gives some of them, which hold wherever no quantifier binds them. */
  readonly fixed: Values;
  /** Those that a state's guards use. */
  readonly read: readonly string[];
  readonly assumed: readonly Assumed[];
  readonly sideConditions: SideConditions;

  constructor(private readonly environment: Environment) {
    const { analysis, constants } = environment;
    const nodes = analysis.intact.filter(isOpen).filter((node) => analysis.isUsable(node));
    this.names = nodes.map(({ name }) => name);
    this.fixed = new Map(
      nodes.flatMap((node) => constants.tableOf(node)?.values.map((value) => [node.name, value] as const) ?? []),
    );
    const used = this.neededBy(nodes.length === 0 ? [] : analysis.intact.filter(({ $type }) => $type === 'State'));
    this.read = nodes.filter((node) => used.has(node)).map(({ name }) => name);
    this.assumed = analysis.intact.flatMap((node) => (node.$type === 'Assumption' ? this.conjunctsOf(node) : []));
    this.sideConditions = new SideConditions(this.assumed, this.read);
  }

  /** The values for which the model must be deterministic. */
  get assumption(): Condition {
    const bound = new Set([...this.environment.analysis.boundParameters].map(({ name }) => name));
    const always = new Map([...this.fixed].filter(([name]) => !bound.has(name)));
    return arithmetic.and([...this.assumed.map(({ condition }) => condition), arithmetic.pinned(valuationOf(always))]);
  }

  withFixedValues(condition: Condition): Condition {
    return arithmetic.substitute(condition, arithmetic.fixing(valuationOf(this.fixed)));
  }

  /** The value of each parameter that an assumption uses, if it has one. */
  valuesIn(node: ast.Assumption): Values {
    const parameters = [...this.neededBy([node])]
      .filter((unit) => unit.$type === 'Parameter')
      .sort((a, b) => (a.$cstNode?.offset ?? 0) - (b.$cstNode?.offset ?? 0));
    return new Map(
      parameters.flatMap(
        (each) => this.environment.constants.tableOf(each)?.values.map((value) => [each.name, value] as const) ?? [],
      ),
    );
  }

  private neededBy(units: readonly Unit[]): Set<Unit> {
    const needed = new Set<Unit>();
    for (const unit of units) dependenciesFirst(unit, this.environment.analysis.dependencies, needed);
    return needed;
  }

  private conjunctsOf(node: ast.Assumption): Assumed[] {
    const { environment } = this;
    if (!environment.analysis.isUsable(node)) return [];
    const value = environment.expanding(node, () => environment.evaluator.condition(node.condition)());
    if (value instanceof Fault) return environment.fail(value) ?? [];
    return arithmetic.conjunctsOf(asCondition(value)).map((condition) => ({ condition, node }));
  }
}
