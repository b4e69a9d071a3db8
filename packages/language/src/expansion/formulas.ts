/** Lowers formulas to the core's, for the current member of their check's family. */
import { AstUtils, type AstNode } from 'langium';
import {
  arithmetic,
  type Binder,
  type Condition,
  type Count,
  type Formula,
  type Objective,
  type Query,
  type SideCondition,
  type Strategic,
  type Team,
} from '#core';
import { quoted, shortened } from '#words';
import { wrongSort } from '../analysis/messages.js';
import * as ast from '../generated/ast.js';
import { localsAt, parameterBoundBy } from '../scope.js';
import { chainOf, plain, type Chain } from '../syntax/operators.js';
import { contains, rangeOf, textOf } from '../syntax/source.js';
import { compileByState } from './by-state.js';
import type { Environment } from './environment.js';
import type { Thunk } from './evaluator.js';
import { compileObjective } from './objectives.js';
import { asCondition, asTerm } from './operations.js';
import type { OpenParameters } from './parameters.js';
import { Fault, SILENT, fault, isNumeric, sound, type Value } from './value.js';
import { filledIn, summandsOf, templateOf, variablesIn } from './wording.js';

/** The formula of the check member with these indices, and its size with the checks that it names written out. */
export type CheckLookup = (
  use: ast.ClaimUse,
  check: ast.Check,
  indices: readonly bigint[],
) => { formula: Formula; size: number } | Fault;

export class FormulaBuilder {
  /** Where each count and quantifier was written. */
  readonly origins = new WeakMap<Count | Binder, AstNode>();
  /** Rises by the size of each formula that is built. */
  size = 0;
  /** The side conditions of each binder that has some. */
  readonly restrictions = new WeakMap<Binder, readonly SideCondition[]>();

  /** With `asWritten`, constants and a family's indices print by their names, so that one text is right for every member. */
  constructor(
    private readonly environment: Environment,
    private readonly parameters: OpenParameters,
    private readonly lookUp: CheckLookup,
    private readonly asWritten: boolean,
  ) {}

  compile(node: ast.Query): Thunk<Query> {
    // A subformula may stand under quantifiers, whose variables then stay free.
    for (const local of localsAt(node)) if (local.$type === 'Variable') this.bind(local);
    return node.$type === 'Optimum' ? this.binder(node.operator, node) : this.formula(node);
  }

  private formula(node: ast.Formula | Chain<ast.Formula>): Thunk<Formula> {
    if (this.environment.analysis.rejected.has(node as AstNode)) return () => SILENT;
    switch (node.$type) {
      case 'GroupFormula':
        return this.formula(node.inner);
      case 'Connective':
        return this.formula(chainOf(node));
      case 'TruthFormula':
        return this.over([], () => ({ kind: 'truth', value: plain(node.value) === 'true' }));
      case 'ClaimUse':
        return this.claim(node);
      case 'ConditionFormula':
        return this.condition(node.condition, this.environment.evaluator.compile(node.condition));
      case 'NotFormula':
        return this.over([node.operand], ([operand]) => ({ kind: 'not', operand }));
      case 'Chain':
        return this.over(node.operands, (operands) => ({ kind: node.level as 'and' | 'or' | 'implies' | 'iff', operands }));
      case 'QuantifiedFormula':
        return this.binder(plain(node.quantifier) as 'exists' | 'forall', node) as Thunk<Formula>;
      case 'Strategic':
        return this.strategic(node);
      case 'Temporal':
      case 'Until':
        // Outside an objective, it has had its error.
        return () => SILENT;
    }
  }

  private over<T>(children: readonly (ast.Formula | Chain<ast.Formula>)[], make: (operands: readonly Formula[]) => T): Thunk<T> {
    const codes = children.map((child) => this.formula(child));
    return () => {
      this.pay(1);
      const operands = sound(codes.map((code) => code()));
      return operands instanceof Fault ? operands : make(operands);
    };
  }

  private pay(size: number): void {
    this.size += size;
    this.environment.budget.spend(size);
    this.environment.budget.keep(size);
  }

  private binder(kind: Binder['kind'], node: ast.QuantifiedFormula | ast.Optimum): Thunk<Binder> {
    this.bind(node.variable);
    return this.over([node.body], ([body]) => {
      const { name } = node.variable;
      const restrictions = this.parameters.sideConditions.on(name, body);
      const binder: Binder = {
        kind,
        variable: name,
        body,
        ...(restrictions.length > 0 && { range: arithmetic.and(restrictions.map(({ condition }) => condition)) }),
        ...(parameterBoundBy(node.variable) && { open: true }),
      };
      if (restrictions.length > 0) this.restrictions.set(binder, restrictions);
      this.origins.set(binder, node);
      return binder;
    });
  }

  private bind(variable: ast.Variable): void {
    this.environment.evaluator.cellOf(variable).value = arithmetic.variable(arithmetic.parameter(variable.name));
  }

  private condition(node: ast.Expression | ast.ClaimUse, code: Thunk<Value>): Thunk<Formula> {
    const template = templateOf(node);
    const evaluate = (): Condition | Fault => {
      const value = code();
      if (value instanceof Fault) return value;
      return isNumeric(value) ? fault('type', rangeOf(node), wrongSort('condition', node)) : asCondition(value);
    };
    const byState = compileByState(this.environment, node, evaluate);
    return () => {
      const [found, wording] = [(byState ?? evaluate)(), filledIn(template, (index) => this.indexText(index))];
      if (found instanceof Fault) return found;
      this.pay('size' in found ? found.size : 1);
      return 'size' in found ? { kind: 'condition', condition: found, wording } : { kind: 'state condition', ...found, wording };
    };
  }

