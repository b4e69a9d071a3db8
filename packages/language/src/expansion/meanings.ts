/** What the evaluator needs to know of the file around an expression. */
import type { AstNode } from 'langium';
import type { Term } from '#core';
import type { Analysis } from '../analysis/analysis.js';
import type * as ast from '../generated/ast.js';
import { EmptyRanges } from '../warnings/empty-ranges.js';
import { Roundings } from '../warnings/rounding.js';
import { ExpansionBudget } from './budget.js';
import type { Fault } from './value.js';

/** The actions at a state. States that offer the same share one. */
export interface Offering {
  readonly offered: ReadonlySet<number>;
  /** Those that the state's declaration offers elsewhere. A guard may count these too. */
  readonly named: ReadonlySet<number>;
  /** Those that some agent may take. The others are always 0. */
  readonly taken: ReadonlySet<number>;
  /** By agent type. */
  readonly available: readonly (readonly number[])[];
}

export interface Meanings {
  readonly analysis: Analysis;
  readonly budget: ExpansionBudget;
  readonly roundings: Roundings;
  readonly emptyRanges: EmptyRanges;
  readonly constants: { read(node: ast.Constant | ast.Parameter, indices: readonly bigint[], use: ast.ValueUse): bigint | Fault };
  readonly variables: {
    read(node: ast.StateVariable, indices: readonly bigint[], use: AstNode): bigint | boolean | Fault;
    isReadBy(target: AstNode | undefined): boolean;
  };
  counter(action: ast.Action, indices: readonly bigint[], use: ast.ValueUse): Term | Fault;
}
