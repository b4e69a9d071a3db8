/**
 * Tries every move against every reply, up to their effects. No guard is too awkward for that.
 *
 * The replies must have finitely many effects. If the opponent's size is unlimited or growing, some size then has them all,
 * and larger ones pose the same question, so the order of quantifiers does not matter. Our moves come with the fewest agents
 * first. If they have no end, a win is still found, and a loss is left to another method. If one group of ours has an
 * action that can only help, agents that would idle do no worse to take it, so only the other actions are enumerated.
 */
import { signsOf } from '../arithmetic/monotone.js';
import type { Valuation, Variable } from '../arithmetic/syntax.js';
import { hasQuantifier, variablesOf } from '../arithmetic/traverse.js';
import { counter, isCounter } from '../arithmetic/variables.js';
import { GAVE_UP, type Budget } from '../decide/budget.js';
import { isTrueAt } from '../decide/eliminate.js';
import { Lookup } from '../decide/lookup.js';
import type { Context } from '../decide/solver.js';
import { TUNING } from '../tuning.js';
import { Effects, agentsIn, keyOfGroups, type Effect } from './effects.js';
import type { MoveVariables } from './moves.js';
import type { Reduced, ReducedGroup } from './question.js';

type Counts = Effect['counts'];

const { mostMoves } = TUNING.enumeration;
const { stepsPerNodeBuilt } = TUNING.budget;
/** Reading the clock costs as much as a short evaluation. */
const BETWEEN_CHECKS = 64;
const VAST = 2 ** 50;

/** How far the search through our moves has come. */
interface Cursor {
  readonly moves: Iterator<Effect, void>;
  /** Every move before this one is beaten. This one beats the first `survived` replies. Undefined after the last move. */
  move: Effect | undefined;
  survived: number;
  tried: number;
  /** If there is one, the action that all of the group's other agents take, and how many the group has. */
  readonly spare: { readonly action: number; readonly size: number } | undefined;
}

/** Whether any winning move will do, or one with the fewest agents is wanted, in so far as there is only one group. */
export type Wanted = 'any' | 'least';

/** It keeps its place when a turn ends. With one group of ours, it also serves the same question with any other size of that. */
export class Enumeration {
  hasAnswered = false;
  private readonly effects: Effects;
  private readonly lookup: Lookup | undefined;
  /** An action of our only group that cannot hurt. */
  private readonly harmless: number | undefined;
  /** For a guard with quantifiers, which costs a query at each point: its truth, by effect. */
  private readonly truths = new Map<string, boolean>();
  private readonly replies: Effect[] = [];
  private readonly moreReplies: Iterator<Effect, void>;
  private readonly killers: Effect[] = [];
  private readonly point = new Map<Variable, bigint>();
  private cursor: Cursor | undefined;

  constructor(private readonly question: Reduced) {
    const { guard, ours, theirs } = question;
    this.effects = new Effects([...variablesOf(guard)].filter(isCounter), guard);
    this.lookup = hasQuantifier(guard) ? undefined : new Lookup(guard);
    const { helps, hurts } = signsOf(guard);
    const isHarmless = (action: number): boolean => helps.has(counter(action)) && !hurts.has(counter(action));
    this.harmless = ours.length === 1 ? ours[0].actions.find(isHarmless) : undefined;
    this.moreReplies = this.effects.of(theirs);
  }

  /** Questions with the same key can share one enumeration. */
  static keyOf({ guard, ours, theirs }: Reduced): string {
    return `${ours.length === 1 ? ours[0].actions.join() : keyOfGroups(ours)}|${keyOfGroups(theirs)}|${guard.key}`;
  }

  /** A winning move of these groups, or undefined if they have none. */
  async win(
    ours: readonly ReducedGroup[],
    variables: MoveVariables,
    wanted: Wanted,
    context: Context,
  ): Promise<Valuation | undefined | typeof GAVE_UP> {
    const { budget } = context;
    if (!(this.effects.most(this.question.theirs) <= mostMoves)) return GAVE_UP;
    for (let next = this.moreReplies.next(); !next.done; next = this.moreReplies.next()) {
      this.replies.push(next.value);
      budget.check(this.stepsPerEffect);
    }
    const limit = ours.length === 1 ? agentsIn(ours[0]) : Infinity;
    // Where there is no end in sight, a vast team stands in for an unlimited one. Only its wins mean anything.
    const standsIn = limit === Infinity && this.effects.most(ours) > mostMoves;
    const size = standsIn ? VAST : limit;
    const cursor = this.cursorFor(ours, wanted === 'any' && Number.isSafeInteger(size) ? this.harmless : undefined, size);
    // Checks may overlap in time, and a cursor can serve only one of them at once.
    this.cursor = undefined;
    const found = await this.advance(cursor, limit, context).finally(() => (this.cursor = cursor));
    if (found === GAVE_UP || (found === undefined && standsIn && cursor.spare !== undefined)) return GAVE_UP;
    this.hasAnswered = true;
    return found && valuationOf(found, cursor, ours, variables);
  }

