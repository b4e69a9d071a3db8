/** Turns `check` declarations into the core's checks. An error withholds only its own check and those that name it. */
import {
  arithmetic,
  bindersIn,
  bindingFaults,
  checkAt,
  expectationVariables,
  freeVariables,
  isOptimum,
  parametersOf,
  type BindingFault,
  type Check,
  type Expectation,
  type Query,
  type SideCondition,
} from '#core';
import type * as ast from '../generated/ast.js';
import { LIMITS } from '../limits.js';
import { rangeOf } from '../syntax/source.js';
import { describeBindingFault } from './binding-faults.js';
import type { Environment } from './environment.js';
import type { Thunk } from './evaluator.js';
import { compileExpectation } from './expectations.js';
import { Family, memberName } from './family.js';
import { FormulaBuilder, type CheckLookup } from './formulas.js';
import type { OpenParameters } from './parameters.js';
import { Fault, SILENT } from './value.js';

export interface Member {
  readonly check: Check;
  /** Its query before any parameter is set, which is what another check names. */
  readonly query: Query;
  /** The side conditions that no quantifier takes, before any parameter is set. */
  readonly domain: readonly SideCondition[];
  /** That of its formula, with the checks that it names written out. */
  readonly size: number;
}

/** One declaration, compiled. A member is built when it is first needed, and is undefined if it is withheld. */
interface Compiled {
  readonly family: Family;
  readonly query: Thunk<Query>;
  readonly expectation: Thunk<Expectation> | undefined;
  readonly members: Map<number, Member | undefined>;
}

export class CheckBuilder {
  readonly formulas: FormulaBuilder;
  readonly names: ReadonlyMap<ast.Check, string>;
  private readonly compiled = new Map<ast.Check, Compiled | undefined>();
  private count = 0;

  /** The editor's previews leave out the expectations, which can need every state, and may want formulas `as written`. */
  constructor(
    private readonly environment: Environment,
    private readonly parameters: OpenParameters,
    private readonly purpose: 'verifying' | 'preview' | 'as written',
  ) {
    const lookUp: CheckLookup = (use, node, indices) => {
      const place = this.familyOf(node)?.find(indices, () => rangeOf(use)) ?? SILENT;
      if (place instanceof Fault) return place;
      const member = this.member(node, place, indices);
      if (member === undefined || isOptimum(member.query)) return SILENT;
      return { formula: { kind: 'check', name: member.check.name, formula: member.query }, size: member.size };
    };
    this.formulas = new FormulaBuilder(environment, parameters, lookUp, purpose === 'as written');
    this.names = namesOfChecks(environment.analysis.file);
  }

  /** Undefined if the whole declaration is withheld. */
  familyOf(node: ast.Check): Family | undefined {
    if (!this.compiled.has(node)) {
      // It stays withheld if a limit ends the work.
      this.compiled.set(node, undefined);
      if (this.environment.analysis.isUsable(node))
        this.compiled.set(
          node,
          this.environment.expanding(node, () => this.compile(node)),
        );
    }
    return this.compiled.get(node)?.family;
  }

  private compile(node: ast.Check): Compiled | undefined {
    const { evaluator, budget } = this.environment;
    const limit = { most: LIMITS.checks, what: 'checks' };
    const family = Family.of(this.names.get(node) ?? '', evaluator.dimensions(node.binders), this.count, limit, budget);
    if (family instanceof Fault) return void this.environment.tell(family);
    this.count += family.count;
    const expectation =
      this.purpose === 'verifying' && node.expectation !== undefined
        ? compileExpectation(this.environment, node.expectation, node.query)
        : undefined;
    return { family, query: this.formulas.compile(node.query), expectation, members: new Map() };
  }

  /** `place` and `indices` come from the declaration's family. */
  member(node: ast.Check, place: number, indices: readonly bigint[]): Member | undefined {
    const compiled = this.compiled.get(node);
    if (compiled !== undefined && !compiled.members.has(place)) {
      compiled.members.set(place, undefined);
      compiled.members.set(
        place,
        this.environment.expanding(node, () => this.build(node, compiled, indices)),
      );
    }
    return compiled?.members.get(place);
  }

  private build(node: ast.Check, compiled: Compiled, indices: readonly bigint[]): Member | undefined {
    const { environment, formulas } = this;
    const name = memberName(compiled.family.name, indices);
    node.binders.forEach((binder, i) => (environment.evaluator.cellOf(binder).value = indices[i]));
    const before = formulas.size;
    const query = compiled.query();
    const size = formulas.size - before;
    if (size > LIMITS.size) environment.budget.build(size);
    const expectation = compiled.expectation?.();
    for (const result of [query, expectation]) {
      if (result instanceof Fault) environment.tell(result, { declaration: compiled.family.name, member: name });
    }
    if (query instanceof Fault) return undefined;
    // The guard that uses a parameter may be the one with an error.
    const isInDoubt = ({ kind, binder }: BindingFault): boolean =>
      kind === 'vacuous' && binder.open === true && (environment.analysis.modelFails || environment.modelFails);
    const findings = bindingFaults(query)
      .filter((found) => !isInDoubt(found))
      .map((found) => describeBindingFault(found, formulas.origins));
    for (const finding of findings) environment.report.add(finding);
    if (
      expectation instanceof Fault ||
      findings.some(({ severity }) => severity === undefined) ||
      environment.analysis.faultyChecks.has(node)
    ) {
      return undefined;
    }
    return { ...this.withParameters(name, query, expectation), query, size };
  }

  /** The check with the `--set` values in place. The parameters that it neither binds nor has values for stay open. */
  private withParameters(name: string, written: Query, expected: Expectation | undefined): Pick<Member, 'check' | 'domain'> {
    const { names, fixed, sideConditions } = this.parameters;
    const domain = sideConditions.left(written, expectationVariables(expected));
    const check = checkAt({ name, query: written, expectation: expected }, fixed);
    if (names.length === 0) return { check, domain };
    const condition = this.parameters.withFixedValues(arithmetic.and(domain.map((each) => each.condition)));
    const free = new Set([...freeVariables(check.query), ...parametersOf(condition), ...expectationVariables(check.expectation)]);
    const bound = new Set(bindersIn(written).map(({ variable }) => variable));
    const parameters = names.filter((each) => !fixed.has(each) && (free.has(each) || !bound.has(each)));
    return { check: parameters.length === 0 ? check : { ...check, open: { parameters, domain: condition } }, domain };
  }
}

/** An unnamed check is called by its place. */
export function namesOfChecks({ declarations }: ast.SourceFile): Map<ast.Check, string> {
  return new Map(
    declarations.filter((node) => node.$type === 'Check').map((node, place) => [node, node.name || `#${place + 1}`]),
  );
}
