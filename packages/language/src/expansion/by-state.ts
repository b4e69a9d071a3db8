/** A formula's condition that reads state variables, worked out at each state. */
import { AstUtils } from 'langium';
import type { Condition, StateCondition } from '#core';
import * as ast from '../generated/ast.js';
import type { Environment } from './environment.js';
import type { Thunk } from './evaluator.js';
import { Fault } from './value.js';

let made = 0;

/** Undefined if it reads none. Where the states are not known, as in a preview, there is one, with the variables as they start. */
export function compileByState(
  environment: Environment,
  node: ast.Expression | ast.ClaimUse,
  evaluate: Thunk<Condition>,
): Thunk<Pick<StateCondition, 'conditions' | 'chosen' | 'id'>> | undefined {
  const { variables, budget } = environment;
  if (!AstUtils.streamAst(node).some((use) => (ast.isValueUse(use) || ast.isClaimUse(use)) && variables.isReadBy(use.target.ref)))
    return undefined;
  return () => {
    const states = environment.explored?.length ? environment.explored : [undefined];
    const [chosen, places, conditions] = [new Uint32Array(states.length), new Map<string, number>(), new Array<Condition>()];
    budget.keep(states.length >> 4);
    for (const [place, state] of states.entries()) {
      budget.nextPiece();
      const condition = variables.at(state?.valuation?.values ?? variables.start, evaluate);
      if (condition instanceof Fault) return state === undefined ? condition : atState(condition, state.name);
      if (!places.has(condition.key)) places.set(condition.key, conditions.push(condition) - 1);
      chosen[place] = places.get(condition.key) as number;
    }
    return { conditions, chosen, id: made++ };
  };
}

function atState({ causes }: Fault, name: string): Fault {
  const describe = (cause: Fault['causes'][number], member: string): string =>
    cause.describe(member) + (cause.code === 'out-of-range' ? ` This happens at \`${name}\`.` : '');
  return new Fault(causes.map((cause) => ({ ...cause, describe: (member) => describe(cause, member) })));
}
