/** Turns `check` declarations into the core's checks. An error withholds only its own check and those that name it. */
import { bindingFaults, isOptimum, type Check, type Expectation, type Query } from '#core';
import type * as ast from '../generated/ast.js';
import { LIMITS } from '../limits.js';
import { rangeOf } from '../syntax/source.js';
import { describeBindingFault } from './binding-faults.js';
import type { Environment } from './environment.js';
import type { Code } from './evaluator.js';
import { Family, memberName } from './family.js';
import { FormulaBuilder } from './formulas.js';
import { Fault, SILENT, fault } from './value.js';

interface Member {
  readonly check: Check;
  /** That of its formula, with the checks that it names written out. */
  readonly size: number;
}

/** One declaration, compiled. A member is built when it is first needed, and is undefined if it is withheld. */
interface Compiled {
  readonly family: Family;
  readonly query: Code<Query>;
  readonly expectation: Code<Expectation> | undefined;
  readonly members: Map<number, Member | undefined>;
}

export class CheckBuilder {
  readonly formulas: FormulaBuilder;
  /** An unnamed check is called by its place. */
  readonly names = new Map<ast.Check, string>();
  private readonly compiled = new Map<ast.Check, Compiled | undefined>();
  private count = 0;

  /** The editor's previews leave out the expectations, which can need every state. */
  constructor(
    private readonly environment: Environment,
    private readonly withExpectations: boolean,
  ) {
    this.formulas = new FormulaBuilder(environment, (use, node, indices) => {
      const place = this.familyOf(node)?.find(indices, () => rangeOf(use)) ?? SILENT;
      if (place instanceof Fault) return place;
      const member = this.member(node, place, indices);
      if (member === undefined || isOptimum(member.check.query)) return SILENT;
      return { formula: { kind: 'check', name: member.check.name, formula: member.check.query }, size: member.size };
    });
    for (const node of environment.analysis.file.declarations) {
      if (node.$type === 'Check') this.names.set(node, node.name || `#${this.names.size + 1}`);
    }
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
      this.withExpectations && node.expectation !== undefined ? this.expectation(node.expectation, node.query) : undefined;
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
    const findings = bindingFaults(query).map((found) => describeBindingFault(found, formulas.origins));
    for (const finding of findings) environment.report.add(finding);
    if (
      expectation instanceof Fault ||
      findings.some(({ severity }) => severity === undefined) ||
      environment.analysis.faultyChecks.has(node)
    ) {
      return undefined;
    }
    return { check: { name, query, ...(expectation && { expectation }) }, size };
  }

  private expectation(node: ast.Expectation, query: ast.Query): Code<Expectation> {
    const { environment } = this;
    const optimum = query.$type === 'Optimum' ? query.operator : undefined;
    const misfit = (): Fault => fault('type', rangeOf(node), EXPECTABLE[optimum ?? 'formula']);
    if (node.$type === 'ExpectedStates') {
      const members = environment.members(node.states);
      return () => {
        const states = members();
        if (states instanceof Fault) return states;
        environment.budget.keep(states.length >> 4);
        return { kind: 'states', states: [...new Set(states)].sort((a, b) => a - b) };
      };
    }
    if (node.$type === 'ExpectedWord') {
      return () =>
        optimum === 'max' || (optimum === 'min' && node.word === 'none') ? { kind: 'amount', value: node.word } : misfit();
    }
    const code = environment.evaluator.compile(node);
    return () => {
      const value = code();
      if (typeof value === 'boolean' && optimum === undefined) return { kind: 'truth', value };
      if (typeof value === 'bigint' && optimum !== undefined) return { kind: 'amount', value };
      return value instanceof Fault ? value : misfit();
    };
  }
}

const EXPECTABLE = {
  formula:
    'A formula is true or false, so it can expect a constant condition, or a set of states such as `{}`. ' +
    'For a number, use `min` or `max`.',
  min: 'A `min` check can expect a constant number, `none`, or the set of states that have an answer.',
  max: 'A `max` check can expect a constant number, `none`, `unbounded`, or the set of states that have an answer.',
};
