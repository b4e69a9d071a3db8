/**
 * A move that is linear in a question's parameters, and wins at all their values, by counterexample-guided synthesis. At
 * fixed values and against a fixed reply, winning is a linear condition on the unknown coefficients. So the smallest
 * coefficients that beat the cases so far are proposed, until one quantifier-free query finds no case that beats them.
 */
import { atMost } from '../arithmetic/comparison.js';
import { and, not } from '../arithmetic/condition.js';
import { valueAt } from '../arithmetic/evaluate.js';
import type { Condition, Term, Valuation, Variable } from '../arithmetic/syntax.js';
import { ONE, ZERO, constant, scale, subtract, sum, variable } from '../arithmetic/term.js';
import { substitute, variablesOf } from '../arithmetic/traverse.js';
import { Fresh, counter } from '../arithmetic/variables.js';
import { decide } from '../decide/eliminate.js';
import { smallestSolution } from '../decide/minimise.js';
import type { Context } from '../decide/solver.js';
import { TUNING } from '../tuning.js';
import { countsOf, guardAfter, moveVariables } from './moves.js';
import { limitOf, limited, limitsOf, parametersIn, type Group, type Question } from './question.js';

/** For each agent type, how many of its agents take each action. */
export type LinearMove = readonly ReadonlyMap<number, Term>[];

const MOST_PROPOSALS = 30;
const MOST_COEFFICIENTS = 60;
/** A case this large tells a slope from a constant at once. */
const LARGE = 1000n;

/** Undefined if none is found. A quantified count of either side stands for any number of agents. */
export async function linearMove(question: Question, domain: Condition, context: Context): Promise<LinearMove | undefined> {
  const { guard, ours, theirs } = question;
  const read = variablesOf(guard);
  const sizes = [...ours, ...theirs].flatMap(({ size }) => limitOf(size) ?? []);
  const parameters = parametersIn(question);
  const rounded = sizes.filter(({ summands }) => summands.some(({ factor }) => factor.kind !== 'variable'));
  const basis = [...parameters.map(variable), ...rounded, ONE];
  const counted = (actions: readonly number[]): number[] => actions.filter((action) => read.has(counter(action)));

  const fresh = new Fresh();
  const reply = moveVariables(
    theirs.map(({ actions, size }) => ({ actions: counted(actions), size: limitOf(size) })),
    fresh,
  );
  // Each coefficient is the difference of two natural numbers, so that the least sum is the simplest move.
  const unknowns = ours.map(({ actions }) =>
    counted(actions).map((action) => ({ action, pairs: basis.map(() => [fresh.natural(), fresh.natural()] as const) })),
  );
  const all = unknowns.flat().flatMap(({ pairs }) => pairs.flat());
  if (all.length > 2 * MOST_COEFFICIENTS) return undefined;
  const moveOf = (product: (coefficient: Term, factor: Term) => Term): LinearMove =>
    unknowns.map(
      (own) =>
        new Map(own.map(({ action, pairs }) => [action, sum(pairs.map((pair, i) => product(difference(pair), basis[i])))])),
    );
  const wins = (move: LinearMove): Condition =>
    and([isLegal(move, limitsOf(ours)), guardAfter(guard, countsOf(move), reply.counts)]);

  const cases: Condition[] = [];
  for (let proposals = 0; proposals < MOST_PROPOSALS; proposals++) {
    const chosen = await smallestSolution(and(cases), all, context);
    if (chosen === undefined) return undefined;
    const move = moveOf((coefficient, factor) => scale(valueAt(coefficient, chosen), factor));
    const beaten = and([domain, reply.legal, not(wins(move))]);
    const large = atMost(constant(LARGE), sum(parameters.map(variable)));
    const found: Valuation | undefined = (await decide(and([beaten, large]), context)) ?? (await decide(beaten, context));
    if (found === undefined) return move.map((taken) => new Map([...taken].filter(([, agents]) => !isZero(agents))));
    const fixed = new Set<Variable>([...parameters, ...reply.variables.flat()]);
    const general = wins(moveOf((coefficient, factor) => scale(valueAt(factor, found), coefficient)));
    cases.push(substitute(general, (id) => (fixed.has(id) ? constant(found.get(id) ?? 0n) : undefined)));
  }
  return undefined;
}

/** The moves in which each type with a limited size puts all its agents on one action. They are often best, and cost no search. */
export function cornersOf(groups: readonly Group[]): LinearMove[] {
  let moves: LinearMove[] = [[]];
  for (const { actions, size } of groups) {
    const own =
      typeof size === 'number' || actions.length === 0 ? [new Map()] : actions.map((action) => new Map([[action, size]]));
    moves = moves.flatMap((move) => own.map((taken) => [...move, taken])).slice(0, TUNING.strategy.mostCorners);
  }
  return moves;
}

/** The move is illegal, or the reply in some new variables beats it. */
export function whereBeaten(move: LinearMove, { guard, ours, theirs }: Question, fresh = new Fresh()): Condition {
  const reply = moveVariables(limited(theirs), fresh);
  return and([reply.legal, not(and([isLegal(move, limitsOf(ours)), guardAfter(guard, countsOf(move), reply.counts)]))]);
}

/** No count is negative, and no type uses more agents than it has. */
export function isLegal(move: LinearMove, sizes: readonly (Term | undefined)[]): Condition {
  return and(
    move.flatMap((taken, type) => {
      const [counts, size] = [[...taken.values()], sizes[type]];
      return [...counts.map((agents) => atMost(ZERO, agents)), ...(size ? [atMost(sum(counts), size)] : [])];
    }),
  );
}

function difference([plus, minus]: readonly [Variable, Variable]): Term {
  return subtract(variable(plus), variable(minus));
}

function isZero({ summands, constant: rest }: Term): boolean {
  return summands.length === 0 && rest === 0n;
}
