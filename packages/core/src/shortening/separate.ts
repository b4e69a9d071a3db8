/**
 * A short condition that is true on one set of samples and false on another. This is two-level logic minimisation in the
 * manner of Espresso: cover with large cubes, drop the redundant ones, and grow each again from what it alone covers.
 */
import { FALSE, TRUE, and, conjunctsOf, not, or } from '../arithmetic/condition.js';
import type { Condition } from '../arithmetic/syntax.js';
import type { Budget } from '../decide/budget.js';
import { TUNING } from '../tuning.js';
import { costOf } from './cost.js';
import type { Literal } from './literals.js';
import { both, distinctOn, includes, isEmpty, isSubset, meet, placesIn, shared, without, type Mask } from './masks.js';

/** The length of ` && `. */
const JOINT = 4;

type Cube = readonly Literal[];

/** Undefined if the literals cannot tell the two sets apart. */
export function separate(given: readonly Literal[], inside: Mask, outside: Mask, budget: Budget): Condition | undefined {
  if (isEmpty(outside) || isEmpty(inside)) return isEmpty(outside) ? TRUE : FALSE;
  const literals = distinctOn(
    given,
    inside.map((word, i) => word | outside[i]),
  );
  const [positive, negative] = [cover(literals, inside, outside, budget), cover(literals, outside, inside, budget)];
  const candidates = [positive && factored(positive), negative && not(factored(negative))].filter((each) => each !== undefined);
  return candidates.sort((a, b) => costOf(a) - costOf(b)).at(0);
}

function cover(literals: readonly Literal[], inside: Mask, outside: Mask, budget: Budget): Condition[] | undefined {
  const steps = literals.length * inside.length * TUNING.shortening.stepsPerWord;
  let cubes: Cube[] = [];
  for (let left = inside; !isEmpty(left); left = without(left, within(left, cubes[cubes.length - 1]))) {
    budget.check(steps);
    const cube = cheapestCube(literals, left, outside) ?? largeCube(literals, left, outside, budget);
    if (cube === undefined) return undefined;
    cubes.push(cube);
  }
  for (let pass = 0; pass < 2 && cubes.length > 1; pass++) {
    for (const cube of cubes.toSorted((a, b) => cubeCost(b) - cubeCost(a))) {
      budget.check(steps);
      const others = cubes.filter((other) => other !== cube);
      const own = others.reduce((left, other) => without(left, within(left, other)), inside);
      const again = isEmpty(own) ? undefined : (cheapestCube(literals, own, outside) ?? cube);
      cubes = again === undefined ? others : [...others, cubeCost(again) <= cubeCost(cube) ? again : cube];
    }
  }
  return cubes.map((cube) => and(cube.map(({ condition }) => condition())));
}

/** One that covers all of `inside`, if there is any. */
function cheapestCube(literals: readonly Literal[], inside: Mask, outside: Mask): Cube | undefined {
  const useful = literals.filter(({ mask }) => isSubset(inside, mask) && !isSubset(outside, mask));
  if (!isEmpty(within(outside, useful))) return undefined;
  const greedy: Literal[] = [];
  for (let left = outside; !isEmpty(left); left = within(outside, greedy)) {
    const size = shared(left, left);
    const worth = useful.map(({ mask, cost }) => (size - shared(left, mask)) / (cost + JOINT));
    greedy.push(useful[worth.indexOf(worth.reduce((most, each) => Math.max(most, each)))]);
  }
  let best = irredundant(greedy, outside);
  for (const [place, first] of useful.entries()) {
    const left = both(outside, first.mask);
    if (isEmpty(left) && cubeCost([first]) <= cubeCost(best)) return [first];
    if (place >= TUNING.shortening.mostPaired) continue;
    const spare = cubeCost(best) - cubeCost([first]) - JOINT;
    const second = useful.find((other) => other.cost < spare && !meet(left, other.mask));
    if (second !== undefined) best = [first, second];
  }
  return best;
}

/** One that covers much of `inside`. A beam search by information gain, as in FOIL, among the literals true at one point. */
function largeCube(literals: readonly Literal[], inside: Mask, outside: Mask, budget: Budget): Cube | undefined {
  const places = placesIn(inside);
  const seed = places[places.length >> 1];
  const candidates = literals.filter(({ mask }) => includes(mask, seed));
  const all = places.length + shared(outside, outside);
  let best: { cube: Cube; covered: number } | undefined;
  for (let beam: Cube[] = [[]]; beam.length > 0;) {
    budget.check(beam.length * candidates.length * inside.length);
    const next: { cube: Cube; literal: Literal; gain: number }[] = [];
    for (const cube of beam) {
      const [kept, admitted] = [within(inside, cube), within(outside, cube)];
      const wrong = shared(admitted, admitted);
      for (const literal of candidates) {
        const covered = shared(kept, literal.mask);
        const stillWrong = covered < (best?.covered ?? 0) ? wrong : shared(admitted, literal.mask);
        if (stillWrong === wrong) continue;
        if (stillWrong > 0) {
          const purity = covered / (covered + stillWrong);
          next.push({ cube, literal, gain: covered * Math.log((purity * all) / places.length) });
        } else if (best === undefined || covered > best.covered || cubeCost([...cube, literal]) < cubeCost(best.cube)) {
          best = { cube: [...cube, literal], covered };
        }
      }
    }
    beam = next
      .sort((a, b) => b.gain - a.gain)
      .slice(0, TUNING.shortening.beam)
      .map(({ cube, literal }) => [...cube, literal]);
  }
  return best && irredundant(best.cube, outside);
}

function irredundant(cube: Cube, outside: Mask): Cube {
  return cube
    .toSorted((a, b) => b.cost - a.cost)
    .reduce((kept, literal) => {
      const others = kept.filter((other) => other !== literal);
      return isEmpty(within(outside, others)) ? others : kept;
    }, cube);
}

/** The points of a mask at which a cube is true. */
function within(mask: Mask, cube: Cube): Mask {
  return cube.reduce((kept, literal) => both(kept, literal.mask), mask);
}

function cubeCost(cube: Cube): number {
  return cube.reduce((sum, { cost }) => sum + cost + JOINT, 0);
}

/** The disjunction of some conjunctions, with a common part taken out where that is shorter. */
function factored(cubes: readonly Condition[]): Condition {
  const plain = or(cubes);
  const parts = cubes.flatMap(conjunctsOf);
  const uses = (part: Condition): number => parts.filter(({ key }) => key === part.key).length;
  const common = parts.reduce<Condition | undefined>(
    (best, part) => (uses(part) > (best ? uses(best) : 1) ? part : best),
    undefined,
  );
  if (common === undefined) return plain;
  const has = (cube: Condition): boolean => conjunctsOf(cube).some(({ key }) => key === common.key);
  const rests = cubes.filter(has).map((cube) => and(conjunctsOf(cube).filter(({ key }) => key !== common.key)));
  const nested = or([and([common, factored(rests)]), factored(cubes.filter((cube) => !has(cube)))]);
  return costOf(nested) < costOf(plain) ? nested : plain;
}
