/** Joins ranges of one form that touch: `x == 1 || x == 2 || x >= 3` is `x >= 1`. A `for` over a counter makes thousands. */
import { and, conjunctsOf, not, or } from '../arithmetic/condition.js';
import type { Atom, Condition } from '../arithmetic/syntax.js';

interface Range {
  lower: Atom | undefined;
  upper: Atom | undefined;
}

export function joinRanges(condition: Condition): Condition {
  if (condition.kind !== 'or' && condition.kind !== 'and') return condition;
  if (condition.parts.filter(isPairOfBounds).length < 2) return condition;
  return condition.kind === 'or' ? union(condition.parts) : not(union(condition.parts.map(not)));
}

/** Ranges of one form as a conjunction that leaves out what lies between them. Any other condition stays as it is. */
export function asHoles(condition: Condition): Condition {
  if (condition.kind !== 'or' || condition.parts.length <= 2) return condition;
  const { others, byForm } = rangesIn(condition.parts);
  if (others.length > 0 || byForm.length > 1) return condition;
  const ranges = [{ lower: undefined, upper: undefined }, ...byForm[0], { lower: undefined, upper: undefined }];
  const holes = ranges.slice(1).map(({ lower }, i) => [ranges[i].upper, lower].filter((atom) => atom !== undefined));
  return and(holes.filter((atoms) => atoms.length > 0).map(or));
}

function isPairOfBounds(part: Condition): boolean {
  if ((part.kind !== 'and' && part.kind !== 'or') || part.parts.length !== 2) return false;
  const [first, second] = part.parts;
  return first.kind === 'atom' && second.kind === 'atom' && first.form.key === second.form.key;
}

function union(parts: readonly Condition[]): Condition {
  const { others, byForm } = rangesIn(parts);
  return or([...others, ...byForm.flat().map(({ lower, upper }) => and([lower, upper].filter((atom) => atom !== undefined)))]);
}

/** The parts of a disjunction that are ranges, joined and in order, and the others. */
function rangesIn(parts: readonly Condition[]): { others: Condition[]; byForm: Range[][] } {
  const others: Condition[] = [];
  const byForm = new Map<string, Range[]>();
  for (const part of parts) {
    if (part.kind !== 'atom' && !isPairOfBounds(part)) {
      others.push(part);
      continue;
    }
    const atoms = conjunctsOf(part) as readonly Atom[];
    const ranges = byForm.get(atoms[0].form.key) ?? [];
    byForm.set(atoms[0].form.key, ranges);
    ranges.push({ lower: atoms.find(({ upper }) => !upper), upper: atoms.find(({ upper }) => upper) });
  }
  return { others, byForm: [...byForm.values()].map(join) };
}

function join(ranges: Range[]): Range[] {
  const low = ({ lower }: Range): bigint | number => lower?.bound ?? -Infinity;
  const joined: Range[] = [];
  for (const range of ranges.sort((a, b) => (low(a) < low(b) ? -1 : low(a) > low(b) ? 1 : 0))) {
    const last = joined.at(-1);
    if (last === undefined || (last.upper !== undefined && last.upper.bound + 1n < low(range))) joined.push(range);
    else if (last.upper !== undefined && (range.upper === undefined || range.upper.bound > last.upper.bound))
      last.upper = range.upper;
  }
  return joined;
}
