/**
 * From an exact answer to one that a person would write, by counterexample-guided synthesis: fit a short formula to
 * samples of the exact one, ask where in the domain the two differ, and add that point. Only a formula that differs
 * nowhere is returned. No part of it is implied by the rest or by the domain, since some sample needs each.
 */
import { notPositive } from '../arithmetic/comparison.js';
import { FALSE, TRUE, and, differ, exists } from '../arithmetic/condition.js';
import { holds } from '../arithmetic/evaluate.js';
import type { Condition, Term, Variable } from '../arithmetic/syntax.js';
import { isConstant, shift } from '../arithmetic/term.js';
import { atomsOf, variablesOf } from '../arithmetic/traverse.js';
import { attempt } from '../decide/budget.js';
import { withoutQuantifiers } from '../decide/eliminate.js';
import { satisfy } from '../decide/satisfy.js';
import type { Context } from '../decide/solver.js';
import { amountAt, constantAmount, piecesVariables, whereDifferent, type Amount, type Piecewise } from '../logic/piecewise.js';
import { TUNING } from '../tuning.js';
import { costOf, costOfPieces } from './cost.js';
import { Fitter } from './fit.js';
import { halfSpace } from './half-space.js';
import { Literals } from './literals.js';
import { placesIn, without } from './masks.js';
import { Samples } from './samples.js';
import { secants } from './secants.js';
import { separate } from './separate.js';
import { candidateTerms } from './terms.js';

const { fittingRounds, mostRounds } = TUNING.shortening;

/** A condition that agrees with the exact one throughout the domain. */
export async function shortCondition(given: Condition, whole: Condition, context: Context): Promise<Condition> {
  if (given.kind === 'truth') return given;
  const short = await inTime(context, async (turn) => {
    const exact = await withoutQuantifiers(given, turn);
    const variables = byKey(variablesOf(exact));
    const domain = await shadowOf(whole, variables, turn);
    for (const guess of [TRUE, FALSE]) if ((await satisfy(and([domain, differ(exact, guess)]), turn)) === undefined) return guess;
    const samples = new Samples(variables, domain, atomsOf(and([exact, domain])), (point) => holds(exact, point));
    const literals = new Literals(atomsOf(exact), samples);
    // A counter makes a staircase of what may be one comparison, with a slope that no atom has.
    let mayBeOne = exact.size > TUNING.shortening.staircase;
    return refine(
      samples,
      domain,
      turn,
      (guess: Condition) => differ(exact, guess),
      async (round) => {
        const inside = samples.where((place) => holds(exact, samples.points[place]));
        const one = mayBeOne ? await halfSpace(samples, inside, turn) : undefined;
        if (one !== undefined) return one;
        mayBeOne = false;
        const outside = without(
          samples.where(() => true),
          inside,
        );
        if (round < fittingRounds) for (const mask of [inside, outside]) literals.fit(mask);
        return separate(literals.all(), inside, outside, turn.budget);
      },
    );
  });
  return short !== undefined && costOf(short) <= costOf(given) ? short : given;
}

/** A threshold that agrees with the exact one throughout the domain. The exact one has no quantifier. */
export async function shortPieces(exact: Piecewise, whole: Condition, context: Context): Promise<Piecewise> {
  if (constantAmount(exact) !== undefined) return exact;
  const plain = await inTime(context, (turn) => fitted(exact, whole, false, turn));
  // Lines through samples also fit by chance, so they are tried only where the exact terms leave a formula long.
  const isLong = plain !== undefined && exact.length > 2 && costOfPieces(plain) > TUNING.shortening.worthSecants;
  const other = isLong ? await inTime(context, (turn) => fitted(exact, whole, true, turn)) : undefined;
  const short = plain && other && costOfPieces(other) < TUNING.shortening.secantShare * costOfPieces(plain) ? other : plain;
  return short !== undefined && costOfPieces(short) <= costOfPieces(exact) ? short : exact;
}

async function fitted(exact: Piecewise, whole: Condition, bySecants: boolean, context: Context): Promise<Piecewise | undefined> {
  const variables = byKey(piecesVariables(exact));
  const domain = await shadowOf(whole, variables, context);
  const atoms = exact.flatMap(({ when }) => atomsOf(when));
  const pieceAt = (point: Samples['points'][number]): number => exact.findIndex(({ when }) => holds(when, point));
  // Pieces that take turns by a remainder are each seen a few times.
  const longestSide = Math.max(TUNING.shortening.longestGridSide, 3 * exact.length);
  const samples = new Samples(variables, domain, [...atoms, ...atomsOf(domain)], pieceAt, longestSide);
  const amountsNow = (): Amount[] => samples.points.map((point) => amountAt(exact, point));
  // Where a variable's values come one piece at a time, each a constant, no exact term has any slope.
  const isStepped = exact.filter(({ value }) => typeof value !== 'string' && isConstant(value)).length > 2;
  const lines = bySecants || isStepped ? secants(amountsNow(), samples, bySecants ? TUNING.shortening.longestSecant : 1n) : [];
  // A threshold may become `none` where such a line meets a cap.
  const caps = bySecants ? lines.slice(0, 2).flatMap((line) => atomsOf(notPositive(shift(line, -1n)))) : [];
  const literals = new Literals([...atoms, ...caps], samples);
  return refine(
    samples,
    domain,
    context,
    (guess: Piecewise) => whereDifferent(exact, guess),
    (round) => {
      const [applies, amounts] = [samples.points.map(pieceAt), amountsNow()];
      const masks = exact.map((_, piece) => samples.where((place) => applies[place] === piece));
      if (round < fittingRounds) for (const mask of masks) literals.fit(mask);
      const pieces = exact.flatMap(({ value }, piece): { term: Term; places: number[] }[] =>
        typeof value === 'string' ? [] : [{ term: value, places: placesIn(masks[piece]) }],
      );
      const terms = [...candidateTerms(pieces, atoms, amounts, samples), ...lines];
      return new Fitter(terms, amounts, samples, literals.all(), context.budget).fit(samples.where(() => true));
    },
  );
}

/** What the domain says of some variables alone. */
function shadowOf(domain: Condition, kept: readonly Variable[], context: Context): Promise<Condition> {
  const others = [...variablesOf(domain)].filter((id) => !kept.includes(id));
  return withoutQuantifiers(
    others.reduce((body, id) => exists(id, body), domain),
    context,
  );
}

async function refine<Guess>(
  samples: Samples,
  domain: Condition,
  context: Context,
  whereWrong: (guess: Guess) => Condition,
  guessAt: (round: number) => Guess | undefined | Promise<Guess | undefined>,
): Promise<Guess | undefined> {
  for (let round = 0; round < mostRounds; round++) {
    await context.budget.pause();
    const guess = await guessAt(round);
    const wrong = guess && (await satisfy(and([domain, whereWrong(guess)]), context));
    if (wrong === undefined) return guess;
    samples.addAround(wrong);
  }
  return undefined;
}

/** It leaves half of the time that is left, so that shortening never costs a verdict. */
export async function inTime<Result>(
  context: Context,
  work: (turn: Context) => Promise<Result | undefined>,
  effort: number = TUNING.shortening.effort,
): Promise<Result | undefined> {
  const milliseconds = context.budget.millisecondsLeft / 2;
  return (await attempt(context.budget, effort, (budget) => work({ ...context, budget }), milliseconds))?.value;
}

function byKey(variables: ReadonlySet<Variable>): Variable[] {
  return [...variables].sort((a, b) => (a.key < b.key ? -1 : 1));
}
