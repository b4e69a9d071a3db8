/** The guide to the game of a strategic operator. */
import type { Checker } from '../checking/checker.js';
import type { Solution } from '../checking/solution.js';
import type { StateSet } from '../checking/state-set.js';
import type { Budget } from '../decide/budget.js';
import type { Context } from '../decide/solver.js';
import type { Strategic } from '../logic/formula.js';
import { splitPrefix, type NormalFormula } from '../logic/normal-form.js';
import type { PlainKind } from '../logic/objective.js';
import type { DeterministicModel } from '../model/deterministic-model.js';
import { FixpointGuide, type Fixpoint, type Guide, type Outcome } from './guide.js';
import { ProductGuide } from './product-guide.js';

/** Ours, and then the opponent's. */
const AIMS: Record<PlainKind, readonly [Fixpoint['aim'], Fixpoint['aim']]> = {
  X: ['next', 'next'],
  G: ['stay', 'reach'],
  F: ['reach', 'stay'],
  U: ['reach', 'stay'],
};

/** `formula` is the operator with any prefix, and `model` has the values that it gives the parameters. */
export async function guideOf(
  checker: Checker,
  model: DeterministicModel,
  formula: NormalFormula,
  context: Context,
): Promise<Guide> {
  return guideTo(await checker.solution(formula, context), splitPrefix(formula).operator as Strategic, model, context.budget);
}

export function guideTo(solution: Solution, operator: Strategic, model: DeterministicModel, budget: Budget): Guide {
  if (solution.kind === 'product') return new ProductGuide(solution.product, solution.plan, operator, budget);
  const { kind, winning, rounds, operands } = solution;
  const { second = false } = operator;
  return new FixpointGuide(model, {
    aim: AIMS[kind][Number(second)],
    isWinning: (state) => (winning[state] === 1) !== second,
    outcomeAt: (state) => seenBy(second, outcomeOf(kind, operands, state)),
    rounds,
  });
}

/** An outcome for one side, as the other sees it if `other` is set. */
export function seenBy(other: boolean, outcome: Outcome): Outcome {
  return !other || outcome === 'open' ? outcome : outcome === 'won' ? 'lost' : 'won';
}

function outcomeOf(kind: PlainKind, [first, second]: readonly StateSet[], state: number): Outcome {
  const holds = first[state] === 1;
  switch (kind) {
    case 'X':
      return holds ? 'won' : 'lost';
    case 'G':
      return holds ? 'open' : 'lost';
    case 'F':
      return holds ? 'won' : 'open';
    case 'U':
      return second[state] === 1 ? 'won' : holds ? 'open' : 'lost';
  }
}
