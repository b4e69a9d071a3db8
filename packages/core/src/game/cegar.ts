/**
 * Counterexample-guided ∃∀ solving (CEGAR, with model-based projection), by quantifier-free queries only.
 *
 * We propose a move that meets all that is known, the
 * opponent looks for a reply, and the projection of that reply rules out every move that loses in the same way. Parts of
 * the guard that a reduction covers are known from the start, and often that is all of it.
 */
import { and, conjunctsOf, not } from '../arithmetic/condition.js';
import { valueAt } from '../arithmetic/evaluate.js';
import type { Condition, Term, Valuation, Variable } from '../arithmetic/syntax.js';
import { ZERO, constant, scale, sum, variable } from '../arithmetic/term.js';
import { substitute, substituteTerm, variablesOf } from '../arithmetic/traverse.js';
import { Fresh, isParameter } from '../arithmetic/variables.js';
import { exposing, withoutQuantifiers } from '../decide/eliminate.js';
import { project } from '../decide/projection.js';
import { asHoles, joinRanges } from '../decide/ranges.js';
import type { RunCache } from '../decide/run-cache.js';
import { satisfy } from '../decide/satisfy.js';
import type { Context } from '../decide/solver.js';
import { TUNING } from '../tuning.js';
import { guardAfter, moveVariables, type MoveVariables } from './moves.js';
import type { Reduced } from './question.js';
import { raysOf, type Rays } from './rays.js';
import { ReplyEliminator, threatening } from './reply-eliminator.js';

/**
 * For a condition that says "this reply beats that move", by its key: what a move must meet for no reply to beat it.
 * The opponent's sizes are variables in both, so a search for a threshold learns each refinement once.
 */
export type Refinements = RunCache<Condition[]>;

/** The part of the guard that no reduction covers. */
interface Opponent {
  /** The reply, whose variables are `dropped`, beats the move. */
  readonly condition: Condition;
  readonly dropped: ReadonlySet<Variable>;
  /** What the variables for their sizes are in this question. */
  readonly sizes: ReadonlyMap<Variable, Term>;
  readonly refinements: Condition[];
}

export class Cegar {
  private refinementsKnown = 0;

  private constructor(
    private readonly question: Reduced,
    private readonly move: MoveVariables,
    private readonly fresh: Fresh,
    /** Every winning move meets these. */
    private readonly known: Condition[],
    private readonly opponent: Opponent | undefined,
  ) {}

  static async start(question: Reduced, move: MoveVariables, memory: Refinements, context: Context): Promise<Cegar> {
    const fresh = new Fresh([...move.variables.flat(), ...question.growing]);
    const eliminator = new ReplyEliminator(move.counts, fresh, context);
    const known = [move.legal];
    const open: Condition[] = [];
    for (const part of conjunctsOf(asHoles(await withoutQuantifiers(question.guard, context)))) {
      const survives = await eliminator.byReduction(part, question.theirs);
      if (survives === undefined) open.push(part);
      // The opponent may always idle.
      known.push(survives ?? guardAfter(part, move.counts));
    }
    if (open.length === 0) return new Cegar(question, move, fresh, known, undefined);

    const sizes = new Map<Variable, Term>();
    const groups = threatening(and(open), question.theirs).map(({ actions, size }) => {
      const id = fresh.natural();
      if (size !== undefined) sizes.set(id, size);
      return { actions, size: size && variable(id) };
    });
    const reply = moveVariables(groups, fresh);
    const { condition, dropped } = exposing(
      reply.variables.flat(),
      and([reply.legal, not(guardAfter(and(open), move.counts, reply.counts))]),
    );
    const key = `${[...dropped].map((id) => id.key).join()}|${condition.key}`;
    const refinements = memory.get(key) ?? memory.set(key, []);
    return new Cegar(question, move, new Fresh([fresh.natural(), ...dropped]), known, { condition, dropped, sizes, refinements });
  }

  /** False if the reductions cover the whole guard, so that the first proposal wins. */
  get needsReplies(): boolean {
    return this.opponent !== undefined;
  }

  /**
   * A winning move that also meets a condition, or undefined if there is none. What it learns outlasts a lost turn.
   * The value of any parameter is chosen with the move.
   */
  async win(also: Condition, context: Context): Promise<Valuation | undefined> {
    const { opponent } = this;
    for (;;) {
      for (const refinement of opponent?.refinements.slice(this.refinementsKnown) ?? [])
        this.known.push(substitute(refinement, (id) => opponent?.sizes.get(id)));
      this.refinementsKnown = opponent?.refinements.length ?? 0;
      const rays = raysOf(joinRanges(and([...this.known, also])), this.question, this.move, this.fresh);
      const proposal = await satisfy(rays.condition, context);
      if (proposal === undefined || opponent === undefined) return proposal;
      const defeat = await this.defeatOf(proposal, rays, opponent, context);
      if (defeat === undefined) return proposal;
      const thorough = opponent.refinements.length >= TUNING.question.hastyRefinements;
      opponent.refinements.push(not(project(opponent.condition, opponent.dropped, defeat, context.budget, thorough)));
      await context.budget.pause(2 * opponent.condition.size * TUNING.budget.stepsPerNodeBuilt);
    }
  }

  /** A move somewhere along the proposed rays, with a reply that beats it. */
  private async defeatOf(
    proposal: Valuation,
    { directions }: Rays,
    { condition, sizes }: Opponent,
    context: Context,
  ): Promise<Valuation | undefined> {
    const steps = directions.map(() => variable(this.fresh.natural()));
    const along = (id: Variable): Term =>
      sum([
        constant(proposal.get(id) ?? 0n),
        ...directions.map((direction, i) => scale(valueAt(direction.get(id) ?? ZERO, proposal), steps[i])),
      ]);
    const chosen = [...this.move.variables.flat(), ...[...variablesOf(condition)].filter(isParameter)];
    const proposed = new Map(chosen.map((id) => [id, along(id)]));
    for (const [id, size] of sizes) proposed.set(id, substituteTerm(size, along));
    const reply = await satisfy(
      substitute(condition, (id) => proposed.get(id)),
      context,
    );
    return reply && new Map([...reply, ...[...proposed].map(([id, term]) => [id, valueAt(term, reply)] as const)]);
  }
}
