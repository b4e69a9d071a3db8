/**
 * Decides a block of quantifiers over linked variables, for all their values.
 *
 * Pick the smallest values not yet covered, solve the body there, and note each arithmetic answer used. The body has the
 * same extension at all values that give those answers, so they are covered too. The model has finitely many questions,
 * so finitely many such cases cover everything.
 */
import { TRUE, and, not } from '../arithmetic/condition.js';
import { holds } from '../arithmetic/evaluate.js';
import type { Condition, Term } from '../arithmetic/syntax.js';
import { constant, variable } from '../arithmetic/term.js';
import { hasQuantifier } from '../arithmetic/traverse.js';
import { linkedVariable } from '../arithmetic/variables.js';
import { decide } from '../decide/eliminate.js';
import { smallest } from '../decide/minimise.js';
import { simplify } from '../decide/simplify.js';
import type { Context } from '../decide/solver.js';
import type { Oracle } from '../game/oracle.js';
import type { Question } from '../game/question.js';
import { linkedBlock } from '../logic/binding.js';
import type { Formula, Quantifier } from '../logic/formula.js';
import type { StateSet } from './state-set.js';

/** One choice of values for the linked variables. */
export interface Trial {
  readonly values: ReadonlyMap<string, Term>;
  /** The same names as arithmetic variables. */
  readonly variables: ReadonlyMap<string, Term>;
  /** Notes that a question, whose sizes are terms over `variables`, had this answer at `values`. */
  relyOn(question: Question, won: boolean): Promise<void>;
}

export interface LinkedResult {
  readonly states: StateSet;
  /** For each state, the smallest values that refute `forall` or that prove `exists`, if any do. */
  readonly witnesses: readonly (ReadonlyMap<string, bigint> | undefined)[];
}

export async function decideLinked(
  formula: Quantifier,
  oracle: Oracle,
  context: Context,
  extension: (body: Formula, trial: Trial) => Promise<StateSet>,
): Promise<LinkedResult> {
  const { variables: names, body } = linkedBlock(formula);
  const ids = names.map((_, place) => linkedVariable(place));
  const decisive = formula.kind === 'exists' ? 1 : 0;
  let witnesses: LinkedResult['witnesses'] | undefined;

  for (let uncovered: Condition = TRUE; witnesses === undefined || witnesses.includes(undefined); ) {
    const some = await decide(uncovered, context);
    if (some === undefined) break;
    const point = await smallest((also) => decide(and([uncovered, also]), context), some, ids, context);
    const values = new Map(names.map((name, place) => [name, point.get(ids[place]) ?? 0n]));
    const answers = new Map<string, Condition>();
    const states = await extension(body, {
      values: new Map([...values].map(([name, value]) => [name, constant(value)])),
      variables: new Map(names.map((name, place) => [name, variable(ids[place])])),
      async relyOn(question, won) {
        const region = await oracle.region(question, context);
        if (!hasQuantifier(region) && holds(region, point) !== won) throw new Error('Two methods disagree on an arithmetic question.');
        if (!answers.has(region.key)) answers.set(region.key, won ? region : not(region));
      },
    });
    witnesses = Array.from(states, (member, state) => witnesses?.[state] ?? (member === decisive ? values : undefined));
    uncovered = simplify(and([uncovered, not(and([...answers.values()]))]));
  }
  const found = witnesses ?? [];
  return { states: Uint8Array.from(found, (witness) => (witness === undefined ? 1 - decisive : decisive)), witnesses: found };
}
