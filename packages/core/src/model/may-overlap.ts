/** Spares a state with many guards from having every pair of them compared. */
import { conjunctsOf } from '../arithmetic/condition.js';
import type { Atom, Condition } from '../arithmetic/syntax.js';

/**
 * Pairs of places, the lower first, that include every two guards that can hold together. It takes the form that the
 * most guards bound, and leaves out the pairs whose ranges for it do not meet.
 */
export function* mayOverlap(guards: readonly (Condition | undefined)[]): Generator<[number, number]> {
  const present = guards.flatMap((guard, place) =>
    guard ? [{ place, atoms: conjunctsOf(guard).filter((part) => part.kind === 'atom') }] : [],
  );
  const uses = new Map<string, number>();
  let common: string | undefined;
  for (const { form } of present.flatMap(({ atoms }) => atoms)) {
    uses.set(form.key, (uses.get(form.key) ?? 0) + 1);
    if (common === undefined || (uses.get(form.key) ?? 0) > (uses.get(common) ?? 0)) common = form.key;
  }
  const end = (atoms: readonly Atom[], upper: boolean): bigint | number =>
    atoms.find((atom) => atom.form.key === common && atom.upper === upper)?.bound ?? (upper ? Infinity : -Infinity);
  const ranges = present.map(({ place, atoms }) => ({ place, low: end(atoms, false), high: end(atoms, true) }));
  ranges.sort((a, b) => (a.low < b.low ? -1 : a.low > b.low ? 1 : 0));
  for (const [i, { place, high }] of ranges.entries()) {
    for (let j = i + 1; j < ranges.length && ranges[j].low <= high; j++)
      yield [Math.min(place, ranges[j].place), Math.max(place, ranges[j].place)];
  }
}
