/**
 * Finds the values that a transition's updates can take, by reasoning over its guard. Updates that share no counter or
 * parameter are worked out apart, and each such group once, however many states have it.
 */
import { compare } from '../arithmetic/comparison.js';
import { and, conjunctsOf, not } from '../arithmetic/condition.js';
import { holds, valueAt } from '../arithmetic/evaluate.js';
import type { Condition, Term, Valuation, Variable } from '../arithmetic/syntax.js';
import { ONE, ZERO, choice, termKey, variable } from '../arithmetic/term.js';
import { hasQuantifier, termVariables, variablesOf } from '../arithmetic/traverse.js';
import { Fresh } from '../arithmetic/variables.js';
import { decide, isSatisfiable } from '../decide/eliminate.js';
import type { Context } from '../decide/solver.js';
import { between, leavesOf, type Split, type Test } from './split.js';

/** A value that depends on the round, and the range that it must stay in. */
export interface Unknown {
  readonly test: Test;
  readonly least: bigint;
  readonly most: bigint;
}

export type Outcomes =
  | { readonly kind: 'never' }
  | { readonly kind: 'split'; readonly split: Split }
  /** The unknown at `place` leaves its range under this condition, which can hold. */
  | { readonly kind: 'stray'; readonly place: number; readonly when: Condition }
  /** There are too many leaves, and this unknown has the most values. */
  | { readonly kind: 'too many'; readonly place: number };

interface Component {
  readonly conditions: Condition[];
  readonly places: number[];
  readonly variables: Set<Variable>;
}

export class Splitter {
  private readonly wholes = new Map<string, Outcomes>();
  private readonly groups = new Map<string, Outcomes>();

  constructor(
    private readonly assumption: Condition,
    private readonly mostLeaves: number,
  ) {}

  /** The outcomes if they need no further arithmetic, and else the work that makes that so. */
  outcomes(guard: Condition, unknowns: readonly Unknown[]): Outcomes | ((context: Context) => Promise<void>) {
    const key = keyOf([guard], unknowns);
    const known = this.wholes.get(key);
    if (known !== undefined) return known;
    const parts: { places: readonly number[]; outcomes: Outcomes }[] = [];
    for (const { conditions, places } of groupsOf([guard, this.assumption].flatMap(conjunctsOf), unknowns)) {
      const own = places.map((place) => unknowns[place]);
      const groupKey = keyOf(conditions, own);
      const outcomes = this.groups.get(groupKey);
      if (outcomes === undefined)
        return async (context) => void this.groups.set(groupKey, await this.solve(and(conditions), own, context));
      parts.push({ places, outcomes });
    }
    this.wholes.set(key, this.joined(parts));
    return this.wholes.get(key) as Outcomes;
  }

  private joined(parts: readonly { places: readonly number[]; outcomes: Outcomes }[]): Outcomes {
    if (parts.some(({ outcomes }) => outcomes.kind === 'never')) return { kind: 'never' };
    let [split, widest]: [Split, Split] = [undefined, undefined];
    for (const { places, outcomes } of parts.toReversed()) {
      if (outcomes.kind !== 'split') return 'place' in outcomes ? { ...outcomes, place: places[outcomes.place] } : outcomes;
      split = grafted(outcomes.split, places, split);
      if (split !== undefined && split.branches.length >= (widest?.branches.length ?? 0)) widest = split;
    }
    return widest !== undefined && leavesOf(split) > this.mostLeaves
      ? { kind: 'too many', place: widest.place }
      : { kind: 'split', split };
  }

  private async solve(condition: Condition, unknowns: readonly Unknown[], context: Context): Promise<Outcomes> {
    if (!(await isSatisfiable(condition, context))) return { kind: 'never' };
    for (const [place, { test, least, most }] of unknowns.entries()) {
      const when = not(between(test, least, most));
      if (await isSatisfiable(and([condition, when]), context)) return { kind: 'stray', place, when };
    }
    let leaves = 0;
    const grow = async (given: Condition, place: number): Promise<Split> => {
      if (place === unknowns.length) return void leaves++;
      const { test } = unknowns[place];
      const values = await valuesOf(unknowns[place], given, this.mostLeaves - leaves, context);
      if (leaves + values.length > this.mostLeaves) throw new TooMany(place);
      const branches: { value: bigint; rest: Split }[] = [];
      const isLast = place + 1 === unknowns.length;
      for (const value of values)
        branches.push({ value, rest: await grow(isLast ? given : and([given, between(test, value, value)]), place + 1) });
      return { test, place, branches, leaves: branches.reduce((sum, { rest }) => sum + leavesOf(rest), 0) };
    };
    try {
      return { kind: 'split', split: await grow(condition, 0) };
    } catch (error) {
      if (error instanceof TooMany) return { kind: 'too many', place: error.place };
      throw error;
    }
  }
}

