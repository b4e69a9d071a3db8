/**
 * A model whose guards select exactly one successor everywhere, so that its edges give the paper's transition function
 * (Definition 6). Only `checkDeterminism` makes one.
 */
import { FALSE, TRUE, and, not, or } from '../arithmetic/condition.js';
import type { Condition, Valuation } from '../arithmetic/syntax.js';
import { fixing, substituting } from '../arithmetic/traverse.js';
import type { Fork, Model } from './model.js';
import { leadingTo, leadingToLeaf } from './split.js';

/** A transition that can fire. */
export interface Edge {
  readonly target: number;
  readonly guard: Condition;
  readonly otherwise: boolean;
  readonly text: string;
  readonly site: number;
}

/** A transition that can fire, and whose target depends on the round. */
export interface Forking extends Omit<Edge, 'target'> {
  readonly fork: Fork;
}

export type Exit = Edge | Forking;

/** One leaf of a fork. Most are never asked for their guard. */
class Branch implements Edge {
  readonly otherwise = false;

  constructor(
    private readonly whole: Forking,
    private readonly leaf: number,
    readonly target: number,
    private readonly put: (guard: Condition) => Condition,
  ) {}

  get guard(): Condition {
    return this.put(and([this.whole.guard, leadingToLeaf(this.whole.fork.split, this.leaf)]));
  }

  get text(): string {
    return this.whole.text;
  }

  get site(): number {
    return this.whole.site;
  }
}

export class DeterministicModel {
  /** By state. */
  readonly edges: readonly (readonly Edge[])[];
  readonly predecessors: readonly (readonly number[])[];

  /** `exits` is by state. `put` gives parameters their values in the guard of a fork. */
  constructor(
    readonly source: Model,
    readonly exits: readonly (readonly Exit[])[],
    private readonly put: (guard: Condition) => Condition = (guard) => guard,
  ) {
    const edgesOf = (exit: Exit): Edge | Edge[] =>
      'fork' in exit ? exit.fork.targets.map((target, leaf) => new Branch(exit, leaf, target, put)) : exit;
    this.edges = exits.map((own) => (own.some((exit) => 'fork' in exit) ? own.flatMap(edgesOf) : (own as readonly Edge[])));
    const predecessors = exits.map((): number[] => []);
    this.edges.forEach((outgoing, state) => {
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
    const put = substituting(fixing(values));
    const exits = this.exits.map((own) =>
      own.map((exit) => ({ ...exit, guard: put(exit.guard) })).filter(({ guard }) => guard !== FALSE),
    );
    return new DeterministicModel(this.source, exits, put);
  }

  /**
   * When the next state is in a target set. By determinism that is both "some guard into it holds" and "no guard out of
   * it holds", so this takes the simpler one, which never spells out an `otherwise`. The first is the guard inside `PrF`
   * (Definition 14).
   */
  guardInto(state: number, isTarget: (state: number) => boolean): Condition {
    const inside: Exit[] = [];
    const outside: Exit[] = [];
    for (const exit of this.exits[state]) {
      if (!('fork' in exit)) {
        (isTarget(exit.target) ? inside : outside).push(exit);
        continue;
      }
      const chosen = this.put(leadingTo(exit.fork.split, (leaf) => isTarget(exit.fork.targets[leaf])));
      if (this.exits[state].length === 1) return chosen;
      if (chosen !== FALSE) inside.push({ ...exit, guard: and([exit.guard, chosen]) });
      if (chosen !== TRUE) outside.push({ ...exit, guard: and([exit.guard, not(chosen)]) });
    }
    if (inside.length === 0 || outside.length === 0) return inside.length === 0 ? FALSE : TRUE;
    return weightOf(inside) < weightOf(outside) || (weightOf(outside) === Infinity && inside.some((exit) => 'fork' in exit))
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

function weightOf(edges: readonly Exit[]): number {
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
