/** One comparison that tells two sets of samples apart. Its coefficients are the unknowns of a small query. */
import { atMost, compare } from '../arithmetic/comparison.js';
import { and } from '../arithmetic/condition.js';
import { holds } from '../arithmetic/evaluate.js';
import type { Condition, Term, Valuation } from '../arithmetic/syntax.js';
import { constant, scale, sum, variable } from '../arithmetic/term.js';
import { Fresh } from '../arithmetic/variables.js';
import { satisfy } from '../decide/satisfy.js';
import type { Context } from '../decide/solver.js';
import { TUNING } from '../tuning.js';
import { includes, type Mask } from './masks.js';
import type { Samples } from './samples.js';

/** It is true at just the samples in `inside`. Undefined if none with small coefficients is. */
export async function halfSpace({ points, variables }: Samples, inside: Mask, context: Context): Promise<Condition | undefined> {
  const fresh = new Fresh();
  const [bound, ...weights] = [undefined, ...variables].map(() => fresh.integer());
  const fits = (point: Valuation, place: number): Condition =>
    compare(
      sum(weights.map((weight, i) => scale(point.get(variables[i]) ?? 0n, variable(weight)))),
      includes(inside, place) ? '<=' : '>',
      variable(bound),
    );
  const lessons: Condition[] = [];
  for (let most = 1n; most <= TUNING.shortening.steepest;) {
    const small = weights.flatMap((weight) => [1n, -1n].map((sign) => atMost(scale(sign, variable(weight)), constant(most))));
    const found = await satisfy(and([...small, ...lessons]), context);
    if (found === undefined) {
      most++;
      continue;
    }
    const form: Term = sum(weights.map((weight, i) => scale(found.get(weight) ?? 0n, variable(variables[i]))));
    const guess = atMost(form, constant(found.get(bound) ?? 0n));
    const wrong = points.findIndex((point, place) => holds(guess, point) !== includes(inside, place));
    if (wrong < 0) return guess;
    lessons.push(fits(points[wrong], wrong));
  }
  return undefined;
}
