/**
 * Decides a block of quantifiers over linked variables, for all their values.
 *
 * Pick the smallest values not yet covered, solve the body there, and note each arithmetic answer used. The body has the
 * same extension at all values that give those answers, so they are covered too. The model has finitely many questions,
 * so finitely many such cases cover everything.
 */
import { compare } from '../arithmetic/comparison.js';
import { TRUE, and, not } from '../arithmetic/condition.js';
import { holds } from '../arithmetic/evaluate.js';
import type { Condition, Term, Valuation } from '../arithmetic/syntax.js';
import { constant, variable } from '../arithmetic/term.js';
import { hasQuantifier } from '../arithmetic/traverse.js';
import { linkedVariable } from '../arithmetic/variables.js';
import { attempt } from '../decide/budget.js';
import { decide } from '../decide/eliminate.js';
import { smallest } from '../decide/minimise.js';
import { simplify } from '../decide/simplify.js';
import type { Context } from '../decide/solver.js';
import type { Oracle } from '../game/oracle.js';
import type { Question } from '../game/question.js';
import { linkedBlock } from '../logic/binding.js';
import type { Formula, Quantifier } from '../logic/formula.js';
import type { DeterministicModel } from '../model/deterministic-model.js';
import type { StateSet } from './state-set.js';

/** One choice of values for the linked variables. */
export interface Trial {
  readonly values: ReadonlyMap<string, Term>;
  /** The same names as arithmetic variables. */
  readonly variables: ReadonlyMap<string, Term>;
  /** Notes that a state's question, whose sizes are terms over `variables`, had this answer at `values`. */
  relyOn(state: number, question: Question, won: boolean): void;
}

export interface LinkedResult {
  readonly states: StateSet;
  /** For each state, the smallest values that refute `forall` or that prove `exists`, if any do. */
  readonly witnesses: readonly (ReadonlyMap<string, bigint> | undefined)[];
}

interface Answer {
  readonly state: number;
  readonly question: Question;
  readonly won: boolean;
}

/** How long the first case may take to work out. Past that, it is just the one point, and the next may take longer. */
const FIRST_CASE_MILLISECONDS = 200;

export async function decideLinked(
  formula: Quantifier,
  { model, oracle }: { readonly model: DeterministicModel; readonly oracle: Oracle },
  context: Context,
  extension: (body: Formula, trial: Trial) => Promise<StateSet>,
): Promise<LinkedResult> {
  const { variables: names, body } = linkedBlock(formula);
  const ids = names.map((_, place) => linkedVariable(place));
  const decisive = formula.kind === 'exists' ? 1 : 0;
  const witnesses = new Array<ReadonlyMap<string, bigint> | undefined>(model.size).fill(undefined);
  let patience = FIRST_CASE_MILLISECONDS;

  for (let uncovered: Condition = TRUE; witnesses.includes(undefined);) {
    const some = await decide(uncovered, context);
    if (some === undefined) break;
    const point = await smallest((also) => decide(and([uncovered, also]), context), some, ids, context);
    const values = new Map(names.map((name, place) => [name, point.get(ids[place]) ?? 0n]));
    const answers: Answer[] = [];
    const states = await extension(body, {
      values: new Map([...values].map(([name, value]) => [name, constant(value)])),
      variables: new Map(names.map((name, place) => [name, variable(ids[place])])),
      relyOn: (state, question, won) => answers.push({ state, question, won }),
    });
    states.forEach((member, state) => member === decisive && (witnesses[state] ??= values));

    // The truth at a state rests only on the states that it can reach, and a state with a witness is settled.
    const steps = model.distancesFrom((state) => witnesses[state] === undefined);
    const relevant = answers.filter(({ state }) => steps[state] < Infinity);
    const same = await attempt(context.budget, patience, (budget) =>
      givingSameAnswers(relevant, point, oracle, { ...context, budget }),
    );
    if (same === undefined) patience *= 1.5;
    uncovered = simplify(
      and([uncovered, not(same?.value ?? and(ids.map((id) => compare(variable(id), '==', constant(point.get(id) ?? 0n)))))]),
    );
  }
  return { states: Uint8Array.from(witnesses, (witness) => (witness === undefined ? 1 - decisive : decisive)), witnesses };
}

async function givingSameAnswers(
  answers: readonly Answer[],
  point: Valuation,
  oracle: Oracle,
  context: Context,
): Promise<Condition> {
  const conditions = new Map<string, Condition>();
  for (const { question, won } of answers) {
    const region = await oracle.region(question, context);
    if (!hasQuantifier(region) && holds(region, point) !== won)
      throw new Error('Two methods disagree on an arithmetic question.');
    if (!conditions.has(region.key)) conditions.set(region.key, won ? region : not(region));
  }
  return and([...conditions.values()]);
}