class TooMany extends Error {
  constructor(readonly place: number) {
    super();
  }
}

/** In rising order. It stops once there are more than `enough`. */
async function valuesOf({ test, least, most }: Unknown, given: Condition, enough: number, context: Context): Promise<bigint[]> {
  const term: Term = 'summands' in test ? test : choice(test, ONE, ZERO);
  const result = new Fresh().integer();
  const defined = and([given, compare(variable(result), '==', term)]);
  const evaluable = !hasQuantifier(defined);
  const found = new Set<bigint>();
  // Most values lie one agent away from the last, and need no search.
  const walkFrom = (solution: Valuation): void => {
    for (const id of termVariables(term)) {
      for (const step of [1n, -1n]) {
        const point = new Map(solution);
        for (let at = (solution.get(id) ?? 0n) + step; at >= 0n && found.size <= enough; at += step) {
          point.set(id, at);
          if (!holds(given, point) || found.size === found.add(valueAt(term, point)).size) break;
        }
      }
    }
  };
  for (const gaps = [[least, most]]; gaps.length > 0 && found.size <= enough;) {
    await context.budget.pause();
    const [from, to] = gaps.pop() as [bigint, bigint];
    let inside = [...found].filter((value) => from <= value && value <= to);
    if (inside.length === 0) {
      const solution = await decide(and([evaluable ? given : defined, between(test, from, to)]), context);
      if (solution === undefined) continue;
      found.add(evaluable ? valueAt(term, solution) : (solution.get(result) ?? 0n));
      if (evaluable) walkFrom(solution);
      inside = [...found].filter((value) => from <= value && value <= to);
    }
    const ends = [from - 1n, ...inside.sort(rising), to + 1n];
    for (let i = 1; i < ends.length; i++) if (ends[i] - ends[i - 1] > 1n) gaps.push([ends[i - 1] + 1n, ends[i] - 1n]);
  }
  return [...found].sort(rising);
}

function rising(a: bigint, b: bigint): number {
  return a < b ? -1 : a > b ? 1 : 0;
}

/** The tree with its unknowns at these places, and `tail` at each leaf. */
function grafted(split: Split, places: readonly number[], tail: Split): Split {
  if (split === undefined) return tail;
  const branches = split.branches.map(({ value, rest }) => ({ value, rest: grafted(rest, places, tail) }));
  return { test: split.test, place: places[split.place], branches, leaves: split.leaves * leavesOf(tail) };
}

/** Conditions and unknowns belong together if a chain of shared variables joins them. */
function groupsOf(conditions: readonly Condition[], unknowns: readonly Unknown[]): Component[] {
  const singles: Component[] = [
    ...unknowns.map(({ test }, place) => ({
      conditions: [],
      places: [place],
      variables: 'summands' in test ? termVariables(test) : variablesOf(test),
    })),
    ...conditions.map((condition) => ({ conditions: [condition], places: [], variables: variablesOf(condition) })),
  ];
  let groups: Component[] = [];
  for (const single of singles) {
    const touches = ({ variables }: Component): boolean => [...single.variables].some((id) => variables.has(id));
    const members = [...groups.filter(touches), single];
    groups = groups.filter((group) => !members.includes(group));
    groups.push({
      conditions: members.flatMap((member) => member.conditions),
      places: members.flatMap(({ places }) => places).sort((a, b) => a - b),
      variables: new Set(members.flatMap(({ variables }) => [...variables])),
    });
  }
  return groups.sort((a, b) => (a.places.at(0) ?? -1) - (b.places.at(0) ?? -1));
}

function keyOf(conditions: readonly Condition[], unknowns: readonly Unknown[]): string {
  let key = conditions.map((condition) => condition.key).join('&');
  for (const { test, least, most } of unknowns) key += `|${least}:${most}:${'summands' in test ? termKey(test) : `?${test.key}`}`;
  return key;
}
