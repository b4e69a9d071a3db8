/**
 * Moves and replies that take the place of a quantifier. They are only hints: a wrong one, or too few, leaves its query
 * satisfiable, and can prove nothing that is false.
 */
import { atMost, excess } from '../arithmetic/comparison.js';
import { and, not } from '../arithmetic/condition.js';
import { holds, implicant, valueAt } from '../arithmetic/evaluate.js';
import { coefficientOf } from '../arithmetic/slopes.js';
import type { Condition, Term, Valuation, Variable } from '../arithmetic/syntax.js';
import { ZERO, addMultiple, constant, quotient, scale, shift, variable } from '../arithmetic/term.js';
import { fixing, hasQuantifier, substitute, substituteTerm, termVariables, variablesOf } from '../arithmetic/traverse.js';
import { Fresh } from '../arithmetic/variables.js';
import { attempt } from '../decide/budget.js';
import { decide } from '../decide/eliminate.js';
import { smallestSolution } from '../decide/minimise.js';
import type { Context } from '../decide/solver.js';
import { isLegal, linearMove, type LinearMove } from '../game/linear-move.js';
import { countsOf, guardAfter, moveVariables, type MoveVariables } from '../game/moves.js';
import type { Oracle } from '../game/oracle.js';
import { limitOf, limitsOf, parametersIn, substituteQuestion, type Group, type Question } from '../game/question.js';

const MOST_MOVES = 16;
const MOST_CHOICES = 80;

/** The effort for one hint. Past it, the query keeps its quantifiers. */
const MOST_EFFORT = 1500;

export async function hinted<T>(context: Context, find: (turn: Context) => Promise<T>): Promise<T | undefined> {
  return (await attempt(context.budget, MOST_EFFORT, (budget) => find({ ...context, budget })))?.value;
}

/** At each value in the region, one of these wins. A quantified count of either side stands for any number. */
export async function winningMoves(
  question: Question,
  region: Condition,
  oracle: Oracle,
  context: Context,
): Promise<LinearMove[] | undefined> {
  const parameters = parametersIn(question);
  const linear = parameters.length === 0 ? undefined : await linearMove(question, region, context);
  if (linear !== undefined) return [linear];
  const [moves, fresh] = [new Array<LinearMove>(), new Fresh()];
  for (let left = region; moves.length < MOST_MOVES;) {
    const point = await smallestSolution(left, parameters, context);
    if (point === undefined) return moves;
    const found = await oracle.move(substituteQuestion(question, fixing(point)), context);
    if (found === undefined) return undefined;
    const move = found.map((taken) => countsOf([taken]));
    if (moves.push(move) === 1 && parameters.length === 0) return moves;
    const reply = variablesFor(question.theirs, fresh);
    const beaten = and([reply.legal, not(guardAfter(question.guard, countsOf(move), reply.counts))]);
    left = and([left, not(and([isLegal(move, limitsOf(question.ours)), not(beaten)]))]);
  }
  return undefined;
}

/** Against each move, one of these replies wins. They are terms over the parameters and the variables of `move`. */
export async function refutingReplies(
  question: Question,
  region: Condition,
  context: Context,
): Promise<{ move: MoveVariables; replies?: LinearMove[] }> {
  const fresh = new Fresh();
  const [move, reply] = [variablesFor(question.ours, fresh), variablesFor(question.theirs, fresh)];
  const beats = and([reply.legal, not(guardAfter(question.guard, move.counts, reply.counts))]);
  const choices = await witnessesOf(beats, reply.variables.flat(), and([region, move.legal]), context);
  const replyOf = (terms: ReadonlyMap<Variable, Term>): LinearMove =>
    reply.variables.map((own, type) => new Map(own.map((id, i) => [question.theirs[type].actions[i], terms.get(id) ?? ZERO])));
  return { move, replies: choices?.map(replyOf) };
}

/** Terms for some natural unknowns, over the other variables. Wherever `where` holds, one of the choices meets the condition. */
export async function witnessesOf(
  condition: Condition,
  unknowns: readonly Variable[],
  where: Condition,
  context: Context,
): Promise<Map<Variable, Term>[] | undefined> {
  const free = [...variablesOf(condition)].filter((id) => !unknowns.includes(id));
  const choices: Map<Variable, Term>[] = [];
  for (let left = where; choices.length < MOST_CHOICES;) {
    const some = await decide(left, context);
    if (some === undefined) return choices;
    const point = new Map(free.map((id) => [id, some.get(id) ?? 0n]));
    const found = await decide(substitute(condition, fixing(point)), context);
    if (found === undefined) return undefined;
    const terms = generalised(condition, unknowns, new Map([...found, ...point]));
    const natural = [...terms.values()].map((term) => atMost(ZERO, term));
    left = and([left, not(and([...natural, substitute(condition, (id) => terms.get(id))]))]);
    choices.push(terms);
  }
  return undefined;
}

/** Model-based projection: each unknown in turn becomes its greatest lower bound at the point, or keeps its value if it has none that is linear. */
function generalised(condition: Condition, unknowns: readonly Variable[], given: Valuation): Map<Variable, Term> {
  const [point, terms] = [new Map(given), new Map<Variable, Term>()];
  let bounds = hasQuantifier(condition) ? undefined : implicant(condition, (part) => holds(part, point)).map(excess);
  const termOf = (id: Variable): Term => {
    const parts = bounds?.map((bound) => ({ coefficient: coefficientOf(bound, id), rest: without(bound, id) }));
    if (parts === undefined || parts.some(({ rest }) => termVariables(rest).has(id))) return constant(point.get(id) ?? 0n);
    return parts
      .flatMap(({ coefficient, rest }) => (coefficient < 0n ? [quotient(shift(rest, -coefficient - 1n), -coefficient)] : []))
      .reduce((best, other) => (valueAt(other, point) > valueAt(best, point) ? other : best), ZERO);
  };
  for (const left = new Set(unknowns); left.size > 0;) {
    // An unknown inside a quotient has no linear bound, so a term that puts one there comes last.
    const buries = (term: Term): boolean => [...left].some((other) => termVariables(without(term, other)).has(other));
    const id = [...left].find((each) => !buries(termOf(each))) ?? [...left][0];
    const term = termOf(id);
    left.delete(id);
    const put = (other: Variable): Term | undefined => (other === id ? term : undefined);
    point.set(id, valueAt(term, point));
    bounds = bounds && [...bounds.map((bound) => substituteTerm(bound, put)), scale(-1n, term)];
    for (const [other, earlier] of terms) terms.set(other, substituteTerm(earlier, put));
    terms.set(id, term);
  }
  return terms;
}

/** It may still have the variable inside a quotient, a maximum or a choice. */
function without(term: Term, id: Variable): Term {
  return addMultiple(term, -coefficientOf(term, id), variable(id));
}

function variablesFor(groups: readonly Group[], fresh: Fresh): MoveVariables {
  return moveVariables(
    groups.map(({ actions, size }) => ({ actions, size: limitOf(size) })),
    fresh,
  );
}
