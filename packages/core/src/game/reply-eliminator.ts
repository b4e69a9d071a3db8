/** Removes the opponent from a question: the condition on our move under which a guard survives every reply. */
import { and, not, or, threshold } from '../arithmetic/condition.js';
import { signsOf } from '../arithmetic/monotone.js';
import type { Condition, Junction, Term, Threshold } from '../arithmetic/syntax.js';
import { isLinear, variablesOf } from '../arithmetic/traverse.js';
import { counter, type Fresh } from '../arithmetic/variables.js';
import { eliminate } from '../decide/eliminate.js';
import type { Context } from '../decide/solver.js';
import { guardAfter, moveVariables } from './moves.js';
import type { ReducedGroup } from './question.js';
import { convexAtomSurvives, linearAtomSurvives } from './reductions/conjunction.js';
import { byScores } from './reductions/scores.js';
import { enoughSurvive, separate, type Part } from './reductions/separable.js';

/** The conditions that it gives may have new variables, and hold for some values of those exactly if the guard survives. */
export class ReplyEliminator {
  /** `counts` is our move. Guards have no quantifiers. */
  constructor(
    private readonly counts: ReadonlyMap<number, Term>,
    private readonly fresh: Fresh,
    private readonly context: Context,
  ) {}

  /** By a reduction if one applies, else by eliminating the reply. */
  async of(guard: Condition, theirs: readonly ReducedGroup[]): Promise<Condition> {
    if (guard.kind === 'and') return and(await this.each(guard.parts, theirs));
    return (await this.byReduction(guard, theirs)) ?? this.byElimination(guard, theirs);
  }

  /** Undefined if no reduction applies to the guard, which is not a conjunction, as a whole. */
  async byReduction(guard: Condition, all: readonly ReducedGroup[]): Promise<Condition | undefined> {
    if (guard.kind === 'atom' && guard.form.linear) return linearAtomSurvives(guard, this.counts, all);
    const theirs = threatening(guard, all);
    if (theirs.length === 0) return guardAfter(guard, this.counts);
    if (guard.kind === 'atom') return convexAtomSurvives(guard, this.counts, theirs);
    if (guard.kind !== 'or' && guard.kind !== 'threshold') return undefined;
    const parts = separate(guard, theirs);
    if (parts !== undefined) return this.ofSeparable(guard, parts, theirs);
    // A hole in one counter's range, such as `x != 5`, has a single projection, so there is no point in waiting for it.
    const isHole = guard.parts.length === 2 && isLinear(guard) && variablesOf(guard).size === 1;
    return isHole ? this.byElimination(guard, theirs) : undefined;
  }

  private async byElimination(guard: Condition, theirs: readonly ReducedGroup[]): Promise<Condition> {
    const groups = threatening(guard, theirs);
    const scores = guard.kind === 'atom' ? byScores(guard, this.counts, groups, this.fresh) : undefined;
    if (scores !== undefined) return and([scores.ours, await this.byElimination(scores.theirs, groups)]);
    const reply = moveVariables(groups, this.fresh);
    const beaten = and([reply.legal, not(guardAfter(guard, this.counts, reply.counts))]);
    return not(await eliminate(reply.variables.flat(), beaten, this.context));
  }

  private async ofSeparable(
    guard: Junction | Threshold,
    parts: readonly Part[],
    theirs: readonly ReducedGroup[],
  ): Promise<Condition | undefined> {
    const attacked = (group: ReducedGroup): number =>
      parts.filter(({ threats }) => group.actions.some((action) => threats.has(action))).length;
    if (theirs.every((group) => group.size === undefined || attacked(group) <= 1)) {
      // No group has to divide its agents, so each part stands or falls alone.
      const each = await this.each(
        parts.map((part) => part.guard),
        theirs,
      );
      return guard.kind === 'threshold' ? threshold(each, guard.weights, guard.bound) : or(each);
    }
    // With several groups a part has no single cost, and with unequal weights the cheapest parts need not be the best.
    const [{ actions, size }] = theirs;
    if (theirs.length > 1 || size === undefined) return undefined;
    const survives = (part: Part, agents: Term): Promise<Condition> =>
      this.of(part.guard, [{ actions: actions.filter((action) => part.threats.has(action)), size: agents }]);
    if (guard.kind === 'threshold') {
      return guard.weights.every((weight) => weight === 1n)
        ? enoughSurvive(parts, guard.bound, size, this.fresh, survives)
        : undefined;
    }
    const safe = parts.filter(({ threats }) => threats.size === 0).map((part) => guardAfter(part.guard, this.counts));
    return or([
      ...safe,
      await enoughSurvive(
        parts.filter(({ threats }) => threats.size > 0),
        1n,
        size,
        this.fresh,
        survives,
      ),
    ]);
  }

  private async each(guards: readonly Condition[], theirs: readonly ReducedGroup[]): Promise<Condition[]> {
    const conditions: Condition[] = [];
    for (const guard of guards) conditions.push(await this.of(guard, theirs));
    return conditions;
  }
}

/** The groups that can hurt a guard, with just the actions that can. */
export function threatening(guard: Condition, theirs: readonly ReducedGroup[]): ReducedGroup[] {
  const { hurts } = signsOf(guard);
  return theirs
    .map(({ actions, size }) => ({ actions: actions.filter((action) => hurts.has(counter(action))), size }))
    .filter(({ actions }) => actions.length > 0);
}