  private get stepsPerEffect(): number {
    return (this.effects.counters.length + 1) * stepsPerNodeBuilt;
  }

  /** To the first move of at most `limit` agents that wins. */
  private async advance(cursor: Cursor, limit: number, context: Context): Promise<Effect | undefined | typeof GAVE_UP> {
    const { budget } = context;
    while (cursor.move !== undefined && cursor.move.agents <= limit) {
      if (cursor.tried > mostMoves) return GAVE_UP;
      const counts = this.countsOf(cursor.move, cursor);
      if (!(this.lookup ? this.isBeaten(counts, cursor, this.lookup, budget) : await this.isRefuted(counts, cursor, context)))
        return cursor.move;
      cursor.move = cursor.moves.next().value ?? undefined;
      cursor.survived = 0;
      budget.spend(this.stepsPerEffect);
      if (++cursor.tried % BETWEEN_CHECKS === 0) await budget.pause();
    }
    return undefined;
  }

  /** The last one, if the moves that it has passed are still beaten. */
  private cursorFor(ours: readonly ReducedGroup[], action: number | undefined, size: number): Cursor {
    const spare = action === undefined ? undefined : { action, size };
    if (this.cursor !== undefined && this.cursor.spare?.size === spare?.size) return this.cursor;
    const moves = this.effects.of(
      ours.length === 1 ? [{ actions: ours[0].actions.filter((other) => other !== action), size: undefined }] : ours,
    );
    return { moves, move: moves.next().value ?? undefined, survived: 0, tried: 0, spare };
  }

  private countsOf({ counts, agents }: Effect, { spare }: Cursor): Counts {
    if (spare === undefined) return counts;
    return counts.with(this.effects.counters.indexOf(counter(spare.action)), BigInt(spare.size - agents));
  }

  private isBeaten(move: Counts, cursor: Cursor, lookup: Lookup, budget: Budget): boolean {
    const { replies, killers } = this;
    const beats = (reply: Effect): boolean => !lookup.holds(this.pointOf(move, reply), budget);
    if (killers.some(beats)) return true;
    // The replies with the most agents are the likeliest to win.
    for (; cursor.survived < replies.length; cursor.survived++) {
      if (cursor.survived % BETWEEN_CHECKS === BETWEEN_CHECKS - 1) budget.check();
      const reply = replies[replies.length - 1 - cursor.survived];
      if (!beats(reply)) continue;
      if (killers.unshift(reply) > TUNING.enumeration.killers) killers.pop();
      return true;
    }
    return false;
  }

  private async isRefuted(move: Counts, cursor: Cursor, context: Context): Promise<boolean> {
    for (; cursor.survived < this.replies.length; cursor.survived++) {
      await context.budget.pause();
      const point = new Map(this.pointOf(move, this.replies[cursor.survived]));
      const key = this.effects.keyOf([...point.values()]);
      if (!this.truths.has(key)) this.truths.set(key, await isTrueAt(this.question.guard, point, context));
      if (this.truths.get(key) === false) return true;
    }
    return false;
  }

  /** The next call overwrites it. */
  private pointOf(move: Counts, reply: Effect): Valuation {
    this.effects.counters.forEach((id, i) => this.point.set(id, move[i] + reply.counts[i]));
    return this.point;
  }
}

function valuationOf(move: Effect, { spare }: Cursor, ours: readonly ReducedGroup[], { variables }: MoveVariables): Valuation {
  const values = new Map<Variable, bigint>();
  const place = (group: number, action: number, agents: bigint): void => {
    const id = variables[group][ours[group].actions.indexOf(action)];
    values.set(id, (values.get(id) ?? 0n) + agents);
  };
  for (let { last } = move; last !== undefined; last = last.rest.last) place(last.group, last.action, 1n);
  if (spare !== undefined) place(0, spare.action, BigInt(spare.size - move.agents));
  return values;
}
