/** The values that a transition's updates can take together, as a decision tree. Each leaf is one successor. */
import { atMost } from '../arithmetic/comparison.js';
import { FALSE, TRUE, and, not, or, truth } from '../arithmetic/condition.js';
import type { Condition, Term } from '../arithmetic/syntax.js';
import { constant } from '../arithmetic/term.js';

/** A condition counts as 0 or 1. */
export type Test = Term | Condition;

/** Undefined is a leaf. Under the transition's guard, `test` takes no values but these. */
export type Split =
  | undefined
  | {
      readonly test: Test;
      /** Which of the unknowns it is. */
      readonly place: number;
      /** In rising order, each with the rest of the tree. Branches may share that. */
      readonly branches: readonly { readonly value: bigint; readonly rest: Split }[];
      readonly leaves: number;
    };

export function leavesOf(split: Split): number {
  return split?.leaves ?? 1;
}

/** Visits the leaves in order, with the value of each unknown. The list is reused. */
export function forEachLeaf(split: Split, visit: (values: readonly bigint[]) => void, values: bigint[] = []): void {
  if (split === undefined) return visit(values);
  for (const { value, rest } of split.branches) {
    values[split.place] = value;
    forEachLeaf(rest, visit, values);
  }
}

/** When the leaf is one of a set. Neighbouring values that agree make one range, so `F walls == 0` reads one comparison. */
export function leadingTo(split: Split, isChosen: (leaf: number) => boolean): Condition {
  if (split === undefined) return truth(isChosen(0));
  let marks = '';
  for (let leaf = 0; leaf < split.leaves; leaf++) marks += isChosen(leaf) ? '1' : '0';
  return ofMarks(split, marks);
}

/** When the leaf is just this one. */
export function leadingToLeaf(split: Split, leaf: number): Condition {
  const parts: Condition[] = [];
  for (let [node, rest] = [split, leaf]; node !== undefined;) {
    let place = 0;
    for (; rest >= leavesOf(node.branches[place].rest); place++) rest -= leavesOf(node.branches[place].rest);
    parts.push(within(node, place, place));
    node = node.branches[place].rest;
  }
  return and(parts);
}

const MOST_REMEMBERED = 5000;
const known = new WeakMap<NonNullable<Split>, Map<string, Condition>>();

function ofMarks(split: Split, marks: string): Condition {
  if (split === undefined || !marks.includes('0') || !marks.includes('1')) return marks[0] === '1' ? TRUE : FALSE;
  const own = known.get(split) ?? new Map<string, Condition>();
  const found = own.get(marks);
  if (found !== undefined) return found;
  const { branches } = split;
  let from = 0;
  const slices = branches.map(({ rest }) => marks.slice(from, (from += leavesOf(rest))));
  const rests = branches.map(({ rest }, place) => ofMarks(rest, slices[place]));
  const includes = (place: number, other: number): boolean =>
    rests[other] === TRUE || (branches[place].rest === branches[other].rest && isSubset(slices[place], slices[other]));
  const parts: Condition[] = [];
  for (let first = 0, last = 0; first < rests.length; first = ++last) {
    while (rests[last + 1]?.key === rests[first].key) last++;
    if (rests[first] === FALSE) continue;
    // A range goes on over values that allow at least as much, so that a set that only grows with a value reads that way.
    let [least, most] = [first, last];
    while (least > 0 && includes(first, least - 1)) least--;
    while (most + 1 < rests.length && includes(first, most + 1)) most++;
    parts.push(and([within(split, least, most), rests[first]]));
  }
  if (own.size > MOST_REMEMBERED) own.clear();
  known.set(split, own.set(marks, or(parts)));
  return own.get(marks) as Condition;
}

function isSubset(marks: string, others: string): boolean {
  for (let leaf = 0; leaf < marks.length; leaf++) if (marks[leaf] > others[leaf]) return false;
  return true;
}

/** No bound is needed at either end of the possible values. */
function within({ test, branches }: NonNullable<Split>, first: number, last: number): Condition {
  return between(
    test,
    first > 0 ? branches[first].value : undefined,
    last < branches.length - 1 ? branches[last].value : undefined,
  );
}

export function between(test: Test, least: bigint | undefined, most: bigint | undefined): Condition {
  if ('summands' in test)
    return and([least === undefined ? TRUE : not(notAbove(test, least - 1n)), most === undefined ? TRUE : notAbove(test, most)]);
  const allows = (value: bigint): boolean => (least ?? value) <= value && value <= (most ?? value);
  return or([allows(0n) ? not(test) : FALSE, allows(1n) ? test : FALSE]);
}

const bounds = new WeakMap<Term, Map<bigint, Condition>>();

/** A term with cases is dear to compare, and the same few comparisons come up for every set of targets. */
function notAbove(term: Term, most: bigint): Condition {
  const own = bounds.get(term) ?? new Map<bigint, Condition>();
  if (!own.has(most)) bounds.set(term, own.set(most, atMost(term, constant(most))));
  return own.get(most) as Condition;
}
