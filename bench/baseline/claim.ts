/** A check of a one-round model, with its expectation, as one sentence that is built from the paper's PrF. */
import { arithmetic, piecewise, plainKindOf, type Check, type Condition, type Formula, type Model, type Term } from '#core';
import { guardInto } from './algorithm.js';
import { prf } from './prf.js';

const { FALSE, ONE, TRUE, ZERO, and, atMost, equivalence, exists, forall, implies, not, parameter, subtract } = arithmetic;

/** Whether the model only waits at its first state until it moves for good to its second, so that `F` is as good as `X`. */
export function hasOneRound({ states, initial }: Model): boolean {
  return (
    states.length === 2 &&
    initial === 0 &&
    states[0].labels.length === 0 &&
    states[1].transitions.every(({ target }) => target === 1)
  );
}

/** It is true exactly if the check passes. For `min` and `max` it only confirms the expected value, against its neighbour. */
export function claimOf({ query, expectation, open }: Check, model: Model): Condition {
  let claim: Condition;
  if ((query.kind === 'min' || query.kind === 'max') && expectation?.kind === 'amount') {
    const [sought, body] = [parameter(query.variable), sentenceOf(query.body, model)];
    const at = (value: Term, condition: Condition): Condition =>
      implies(
        atMost(ZERO, value),
        arithmetic.substitute(condition, (id) => (id === sought ? value : undefined)),
      );
    const better = (value: Term): Term => (query.kind === 'min' ? subtract : arithmetic.add)(value, ONE);
    claim = piecewise.where(expectation.amount, (value) =>
      typeof value === 'string' ? FALSE : and([at(value, body), at(better(value), not(body))]),
    );
  } else {
    claim = equivalence([sentenceOf(query as Formula, model), expectation?.kind === 'truth' ? expectation.condition : TRUE]);
  }
  return implies(open?.domain ?? TRUE, claim);
}

function sentenceOf(formula: Formula, model: Model): Condition {
  switch (formula.kind) {
    case 'condition':
      return formula.condition;
    case 'and':
      return and(formula.operands.map((operand) => sentenceOf(operand, model)));
    case 'exists':
      return exists(parameter(formula.variable), and([formula.range ?? TRUE, sentenceOf(formula.body, model)]));
    case 'forall':
      return forall(parameter(formula.variable), implies(formula.range ?? TRUE, sentenceOf(formula.body, model)));
    case 'strategic': {
      const { ours, theirs, objective, operands, second } = formula;
      if (second || operands[0].kind !== 'proposition' || !['X', 'F'].includes(plainKindOf(objective) ?? '')) break;
      const [first] = model.states;
      return prf(guardInto(first, [false, true]), {
        actions: model.actions.length,
        available: first.available,
        prefix: [],
        ours,
        theirs,
      });
    }
  }
  throw new Error('The formula is not about one round.');
}
