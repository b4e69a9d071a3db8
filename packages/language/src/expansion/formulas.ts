/** Lowers formulas to the core's, for the current member of their check's family. */
import { arithmetic, type Binder, type Count, type Formula, type Query, type Strategic, type Team } from '#core';
import { AstUtils, type AstNode } from 'langium';
import * as ast from '../generated/ast.js';
import { localsAt, nameSpacesOf } from '../scope.js';
import { chainOf, plain, type Chain } from '../syntax/operators.js';
import { contains, rangeOf, textOf } from '../syntax/source.js';
import { shortened } from '../words.js';
import type { Environment } from './environment.js';
import type { Code } from './evaluator.js';
import { Fault, SILENT, fault, sound, type Numeric } from './value.js';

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
  /** The quantified variables, by the number that stands for each in a count's term. */
  private readonly variables: ast.Variable[] = [];
  private readonly bound = new Set<ast.Variable>();

  constructor(
    private readonly environment: Environment,
    private readonly lookUp: CheckLookup,
  ) {}

  compile(node: ast.Query): Code<Query> {
    // A subformula may stand under quantifiers, whose variables then stay free.
    for (const local of localsAt(node)) if (local.$type === 'Variable') this.bind(local);
    return node.$type === 'Optimum' ? this.binder(node.operator, node) : this.formula(node);
  }

  private formula(node: ast.Formula | Chain<ast.Formula>): Code<Formula> {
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
      case 'NotFormula':
        return this.over([node.operand], ([operand]) => ({ kind: 'not', operand }));
      case 'Chain':
        return this.over(node.operands, (operands) => ({ kind: node.level as 'and' | 'or' | 'implies' | 'iff', operands }));
      case 'QuantifiedFormula':
        return this.binder(plain(node.quantifier) as 'exists' | 'forall', node) as Code<Formula>;
      case 'Strategic':
        return this.strategic(node);
    }
  }

  private over<T>(children: readonly (ast.Formula | Chain<ast.Formula>)[], make: (operands: readonly Formula[]) => T): Code<T> {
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

  private binder(kind: Binder['kind'], node: ast.QuantifiedFormula | ast.Optimum): Code<Binder> {
    this.bind(node.variable);
    return this.over([node.body], ([body]) => {
      const binder: Binder = { kind, variable: node.variable.name, body };
      this.origins.set(binder, node);
      return binder;
    });
  }

  private bind(variable: ast.Variable): void {
    if (this.bound.has(variable)) return;
    this.bound.add(variable);
    this.environment.evaluator.cellOf(variable).value = arithmetic.variable(this.variables.push(variable) - 1);
  }

  private claim(use: ast.ClaimUse): Code<Formula> {
    const target = use.target.ref;
    const indices = this.environment.evaluator.integers(use.indices);
    return () => {
      this.pay(1);
      const given = indices();
      if (given instanceof Fault || target === undefined) return given instanceof Fault ? given : SILENT;
      if (target.$type === 'Check') {
        const before = this.size;
        const named = this.lookUp(use, target, given);
        if (named instanceof Fault) return named;
        this.size = before + named.size;
        return named.formula;
      }
      const { families, names } = this.environment.catalogue('Proposition');
      const index = families.get(target)?.find(given, () => rangeOf(use)) ?? SILENT;
      return index instanceof Fault ? index : { kind: 'proposition', name: names[index], index };
    };
  }

  private strategic(node: ast.Strategic): Code<Strategic> {
    let objective = node.objective;
    while (objective.$type === 'GroupObjective') objective = objective.inner;
    const temporal = objective.$type === 'Until' ? 'U' : objective.operator;
    const operands = this.over(
      objective.$type === 'Until' ? [objective.left, objective.right] : [objective.operand],
      (formulas) => formulas,
    );
    const [ours, theirs] = [this.team(node.ours), this.team(node.theirs)];
    return () => {
      const parts = sound<Team | readonly Formula[]>([ours(), theirs(), operands()]);
      if (parts instanceof Fault) return parts;
      return { kind: 'strategic', ours: parts[0] as Team, theirs: parts[1] as Team, temporal, operands: parts[2] as Formula[] };
    };
  }

  private team(side: ast.Side): Code<Team> {
    const { rejected, file } = this.environment.analysis;
    if (rejected.has(side) || (side.$type === 'Team' && side.members.some((member) => rejected.has(member)))) return () => SILENT;
    const counts =
      side.$type !== 'Team'
        ? [this.count(side)]
        : [...nameSpacesOf(file).AgentType.keys()].map((type): Code<Count> => {
            const member = side.members.find((candidate) => candidate.type.$refText === type);
            return member === undefined ? () => ({ type, constant: 0n, variables: [] }) : this.count(member.count, type);
          });
    return () => {
      this.pay(counts.length);
      return sound(counts.map((count) => count()));
    };
  }

  private count(node: ast.Expression, type?: string): Code<Count> {
    const code = this.environment.evaluator.number(node);
    const named = AstUtils.streamAst(node)
      .filter(ast.isValueUse)
      .map((use) => use.target.ref)
      .nonNullable()
      .toArray();
    const outer = named.filter((target) => !contains(rangeOf(node), rangeOf(target)));
    // The text stays valid outside its check only if it uses no index or variable of the check.
    const portable = outer.length > 0 && outer.every(({ $type }) => $type !== 'Binder' && $type !== 'Variable');
    const text = portable ? textOf(node) : undefined;
    return () => {
      const value = code();
      const count = value instanceof Fault ? value : this.countOf(value, node, named);
      if (count instanceof Fault) return count;
      const result: Count = { ...(type !== undefined && { type }), ...count, ...(text !== undefined && { text }) };
      this.origins.set(result, node);
      return result;
    };
  }

  /** `named` gives the variables their written order. */
  private countOf(value: Numeric, node: ast.Expression, named: readonly AstNode[]): Count | Fault {
    if (typeof value === 'bigint') {
      if (value >= 0n) return { constant: value, variables: [] };
      return fault(
        'out-of-range',
        rangeOf(node),
        `A number of agents cannot be negative, but this is ${shortened(String(value))}.`,
      );
    }
    const multiples: { variable: ast.Variable; scale: bigint }[] = [];
    for (const { coefficient, factor } of value.summands) {
      const variable = factor.kind === 'variable' ? this.variables[factor.variable] : undefined;
      if (variable === undefined) {
        return fault(
          'nonlinear',
          rangeOf(node),
          'In a count, a variable can only be scaled and shifted by constants, as in `2 * c + 1`.',
        );
      }
      multiples.push({ variable, scale: coefficient });
    }
    if (value.constant < 0n || multiples.some(({ scale }) => scale < 0n)) {
      const message =
        'This count can be negative, since a variable takes every value from 0. Add to the other side instead: ' +
        'write `<<c, c + 1>>` for `<<c - 1, c>>`.';
      return fault('out-of-range', rangeOf(node), message);
    }
    multiples.sort((a, b) => named.indexOf(a.variable) - named.indexOf(b.variable));
    return { constant: value.constant, variables: multiples.map(({ variable, scale }) => ({ name: variable.name, scale })) };
  }
}
