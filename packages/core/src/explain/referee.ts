/**
 * What can follow a given move, read straight from the model's guards. It asks for a reply outright, unlike the
 * reductions that found the move, so it is a second opinion on every strategy and play that is shown.
 */
import { and, or } from '../arithmetic/condition.js';
import { total } from '../arithmetic/integers.js';
import type { Condition, Term } from '../arithmetic/syntax.js';
import { ZERO, constant, shift } from '../arithmetic/term.js';
import { variablesOf } from '../arithmetic/traverse.js';
import { Fresh, counter } from '../arithmetic/variables.js';
import { decide } from '../decide/eliminate.js';
import { smallestInTime } from '../decide/minimise.js';
import type { Context } from '../decide/solver.js';
import { guardAfter, moveFrom, moveVariables, type MoveVariables } from '../game/moves.js';
import type { Move } from '../game/question.js';
import type { DeterministicModel, Edge } from '../model/deterministic-model.js';

/** How many agents of each type a side has. Undefined stands for any number. */
export type Sizes = readonly (bigint | undefined)[];

export class Referee {
  /** Whether a reply exists, by the key of the condition on it. States of a family mostly repeat each other. */
  private readonly possible = new Map<string, boolean>();

  constructor(
    private readonly model: DeterministicModel,
    private readonly theirs: Sizes,
  ) {}

  /** The states to which some reply to our move leads. */
  async successors(state: number, ours: Move, context: Context): Promise<number[]> {
    const found = new Set<number>();
    for (const edge of this.model.edges[state]) {
      if (found.has(edge.target)) continue;
      await context.budget.pause();
      const { condition } = this.replies(state, ours, [edge]);
      const possible = this.possible.get(condition.key) ?? (await decide(condition, context)) !== undefined;
      this.possible.set(condition.key, possible);
      if (possible) found.add(edge.target);
    }
    return [...found];
  }

  /** The smallest reply to our move that fires one of these edges, if any does. */
  async replyAlong(state: number, ours: Move, edges: readonly Edge[], context: Context): Promise<Move | undefined> {
    const { condition, reply, squads } = this.replies(state, ours, edges);
    const some = await decide(condition, context);
    if (some === undefined) return undefined;
    const least = await smallestInTime(
      (also, turn) => decide(and([condition, also]), turn),
      some,
      reply.variables.flat(),
      context,
    );
    return moveFrom(least, reply, squads, squads.length);
  }

  /** The edge that fires when both sides have moved. */
  async fired(state: number, ours: Move, theirs: Move, context: Context): Promise<Edge> {
    for (const edge of this.model.edges[state]) {
      if ((await decide(guardAfter(edge.guard, countsOf(ours), countsOf(theirs)), context)) !== undefined) return edge;
    }
    throw new Error('No guard holds in a model that was found deterministic.');
  }

  /** Whether a move takes only available actions, with no more agents than its side has. */
  isLegal(state: number, move: Move, sizes: Sizes): boolean {
    const { available } = this.model.source.states[state];
    return move.every((taken, type) => {
      const size = sizes[type];
      return (
        [...taken].every(([action, agents]) => agents > 0n && available[type].includes(action)) &&
        (size === undefined || total(taken.values()) <= size)
      );
    });
  }

  private replies(
    state: number,
    ours: Move,
    edges: readonly Edge[],
  ): { condition: Condition; reply: MoveVariables; squads: { type: number; actions: number[] }[] } {
    const guard = or(edges.map((edge) => edge.guard));
    const counted = variablesOf(guard);
    const squads = this.model.source.states[state].available.map((actions, type) => {
      const size = this.theirs[type];
      return {
        type,
        actions: actions.filter((action) => counted.has(counter(action))),
        size: size === undefined ? undefined : constant(size),
      };
    });
    const reply = moveVariables(squads, new Fresh());
    return { condition: and([reply.legal, guardAfter(guard, countsOf(ours), reply.counts)]), reply, squads };
  }
}

function countsOf(move: Move): Map<number, Term> {
  const counts = new Map<number, Term>();
  for (const taken of move) for (const [action, agents] of taken) counts.set(action, shift(counts.get(action) ?? ZERO, agents));
  return counts;
}
