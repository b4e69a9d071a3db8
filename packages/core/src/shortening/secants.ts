/** Terms that pass through many samples. A counter's values make one exact piece each, and no piece has the slope of the whole. */
import { gcd } from '../arithmetic/integers.js';
import type { Term } from '../arithmetic/syntax.js';
import { addMultiple, constant, quotient, variable } from '../arithmetic/term.js';
import type { Amount } from '../logic/piecewise.js';
import { TUNING } from '../tuning.js';
import type { Samples } from './samples.js';

/** Over `step` values of a variable, `(slopes + offset) / step` rises by that variable's slope. The commonest come first. */
export function secants(amounts: readonly Amount[], { points, variables }: Samples, longest: bigint): Term[] {
  const places = points.map((point) => variables.map((id) => point.get(id) ?? 0n));
  const known = new Map(places.map((place, i) => [place.join(), amounts[i]]));
  const found = new Map<string, { slopes: bigint[]; offset: bigint; step: bigint; count: number }>();
  for (const [i, place] of places.entries()) {
    const here = amounts[i];
    for (let step = 1n; step <= longest && typeof here === 'bigint'; step++) {
      const ahead = place.map((value, axis) => known.get(place.with(axis, value + step).join()));
      if (step > 1n && ahead.some((next) => typeof next !== 'bigint')) continue;
      const slopes = ahead.map((next) => (typeof next === 'bigint' ? next - here : 0n));
      if (slopes.reduce(gcd, step) > 1n) continue;
      const least = slopes.reduce((rest, slope, axis) => rest - slope * place[axis], step * here);
      for (let offset = least; offset < least + step; offset++) {
        const key = `${slopes},${offset},${step}`;
        found.set(key, { slopes, offset, step, count: (found.get(key)?.count ?? 0) + 1 });
      }
    }
  }
  return [...found.values()]
    .sort((a, b) => b.count - a.count)
    .slice(0, TUNING.shortening.mostSecants)
    .map(({ slopes, offset, step }) =>
      quotient(
        slopes.reduce((sum, slope, axis) => addMultiple(sum, slope, variable(variables[axis])), constant(offset)),
        step,
      ),
    );
}