  private indexText(index: ast.Binder): string {
    return this.asWritten ? index.name : String(this.environment.evaluator.cellOf(index).value);
  }

  private claim(use: ast.ClaimUse): Thunk<Formula> {
    const target = use.target.ref;
    if (target?.$type === 'Definition')
      return this.environment.analysis.isUsable(target)
        ? this.condition(use, this.environment.evaluator.call(use, target))
        : () => SILENT;
    if (target?.$type === 'StateVariable') return this.condition(use, this.environment.evaluator.variable(use, target));
    const indices = this.environment.evaluator.integers(use.indices);
    const written = this.asWritten && { name: textOf(use) };
    return () => {
      this.pay(1);
      const given = indices();
      if (given instanceof Fault || target === undefined) return given instanceof Fault ? given : SILENT;
      if (target.$type === 'Check') {
        const before = this.size;
        const named = this.lookUp(use, target, given);
        if (named instanceof Fault) return named;
        this.size = before + named.size;
        return { ...named.formula, ...written };
      }
      const { families, names } = this.environment.catalogue('Proposition');
      const index = families.get(target)?.find(given, () => rangeOf(use)) ?? SILENT;
      if (index instanceof Fault) return index;
      this.environment.propositionUses.record(use, index);
      return { kind: 'proposition', name: names[index], index, ...written };
    };
  }

  private strategic(node: ast.Strategic): Thunk<Strategic> {
    const leaves: (ast.Formula | Chain<ast.Formula>)[] = [];
    const objective = compileObjective(this.environment, node.objective, leaves, this.asWritten);
    const operands = this.over(leaves, (formulas) => formulas);
    const { read } = this.parameters;
    const reads = read.length > 0 && { reads: new Map(read.map((name) => [name, undefined])) };
    const [ours, theirs] = [this.team(node.ours), this.team(node.theirs)];
    return () => {
      const parts = sound<Team | readonly Formula[] | Objective>([ours(), theirs(), operands(), objective()]);
      if (parts instanceof Fault) return parts;
      return {
        kind: 'strategic',
        ours: parts[0] as Team,
        theirs: parts[1] as Team,
        ...(node.second && { second: true }),
        objective: parts[3] as Objective,
        operands: parts[2] as Formula[],
        ...reads,
      };
    };
  }

  private team(side: ast.Side): Thunk<Team> {
    const { rejected } = this.environment.analysis;
    if (rejected.has(side)) return () => SILENT;
    if (side.$type !== 'Team') {
      const count = this.count(side);
      return () => {
        this.pay(1);
        return sound([count()]);
      };
    }
    const members = side.members.map((member) => ({
      member,
      types: this.environment.members([member.type]),
      count: this.count(member.count),
    }));
    return () => {
      const { names } = this.environment.catalogue('AgentType');
      const counts = new Map<number, Count | Fault>();
      this.pay(names.length);
      for (const { member, types, count } of members) {
        const found = types();
        if (found instanceof Fault) return found;
        for (const type of found) {
          const message = `This team already has a count for ${quoted(names[type])}. Name each type once, with the sum of its counts.`;
          if (counts.has(type)) return fault('duplicate-name', rangeOf(member.type), message);
          counts.set(type, count(names[type]));
        }
      }
      return sound(names.map((type, place) => counts.get(place) ?? { type, term: arithmetic.ZERO, variables: [] }));
    };
  }

  private count(node: ast.Expression): (type?: string) => Count | Fault {
    const code = this.environment.evaluator.number(node);
    const summands = summandsOf(node).map(templateOf);
    const written = summands.flatMap(variablesIn);
    const indexed = summands.flat().some((piece) => typeof piece !== 'string' && 'index' in piece);
    const namesGlobal = AstUtils.streamAst(node).some(
      (use) => ast.isValueUse(use) && use.target.ref !== undefined && !contains(rangeOf(node), rangeOf(use.target.ref)),
    );
    return (type) => {
      const value = code();
      if (value instanceof Fault) return value;
      if (typeof value === 'bigint' && value < 0n)
        return fault(
          'out-of-range',
          rangeOf(node),
          `A number of agents cannot be negative, but this is ${shortened(String(value))}.`,
        );
      const term = asTerm(value);
      if (arithmetic.termHasQuantifier(term))
        return fault(
          'type',
          rangeOf(node),
          'A count cannot contain `exists` or `forall`. Use `%`, or put the condition in the formula.',
        );
      const present = [...arithmetic.termVariables(term)].flatMap((variable) =>
        variable.kind === 'parameter' ? [variable.name] : [],
      );
      const variables = [...new Set([...written.filter((name) => this.asWritten || present.includes(name)), ...present])];
      // A fixed count keeps its author's words if they stay valid outside its check.
      const worded = this.asWritten || (namesGlobal && !indexed && written.length + present.length === 0);
      const count: Count = {
        ...(type !== undefined && { type }),
        term,
        variables,
        ...(worded && { wording: summands.map((summand) => filledIn(summand, (index) => this.indexText(index))) }),
        ...(worded && indexed && { indexed }),
      };
      this.origins.set(count, node);
      return count;
    };
  }
}
