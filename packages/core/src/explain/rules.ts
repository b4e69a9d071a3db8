/**
 * One strategy for all values of some variables, such as `2 * f + 1 sign`. The game at large values says which steps to
 * aim for. A move that is linear in the variables and always takes such a step wins at all values, for the same reason.
 */
import { atMost } from '../arithmetic/comparison.js';
import { TRUE, and } from '../arithmetic/condition.js';
import type { Condition } from '../arithmetic/syntax.js';
import { constant, variable } from '../arithmetic/term.js';
import { parameter } from '../arithmetic/variables.js';
import { valuesRead, type Checker } from '../checking/checker.js';
import { smallestSolution } from '../decide/minimise.js';
import type { Context } from '../decide/solver.js';
import { linearMove, type LinearMove } from '../game/linear-move.js';
import { limitsOf } from '../game/question.js';
import { assignAll, valuesOf } from '../logic/assign.js';
import { freeVariables, isMonotone, parametersOf } from '../logic/binding.js';
import { isArithmetic, type Formula } from '../logic/formula.js';
import { nf, splitPrefix } from '../logic/normal-form.js';
import { ifAffordable } from './extras.js';
import { guideOf } from './guides.js';
import { Referee } from './referee.js';
import type { Step } from './step.js';
import { stepsFrom } from './strategy.js';

/** A strategic operator, with any quantifiers that are left to the move, and the values for which it holds. */
interface Claim {
  readonly formula: Formula;
  readonly domain: Condition;
}

export interface Rule extends Claim {
  readonly steps: readonly Step<LinearMove>[];
}

const LARGE = 20n;
const MOST_STEPS = 200;
const MOST_EFFORT = 3000;

/** For the operators that a formula asserts. It holds at the state for all values of its free variables in `domain`. */
export async function rulesFor(
  checker: Checker,
  formula: Formula,
  domain: Condition,
  state: number,
  context: Context,
): Promise<Rule[]> {
  const found = await ifAffordable(context, MOST_EFFORT, async (turn) => {
    const rules: Rule[] = [];
    for (const claim of await claimsOf(checker, formula, domain, turn)) {
      const steps = await stepsFor(checker, claim, state, turn);
      if (steps?.some(({ move }) => move.some((taken) => taken.size > 0))) rules.push({ ...claim, steps });
    }
    return rules;
  });
  return found ?? [];
}

async function claimsOf(checker: Checker, formula: Formula, domain: Condition, context: Context): Promise<Claim[]> {
  await context.budget.pause();
  const inside = (part: Formula, also: Condition = TRUE): Promise<Claim[]> =>
    claimsOf(checker, part, and([domain, also]), context);
  if (formula.kind === 'check') return inside(formula.formula);
  if (formula.kind === 'forall')
    return parametersOf(domain).includes(formula.variable) ? [] : inside(formula.body, formula.range);
  if (formula.kind === 'strategic' || (formula.kind === 'exists' && isMonotone(formula))) return [{ formula, domain }];
  if (formula.kind === 'and') {
    const claims: Claim[] = [];
    for (const operand of formula.operands) claims.push(...(await inside(operand)));
    return claims;
  }
  if (formula.kind !== 'implies' || !formula.operands.slice(0, -1).every(isArithmetic)) return [];
  const premises: Condition[] = [];
  for (const premise of formula.operands.slice(0, -1)) premises.push((await checker.regions.of(premise, TRUE, context))[0]);
  return inside(formula.operands[formula.operands.length - 1], and(premises));
}

async function stepsFor(
  checker: Checker,
  { formula, domain }: Claim,
  state: number,
  context: Context,
): Promise<Step<LinearMove>[] | undefined> {
  const { prefix, operator } = splitPrefix(nf(formula));
  const variables = [...freeVariables(formula)];
  if (
    operator === undefined ||
    operator.second ||
    variables.length === 0 ||
    operator.operands.some((operand) => freeVariables(operand).size > 0)
  )
    return undefined;
  const ids = variables.map(parameter);
  const large = and([domain, ...ids.map((id) => atMost(constant(LARGE), variable(id)))]);
  const point = (await smallestSolution(large, ids, context)) ?? (await smallestSolution(domain, ids, context));
  const sample = point && nf(assignAll(formula, valuesOf(point, variables)));
  if (sample === undefined || splitPrefix(sample).operator === undefined) return undefined;

  const model = checker.model.at(valuesRead(operator));
  const guide = await guideOf(checker, model, sample, context);
  if (guide.memory !== undefined || !guide.isWinning(guide.start(state))) return undefined;
  const question = checker.questionsOf(operator, prefix);
  const [ours, theirs] = (['ours', 'theirs'] as const).map((side) => limitsOf(question(state, TRUE)[side]));
  const moves = new Map<string, LinearMove | undefined>();
  let count = 0;
  const moveAt = async (position: number): Promise<LinearMove | undefined> => {
    const at = guide.stateOf(position);
    const guard = model.guardInto(at, (next) => guide.serves(position, next));
    const key = `${model.source.states[at].available.join(';')}|${guard.key}`;
    if (++count > MOST_STEPS) return undefined;
    if (!moves.has(key)) moves.set(key, await linearMove(question(at, guard), domain, context));
    return moves.get(key);
  };
  return stepsFrom({ guide, referee: new Referee(model, theirs, domain), committing: ours }, [state], moveAt, context);
}
