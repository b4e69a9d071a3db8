/**
 * Solves a formula for all values of its free variables, which may be open parameters or linked variables alike.
 *
 * Pick the smallest values not yet covered, solve the formula there, and note each arithmetic answer used. The formula has
 * the same extension at all values that give those answers, so they are covered too. The model has finitely many
 * questions, so finitely many such cases cover everything.
 */
import { pinned } from '../arithmetic/comparison.js';
import { and, not } from '../arithmetic/condition.js';
import { holds } from '../arithmetic/evaluate.js';
import type { Condition, Valuation } from '../arithmetic/syntax.js';
import { hasQuantifier } from '../arithmetic/traverse.js';
import { parameter } from '../arithmetic/variables.js';
import { attempt } from '../decide/budget.js';
import { smallestSolution } from '../decide/minimise.js';
import { simplify } from '../decide/simplify.js';
import type { Context } from '../decide/solver.js';
import type { StateSet } from './state-set.js';

/** One choice of values for the free variables. */
export interface Trial {
  readonly point: Valuation;
  /** The values that are being covered. */
  readonly domain: Condition;
  /** Notes an answer that was used at `point`. */
  relyOn(fact: Fact): void;
}

export interface Fact {
  /** The state whose truth rests on it directly. Undefined if every state's does. */
  readonly state: number | undefined;
  readonly truth: boolean;
  /** The values at which it is true. That can be hard to work out, so it waits until it is needed. */
  region(context: Context): Condition | Promise<Condition>;
}

export interface Coverage {
  readonly variables: readonly string[];
  readonly domain: Condition;
  solve(trial: Trial): Promise<StateSet>;
  /** Told each extension as it is found. Gives the states whose truth still matters, or undefined if none does. */
  stillWanted(states: StateSet, point: Valuation): ((state: number) => boolean) | undefined;
}

/** Throughout the region, the formula has this extension at the states that were still wanted. */
export interface Case {
  readonly region: Condition;
  readonly states: StateSet;
}

/** How long the first case may take to work out. Past that, it is just the one point, and the next may take longer. */
const FIRST_CASE_MILLISECONDS = 200;

export async function casesOf({ variables, domain, solve, stillWanted }: Coverage, context: Context): Promise<Case[]> {
  const cases: Case[] = [];
  let patience = FIRST_CASE_MILLISECONDS;
  for (let uncovered = domain; ;) {
    const point = await smallestSolution(uncovered, variables.map(parameter), context);
    if (point === undefined) return cases;
    const facts: Fact[] = [];
    const states = await solve({ point, domain, relyOn: (fact) => facts.push(fact) });
    const isWanted = stillWanted(states, point);
    if (isWanted === undefined) return cases;

    const relevant = facts.filter(({ state }) => state === undefined || isWanted(state));
    const same = await attempt(context.budget, patience, (budget) => givingSameAnswers(relevant, point, { ...context, budget }));
    if (same === undefined) patience *= 1.5;
    const region = same?.value ?? pinned(point);
    cases.push({ region, states });
    uncovered = simplify(and([uncovered, not(region)]));
  }
}

async function givingSameAnswers(facts: readonly Fact[], point: Valuation, context: Context): Promise<Condition> {
  const conditions = new Map<string, Condition>();
  for (const fact of facts) {
    const region = await fact.region(context);
    if (!hasQuantifier(region) && holds(region, point) !== fact.truth)
      throw new Error('Two methods disagree on an arithmetic question.');
    if (!conditions.has(region.key)) conditions.set(region.key, fact.truth ? region : not(region));
  }
  return and([...conditions.values()]);
}
