/**
 * The moves of one side, with only one of those that a guard cannot tell apart.
 *
 * Two vectors of counts have the same *effect* if the guard agrees on them whatever is added to both. They do if they give
 * the same value to each linear form of counters in the guard, and if they differ by a period of a counter along which
 * the guard repeats. Equal effects stay equal when an agent is added, so a breadth-first search that adds one agent at a
 * time and skips known effects finds each effect, with the fewest agents. If it runs dry, more agents can do nothing new.
 */
import { abs, gcd, larger } from '../arithmetic/integers.js';
import { cycleOf, type Cycle } from '../arithmetic/periodic.js';
import type { Condition, Term } from '../arithmetic/syntax.js';
import { isConstant } from '../arithmetic/term.js';
import { atomsOf, factorsOf, operandsOf } from '../arithmetic/traverse.js';
import type { Counter } from '../arithmetic/variables.js';
import { TUNING } from '../tuning.js';
import type { ReducedGroup } from './question.js';

export interface Effect {
  /** Counts that have this effect, in the order of `counters`. */
  readonly counts: readonly bigint[];
  /** The last agent of a move that has it, and the rest of that move. Undefined if all idle. */
  readonly last: { readonly group: number; readonly action: number; readonly rest: Effect } | undefined;
  /** How many agents of the last agent's group that move uses. */
  readonly agents: number;
}

type Vector = readonly bigint[];

export class Effects {
  readonly counters: readonly Counter[];
  private readonly cycles: readonly (Cycle | undefined)[];
  /** They span the guard's forms. Undefined if those tell all counts apart. */
  private readonly forms: readonly Vector[] | undefined;

  /** The guard may be left out if the moves are so few that it is quicker to tell them all apart. */
  constructor(counters: readonly Counter[], guard?: Condition) {
    this.counters = counters;
    this.cycles = this.counters.map((id) => {
      const cycle = guard && cycleOf(guard, id);
      return cycle && cycle.from + cycle.period <= TUNING.enumeration.longestCycle ? cycle : undefined;
    });
    const basis = guard && basisOf(formsOf(guard, this.counters), this.counters.length);
    this.forms = basis && basis.length < this.counters.length ? basis : undefined;
  }

  /** Counts with the same key have the same effect. */
  keyOf(counts: Vector): string {
    return (this.forms?.map((form) => form.reduce((sum, times, i) => sum + times * counts[i], 0n)) ?? counts).join();
  }

  /** A number that the effects of these groups do not exceed. */
  most(groups: readonly ReducedGroup[]): number {
    const reach = this.counters.map(({ action }, i) => {
      const agents = groups.reduce((sum, group) => sum + (group.actions.includes(action) ? agentsIn(group) : 0), 0);
      const cycle = this.cycles[i];
      return cycle === undefined ? agents : Math.min(agents, Number(cycle.from + cycle.period) - 1);
    });
    const valuesOf = (form: Vector): number =>
      form.reduce((values, times, i) => values + (times === 0n ? 0 : Number(abs(times)) * reach[i]), 1);
    return Math.min(
      movesOf(groups),
      reach.reduce((product, most) => product * (most + 1), 1),
      this.forms?.reduce((product, form) => product * valuesOf(form), 1) ?? Infinity,
    );
  }

  /** Each effect of the groups. A size that is not a constant counts as no limit. */
  *of(groups: readonly ReducedGroup[]): Generator<Effect, void> {
    const found: Effect[] = [{ counts: this.counters.map(() => 0n), last: undefined, agents: 0 }];
    const seen = new Set([this.keyOf(found[0].counts)]);
    yield found[0];
    for (const [group, { actions }] of groups.entries()) {
      const places = this.counters.flatMap(({ action }, place) => (actions.includes(action) ? [place] : []));
      const limit = agentsIn(groups[group]);
      for (let [agents, start] = [1, 0]; agents <= limit && start < found.length; agents++) {
        for (const end = found.length; start < end; start++) {
          for (const place of places) {
            const counts = this.withOneMore(found[start].counts, place);
            if (seen.size === seen.add(this.keyOf(counts)).size) continue;
            found.push({ counts, last: { group, action: this.counters[place].action, rest: found[start] }, agents });
            yield found[found.length - 1];
          }
        }
      }
    }
  }

  private withOneMore(counts: Vector, place: number): Vector {
    const cycle = this.cycles[place];
    const more = counts[place] + 1n;
    return counts.with(place, cycle !== undefined && more === cycle.from + cycle.period ? cycle.from : more);
  }
}

/** How many moves the groups have, with no regard to any guard. */
export function movesOf(groups: readonly ReducedGroup[]): number {
  let moves = 1;
  for (const group of groups) for (let i = 1; i <= group.actions.length; i++) moves *= (agentsIn(group) + i) / i;
  return moves;
}

/** Groups with the same key have the same moves. */
export function keyOfGroups(groups: readonly ReducedGroup[]): string {
  return groups.map((group) => `${group.actions.join()}:${agentsIn(group)}`).join(';');
}

export function agentsIn({ size }: ReducedGroup): number {
  return size !== undefined && isConstant(size) ? Number(size.constant) : Infinity;
}

/** The counters that stand alone in each sum of the guard, as vectors. The guard reads counters in no other way. */
function* formsOf(guard: Condition, counters: readonly Counter[]): Generator<bigint[]> {
  const places = new Map(counters.map((id, place) => [id.key, place]));
  const sums = (form: Pick<Term, 'summands'>): Pick<Term, 'summands'>[] => [form, ...factorsOf(form).flatMap(operandsOf)];
  for (const form of new Map(atomsOf(guard).map((atom) => [atom.form.key, atom.form])).values()) {
    for (const { summands } of sums(form)) {
      const vector = counters.map(() => 0n);
      for (const { coefficient, factor } of summands)
        if (places.has(factor.key)) vector[places.get(factor.key) as number] = coefficient;
      yield vector;
    }
  }
}

/** By Gaussian elimination without fractions. */
function basisOf(vectors: Iterable<bigint[]>, width: number): Vector[] {
  const basis: { vector: Vector; pivot: number }[] = [];
  for (let rest of vectors) {
    for (const { vector, pivot } of basis) {
      const times = rest[pivot];
      if (times === 0n) continue;
      rest = rest.map((entry, i) => entry * vector[pivot] - times * vector[i]);
      const divisor = larger(rest.reduce(gcd), 1n);
      rest = rest.map((entry) => entry / divisor);
    }
    const pivot = rest.findIndex((entry) => entry !== 0n);
    if (pivot >= 0 && basis.push({ vector: rest, pivot }) === width) break;
  }
  return basis.map(({ vector }) => vector);
}
