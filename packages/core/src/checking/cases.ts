/**
 * Solves a formula for all values of its free variables, which may be open parameters or linked variables alike.
 *
 * Pick the smallest values not yet covered, solve the formula there, and note each arithmetic answer used. The formula has
 * the same extension at all values that give those answers, so they are covered too. The model has finitely many
 * questions, so finitely many such cases cover everything.
 *
 * Working out a case can be far harder than solving one point, and one point may refute a law. So the two share the work:
 * after a case has run out of its turn, single points are solved until they have had as much, and the next turn is longer.
 */
import { atMost, pinned } from '../arithmetic/comparison.js';
import { and, not } from '../arithmetic/condition.js';
import { holds } from '../arithmetic/evaluate.js';
import { total } from '../arithmetic/integers.js';
import type { Condition, Valuation } from '../arithmetic/syntax.js';
import { constant, sum, variable } from '../arithmetic/term.js';
import { hasQuantifier } from '../arithmetic/traverse.js';
import { parameter } from '../arithmetic/variables.js';
import { attempt } from '../decide/budget.js';
import { simplify } from '../decide/simplify.js';
import type { Context } from '../decide/solver.js';
import type { Question } from '../game/question.js';
import { whereNoWorse } from '../game/region.js';
import { TUNING } from '../tuning.js';
import { Progress, type Subject } from './progress.js';
import type { StateSet } from './state-set.js';
import { Uncovered } from './uncovered.js';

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
  /** If it is the answer to a pre-image's question: that question, with the variables left in it. */
  readonly question?: () => Question;
  /** For such an answer: whether one strategy wins at all these values. */
  readonly winsThroughout?: (domain: Condition, context: Context) => Promise<boolean>;
}

export interface Coverage {
  readonly variables: readonly string[];
  readonly domain: Condition;
  solve(trial: Trial): Promise<StateSet>;
  /** Whether one point can settle the matter, as it can for a law. */
  readonly seeksWitness: boolean;
  /** Whether it is enough that the extension does not shrink in a case, and winning more questions cannot shrink it. */
  readonly winsSuffice: boolean;
  /** For a time-out's message: how to name the formula, and the state at which to say how far its truth is known. */
  readonly subject: Subject;
  /** Told each extension as it is found. Gives the states whose truth still matters, or undefined if none does. */
  stillWanted(states: StateSet, point: Valuation): ((state: number) => boolean) | undefined;
}

/** Throughout the region, the formula has this extension, or more if wins suffice, at the states that were still wanted. */
export interface Case {
  readonly region: Condition;
  readonly states: StateSet;
}

export async function casesOf(coverage: Coverage, context: Context): Promise<Case[]> {
  const progress = new Progress(coverage.subject, coverage.variables);
  try {
    return await cover(coverage, progress, context);
  } catch (error) {
    throw progress.addedTo(error, context.budget);
  }
}

async function cover(coverage: Coverage, progress: Progress, context: Context): Promise<Case[]> {
  const { variables, domain, solve, stillWanted, seeksWitness, winsSuffice } = coverage;
  const { budget } = context;
  const share = seeksWitness ? TUNING.cases.law : TUNING.cases.formula;
  let cases: Case[] = [];
  /** The cases that cover only the neighbourhood of a point. */
  const stopgaps = new Map<Case, Valuation>();
  let [turn, nextTurnAt, fewestTooHard]: number[] = [share.firstTurn, 0, Infinity];
  const whatIsLeft = (): Uncovered => {
    const left = new Uncovered(domain, variables.map(parameter));
    for (const { region } of cases) left.remove(region);
    return left;
  };
  for (let uncovered = whatIsLeft(); ;) {
    const point = await uncovered.smallest(context);
    if (point === undefined) return cases;
    progress.reach(point);
    budget.tally.cases++;
    const facts: Fact[] = [];
    const states = await solve({ point, domain, relyOn: (fact) => facts.push(fact) });
    progress.note(states);
    const isWanted = stillWanted(states, point);
    if (isWanted === undefined) return cases;

    const relevant = facts.filter(
      ({ state, truth, question }) => (state === undefined || isWanted(state)) && (truth || !winsSuffice || !question),
    );
    let region: Condition | undefined;
    // With fewer facts than have ever been too hard, as when a state has just found its witness, there is no need to wait.
    if (budget.effortSpent >= nextTurnAt || relevant.length < fewestTooHard) {
      const within = (strategies?: Condition): Promise<{ value: Condition } | undefined> =>
        attempt(budget, turn, (own) => givingSameAnswers(relevant, point, strategies, { ...context, budget: own }));
      const onwards = and([domain, atMost(constant(total(point.values())), sum([...point.keys()].map(variable)))]);
      region = ((await within()) ?? (seeksWitness ? await within(onwards) : undefined))?.value;
      if (region === undefined) {
        nextTurnAt = budget.effortSpent + turn * share.points;
        fewestTooHard = Math.min(fewestTooHard, relevant.length);
        turn *= TUNING.budget.growth;
      }
    }
    const whole = region;
    region ??= (await attempt(budget, TUNING.cases.nearby, (own) => nearby(relevant, point, { ...context, budget: own })))?.value;
    const found = { region: region ?? pinned(point), states };
    if (whole === undefined) stopgaps.set(found, point);
    else if (stopgaps.size > 0 && !seeksWitness && !hasQuantifier(whole)) {
      // Each case lengthens the answer, so those that this one makes needless go.
      cases = cases.filter((each) => !stopgaps.has(each) || !holds(whole, stopgaps.get(each) as Valuation));
      uncovered = whatIsLeft();
    }
    cases.push(found);
    uncovered.remove(found.region);
  }
}

/** A case that needs no elimination: each question keeps its answer where the side that won it is no weaker. */
async function nearby(facts: readonly Fact[], point: Valuation, context: Context): Promise<Condition> {
  const plain = facts.map((fact): Fact => {
    const { question } = fact;
    if (question === undefined) return fact;
    return { ...fact, truth: true, region: () => whereNoWorse(question(), fact.truth ? 'ours' : 'theirs', point) };
  });
  return givingSameAnswers(plain, point, undefined, context);
}

/** A win is first sought throughout `strategies`, if that is given, by a strategy that is linear in the variables. */
async function givingSameAnswers(
  facts: readonly Fact[],
  point: Valuation,
  strategies: Condition | undefined,
  context: Context,
): Promise<Condition> {
  const conditions = new Map<string, Condition>();
  for (const fact of facts) {
    const isWon = strategies && fact.truth && (await fact.winsThroughout?.(strategies, context));
    const region = isWon ? strategies : await fact.region(context);
    if (!hasQuantifier(region) && holds(region, point) !== fact.truth)
      throw new Error('Two methods disagree on an arithmetic question.');
    if (!conditions.has(region.key)) conditions.set(region.key, fact.truth ? region : not(region));
  }
  return simplify(and([...conditions.values()]));
}
