/**
 * What can follow a given move, read straight from the model's guards. It asks for a reply outright, unlike the
 * reductions that found the move, so it is a second opinion on every strategy and play that is shown.
 */
import { TRUE, and, not, or } from '../arithmetic/condition.js';
import type { Condition, Term } from '../arithmetic/syntax.js';
import { variablesOf } from '../arithmetic/traverse.js';
import { Fresh, counter } from '../arithmetic/variables.js';
import { leastPassing } from '../checking/optimum.js';
import { attempt } from '../decide/budget.js';
import { decide, isSatisfiable } from '../decide/eliminate.js';
import { smallestInTime } from '../decide/minimise.js';
import type { Context } from '../decide/solver.js';
import { isLegal, type LinearMove } from '../game/linear-move.js';
import { countsOf, guardAfter, moveFrom, moveVariables, type MoveVariables } from '../game/moves.js';
import type { Move } from '../game/question.js';
import type { DeterministicModel, Edge } from '../model/deterministic-model.js';
import { canLoosen, loosened } from './closeness.js';

/** How many agents of each type a side has. Undefined stands for any number. */
export type Sizes = readonly (Term | undefined)[];

/** Past this, any reply will do in place of the closest. */
const CLOSEST_EFFORT = 5000;
/** Each conjunct of a wish costs a query. */
const MOST_PARTS = 12;

export class Referee {
  /** Whether a reply exists, by the key of the condition on it. States of a family mostly repeat each other. */
  private readonly possible = new Map<string, boolean>();

  /** `replying` is the side that moves second. With parameters, what is said holds for all their values in `domain`. */
  constructor(
    private readonly model: DeterministicModel,
    private readonly replying: Sizes,
    private readonly domain: Condition = TRUE,
  ) {}

  /** The states to which some reply to a move leads. */
  async successors(state: number, move: Move | LinearMove, context: Context): Promise<number[]> {
    const found = new Set<number>();
    for (const edge of this.model.edges[state]) {
      if (found.has(edge.target)) continue;
      await context.budget.pause();
      const { condition } = this.replies(state, move, edge.guard);
      const possible = this.possible.get(condition.key) ?? (await isSatisfiable(condition, context));
      this.possible.set(condition.key, possible);
      if (possible) found.add(edge.target);
    }
    return [...found];
  }

  /** A reply that fires one of these edges, if any does. Of those that come closest to `wish`, and grant what they can of it, it is the smallest. */
  async replyAlong(
    state: number,
    move: Move,
    edges: readonly Edge[],
    wish: Condition,
    context: Context,
  ): Promise<Move | undefined> {
    const { condition, reply, groups } = this.replies(state, move, or(edges.map(({ guard }) => guard)), wish);
    if (!(await isSatisfiable(condition, context))) return undefined;
    const within = (slack: bigint): Condition =>
      and([condition, guardAfter(loosened(wish, slack), countsOf(move), reply.counts)]);
    const slack = canLoosen(wish)
      ? await attempt(context.budget, CLOSEST_EFFORT, (budget) =>
          leastPassing((tried) => isSatisfiable(within(tried), { ...context, budget })),
        )
      : undefined;
    let closest = slack === undefined ? condition : within(slack.value);
    for (const part of slack?.value && wish.kind === 'and' ? wish.parts.slice(0, MOST_PARTS) : []) {
      const closer = and([closest, guardAfter(part, countsOf(move), reply.counts)]);
      const found = await attempt(context.budget, CLOSEST_EFFORT / MOST_PARTS, (budget) =>
        isSatisfiable(closer, { ...context, budget }),
      );
      if (found?.value) closest = closer;
    }
    const some = await decide(closest, context);
    const least =
      some && (await smallestInTime((also, turn) => decide(and([closest, also]), turn), some, reply.variables.flat(), context));
    return least && moveFrom(least, reply, groups, groups.length);
  }

  /** The edge that fires when both sides have moved. */
  async fired(state: number, ours: Move, theirs: Move, context: Context): Promise<Edge> {
    for (const edge of this.model.edges[state]) {
      if ((await decide(guardAfter(edge.guard, countsOf(ours), countsOf(theirs)), context)) !== undefined) return edge;
    }
    throw new Error('No guard holds in a model that was found deterministic.');
  }

  /** Whether a move takes only available actions, with no more agents than its side has. */
  async isLegal(state: number, move: Move | LinearMove, sizes: Sizes, context: Context): Promise<boolean> {
    const { available } = this.model.source.states[state];
    if (!move.every((taken, type) => [...taken.keys()].every((action) => available[type].includes(action)))) return false;
    const terms = move.map((taken) => countsOf([taken]));
    return !(await isSatisfiable(and([this.domain, not(isLegal(terms, sizes))]), context));
  }

  /** The replies that satisfy `guard`. They may take the actions that it or `wish` counts. */
  private replies(
    state: number,
    move: Move | LinearMove,
    guard: Condition,
    wish: Condition = TRUE,
  ): { condition: Condition; reply: MoveVariables; groups: { type: number; actions: number[] }[] } {
    const counted = variablesOf(wish, variablesOf(guard));
    const groups = this.model.source.states[state].available.map((actions, type) => ({
      type,
      actions: actions.filter((action) => counted.has(counter(action))),
      size: this.replying[type],
    }));
    const reply = moveVariables(groups, new Fresh());
    return { condition: and([this.domain, reply.legal, guardAfter(guard, countsOf(move), reply.counts)]), reply, groups };
  }
}
