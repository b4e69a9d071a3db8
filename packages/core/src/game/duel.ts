/**
 * Answers a reduced question with quantifier-free queries only. We propose a move that meets all that is known, the
 * opponent looks for a reply, and the projection of that reply rules out every move that loses in the same way. Parts of
 * the guard that a reduction covers are known from the start, and often that is all of it.
 */
import { and, conjunctsOf, not } from '../arithmetic/condition.js';
import { valueAt } from '../arithmetic/evaluate.js';
import type { Condition, Term, Valuation, Variable } from '../arithmetic/syntax.js';
import { ZERO, constant, scale, sum, variable } from '../arithmetic/term.js';
import { substitute } from '../arithmetic/traverse.js';
import { Fresh } from '../arithmetic/variables.js';
import { exposing, withoutQuantifiers } from '../decide/eliminate.js';
import { project } from '../decide/projection.js';
import { satisfy } from '../decide/satisfy.js';
import type { Context } from '../decide/solver.js';
import { guardAfter, moveVariables, type MoveVariables } from './moves.js';
import type { Reduced } from './question.js';
import { raysOf, type Rays } from './rays.js';
import { Survival, threatening } from './survival.js';

export class Duel {
  private constructor(
    private readonly question: Reduced,
    private readonly move: MoveVariables,
    private readonly fresh: Fresh,
    /** Every winning move meets these. */
    private readonly known: Condition[],
    /** The reply beats the move, in a part of the guard that is not known. */
    private readonly beaten: ReturnType<typeof exposing> | undefined,
  ) {}

  static async start(question: Reduced, move: MoveVariables, context: Context): Promise<Duel> {
    const fresh = new Fresh([...move.variables.flat(), ...question.growing]);
    const survival = new Survival(move.counts, fresh, context);
    const known = [move.legal];
    const open: Condition[] = [];
    for (const part of conjunctsOf(await withoutQuantifiers(question.guard, context))) {
      const survives = await survival.byReduction(part, question.theirs);
      if (survives === undefined) open.push(part);
      // The opponent may always idle.
      known.push(survives ?? guardAfter(part, move.counts));
    }
    if (open.length === 0) return new Duel(question, move, fresh, known, undefined);
    const reply = moveVariables(threatening(and(open), question.theirs), fresh);
    const beaten = exposing(reply.variables.flat(), and([reply.legal, not(guardAfter(and(open), move.counts, reply.counts))]));
    return new Duel(question, move, new Fresh([fresh.natural(), ...beaten.dropped]), known, beaten);
  }

  /** A winning move that also meets a condition, or undefined if there is none. What it learns outlasts a lost turn. */
  async win(also: Condition, context: Context): Promise<Valuation | undefined> {
    for (;;) {
      const rays = raysOf(and([...this.known, also]), this.question, this.move, this.fresh);
      const proposal = await satisfy(rays.condition, context);
      if (proposal === undefined || this.beaten === undefined) return proposal;
      const defeat = await this.defeatOf(proposal, rays, this.beaten.condition, context);
      if (defeat === undefined) return proposal;
      this.known.push(not(project(this.beaten.condition, this.beaten.dropped, defeat)));
      await context.budget.pause();
    }
  }

  /** A move somewhere along the proposed rays, with a reply that beats it. */
  private async defeatOf(proposal: Valuation, { directions }: Rays, beaten: Condition, context: Context): Promise<Valuation | undefined> {
    const steps = directions.map(() => variable(this.fresh.natural()));
    const along = (id: Variable): Term =>
      sum([constant(proposal.get(id) ?? 0n), ...directions.map((direction, i) => scale(valueAt(direction.get(id) ?? ZERO, proposal), steps[i]))]);
    const proposed = new Map([...this.move.variables.flat(), ...this.question.growing].map((id) => [id, along(id)]));
    const reply = await satisfy(substitute(beaten, (id) => proposed.get(id)), context);
    return reply && new Map([...reply, ...[...proposed].map(([id, term]) => [id, valueAt(term, reply)] as const)]);
  }
}
