/** A model whose guards select exactly one successor everywhere. Only `checkDeterminism` makes one. */
import { FALSE, TRUE, and, not, or } from '../arithmetic/condition.js';
import type { Condition, Valuation } from '../arithmetic/syntax.js';
import { fixing, substitute } from '../arithmetic/traverse.js';
import type { Model } from './model.js';

/** A transition that can fire. */
export interface Edge {
  readonly target: number;
  readonly guard: Condition;
  readonly otherwise: boolean;
  readonly text: string;
  readonly site: number;
}

export class DeterministicModel {
  readonly predecessors: readonly (readonly number[])[];

  /** `edges` is by state. */
  constructor(
    readonly source: Model,
    readonly edges: readonly (readonly Edge[])[],
  ) {
    const predecessors = edges.map((): number[] => []);
    edges.forEach((outgoing, state) => {
      for (const { target } of outgoing) if (predecessors[target].at(-1) !== state) predecessors[target].push(state);
    });
    this.predecessors = predecessors;
  }

  get size(): number {
    return this.edges.length;
  }

  /** The ordinary model that this one stands for at some values of its parameters, which meet the assumption. */
  at(values: Valuation): DeterministicModel {
    if (values.size === 0) return this;
    const guards = new Map<Condition, Condition>();
    const put = (guard: Condition): Condition =>
      guards.get(guard) ?? (guards.set(guard, substitute(guard, fixing(values))).get(guard) as Condition);
    const edges = this.edges.map((outgoing) =>
      outgoing.map((edge) => ({ ...edge, guard: put(edge.guard) })).filter(({ guard }) => guard !== FALSE),
    );
    return new DeterministicModel(this.source, edges);
  }

  /**
   * When the next state is in a target set. By determinism that is both "some guard into it holds" and "no guard out of
   * it holds", so this takes the simpler one, which never spells out an `otherwise`.
   */
  guardInto(state: number, isTarget: (state: number) => boolean): Condition {
    const inside: Edge[] = [];
    const outside: Edge[] = [];
    for (const edge of this.edges[state]) (isTarget(edge.target) ? inside : outside).push(edge);
    if (inside.length === 0 || outside.length === 0) return inside.length === 0 ? FALSE : TRUE;
    return weightOf(inside) < weightOf(outside)
      ? or(inside.map(({ guard }) => guard))
      : and(outside.map(({ guard }) => not(guard)));
  }

  /** For each state, the fewest steps to one that is a goal, or `Infinity`. */
  distancesTo(isGoal: (state: number) => boolean): number[] {
    return distances(
      this.edges.map((_, state) => isGoal(state)),
      (state) => this.predecessors[state],
    );
  }

  /** For each state, the fewest steps from one that is a start, or `Infinity`. */
  distancesFrom(isStart: (state: number) => boolean): number[] {
    return distances(
      this.edges.map((_, state) => isStart(state)),
      (state) => this.edges[state].map(({ target }) => target),
    );
  }

  unreachable(): number[] {
    return this.distancesFrom((state) => state === this.source.initial).flatMap((count, state) =>
      count === Infinity ? [state] : [],
    );
  }
}

function weightOf(edges: readonly Edge[]): number {
  return edges.reduce((weight, { guard, otherwise }) => weight + (otherwise ? Infinity : guard.size), 0);
}

/** Breadth first. */
export function distances(isStart: readonly boolean[], neighbours: (state: number) => readonly number[]): number[] {
  const steps = isStart.map((start) => (start ? 0 : Infinity));
  const queue = steps.flatMap((count, state) => (count === 0 ? [state] : []));
  for (const state of queue) {
    for (const next of neighbours(state)) {
      if (steps[next] !== Infinity) continue;
      steps[next] = steps[state] + 1;
      queue.push(next);
    }
  }
  return steps;
}
