/** Lowers the temporal part of an objective. */
import type { Bound, Objective } from '#core';
import { shortened } from '#words';
import { isTemporal } from '../analysis/objectives.js';
import type * as ast from '../generated/ast.js';
import { chainOf, type Chain } from '../syntax/operators.js';
import { rangeOf, textOf } from '../syntax/source.js';
import type { Environment } from './environment.js';
import type { Thunk } from './evaluator.js';
import { Fault, SILENT, fault, sound } from './value.js';

type Part = ast.Formula | Chain<ast.Formula>;

/** Adds its largest parts that have no temporal operator of their own to `operands`. */
export function compileObjective(environment: Environment, node: Part, operands: Part[], asWritten: boolean): Thunk<Objective> {
  const over = (children: readonly Part[], kind: Objective['kind'], written?: ast.Expression): Thunk<Objective> => {
    const codes = children.map((child) => compileObjective(environment, child, operands, asWritten));
    const bound = written && compileBound(environment, written, asWritten);
    return () => {
      environment.budget.spend(1);
      const [parts, rounds] = [sound(codes.map((code) => code())), bound?.()];
      if (parts instanceof Fault) return parts;
      return rounds instanceof Fault ? rounds : ({ kind, parts, ...(rounds && { bound: rounds }) } as Objective);
    };
  };
  if (hasTemporal(node)) {
    if (node.$type === 'GroupFormula') return compileObjective(environment, node.inner, operands, asWritten);
    if (node.$type === 'Connective') return compileObjective(environment, chainOf(node), operands, asWritten);
    if (node.$type === 'Chain') return over(node.operands, node.level as 'and' | 'or' | 'implies' | 'iff');
    if (node.$type === 'NotFormula') return over([node.operand], 'not');
    if (node.$type === 'Temporal') return over([node.operand], node.operator, node.bound);
    if (node.$type === 'Until') return over([node.left, node.right], 'U', node.bound);
  }
  const operand: Objective = { kind: 'operand', place: operands.push(node) - 1 };
  return () => operand;
}

function hasTemporal(part: Part): boolean {
  return part.$type === 'Chain' ? part.operands.some(hasTemporal) : isTemporal(part);
}

function compileBound({ evaluator, analysis }: Environment, node: ast.Expression, asWritten: boolean): Thunk<Bound> {
  const code = analysis.rejected.has(node) ? () => SILENT : evaluator.number(node);
  return () => {
    const rounds = code();
    if (rounds instanceof Fault) return rounds;
    if (typeof rounds !== 'bigint')
      return fault(
        'type',
        rangeOf(node),
        'A number of rounds must be constant. To try several, use a check family: `check soon[k in 1..9]: …`.',
      );
    if (rounds < 0n)
      return fault(
        'out-of-range',
        rangeOf(node),
        `A number of rounds cannot be negative, but this is ${shortened(String(rounds))}.`,
      );
    return { rounds, ...(asWritten && { wording: textOf(node) }) };
  };
}
