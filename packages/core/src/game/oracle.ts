/**
 * Reduction 8: do not ask twice.
 *
 * An answer depends only on the guard, the available actions and the counts, never on the state. More of our agents
 * and fewer of theirs can only help (the paper's Lemma 5), so one answer also settles every question that it dominates.
 */
import type { Condition } from '../arithmetic/syntax.js';
import { termKey } from '../arithmetic/term.js';
import { hasQuantifier } from '../arithmetic/traverse.js';
import { Budget, attempt } from '../decide/budget.js';
import { withoutQuantifiers } from '../decide/eliminate.js';
import { RunCache } from '../decide/run-cache.js';
import type { Context } from '../decide/solver.js';
import { TUNING } from '../tuning.js';
import { answer, winningMove } from './answer.js';
import { Experience } from './experience.js';
import type { Group, Move, Question } from './question.js';
import { allIn } from './reductions/signs.js';
import { RegionSearch } from './region.js';
import { winsThroughout } from './strategy.js';

/** Our fixed counts and the negatives of theirs, so that larger is better for us in every place. */
type Strength = readonly bigint[];

/** The weakest strengths known to win and the strongest known to lose. */
interface Frontier {
  won: Strength[];
  lost: Strength[];
}

/** Only definite answers are stored: a question that is not decided throws before it gets here. */
export class Oracle {
  /** How many questions have been put, for progress reports. */
  asked = 0;
  private readonly frontiers = new RunCache<Frontier>();
  private readonly moves = new RunCache<{ move: Move | undefined }>();
  private readonly regions = new RunCache<Condition>();
  private readonly unfinished = new RunCache<RegionSearch>();
  private readonly plainGuards = new RunCache<Condition>();

  constructor(private readonly experience = new Experience()) {}

  startRun(): void {
    for (const memory of [this.frontiers, this.moves, this.regions, this.unfinished, this.plainGuards, this.experience])
      memory.startRun();
  }

  async wins(question: Question, context: Context): Promise<boolean> {
    this.asked++;
    const key = keyOf(question, () => '');
    const frontier = this.frontiers.get(key) ?? this.frontiers.set(key, { won: [], lost: [] });
    const strength = strengthOf(question);
    const knownWon = frontier.won.some((known) => dominates(strength, known));
    if (knownWon || frontier.lost.some((known) => dominates(known, strength))) {
      context.budget.tally.answered('memory');
      return knownWon;
    }

    const won = await answer(await this.plain(question, context), context, this.experience);
    if (won)
      frontier.won = [
        ...frontier.won.filter((known) => !dominates(known, strength)).slice(-TUNING.question.longestFrontier),
        strength,
      ];
    else
      frontier.lost = [
        ...frontier.lost.filter((known) => !dominates(strength, known)).slice(-TUNING.question.longestFrontier),
        strength,
      ];
    return won;
  }

  async move(question: Question, context: Context): Promise<Move | undefined> {
    const key = keyOf(question, termKey);
    const known = this.moves.get(key);
    return (
      known ?? this.moves.set(key, { move: await winningMove(await this.plain(question, context), context, this.experience) })
    ).move;
  }

  /** The condition on the question's parameters under which we win. */
  async region(question: Question, context: Context): Promise<Condition> {
    const key = keyOf(question, termKey);
    const known = this.regions.get(key);
    if (known !== undefined) return known;
    // Checks may overlap in time, and a search can serve only one of them at once.
    const search = this.unfinished.take(key) ?? (await this.startRegion(question, context));
    if (!(search instanceof RegionSearch)) return this.regions.set(key, search);
    try {
      return this.regions.set(key, await search.region(context));
    } catch (error) {
      this.unfinished.set(key, search);
      throw error;
    }
  }

  /** True only if one strategy wins at all values in the domain. */
  async winsThroughout(question: Question, domain: Condition, context: Context): Promise<boolean> {
    const asked = performance.now();
    const found = await winsThroughout(await this.plain(question, context), domain, context);
    if (found) context.budget.tally.answered('strategy', asked);
    return found;
  }

  /** The guard's quantifiers are removed once, if that is quick, and not by each method for each size. */
  async plain(question: Question, context: Context): Promise<Question> {
    const { guard } = question;
    if (!hasQuantifier(guard)) return question;
    const remove = (budget: Budget): Promise<Condition> => withoutQuantifiers(guard, { ...context, budget });
    const known = this.plainGuards.get(guard.key);
    return {
      ...question,
      guard:
        known ??
        this.plainGuards.set(guard.key, (await attempt(context.budget, TUNING.quantifiers.guard, remove))?.value ?? guard),
    };
  }

  private async startRegion(given: Question, context: Context): Promise<Condition | RegionSearch> {
    const question = await this.plain(given, context);
    const counts = hasQuantifier(question.guard) ? undefined : allIn(question);
    if (counts === undefined) return new RegionSearch(question, this.experience);
    context.budget.tally.answered('reductions');
    return this.experience.guardAfter(question.guard, counts);
  }
}

const actionKeys = new WeakMap<readonly number[], string>();

function keyOf({ guard, ours, theirs }: Question, fixedKey: typeof termKey): string {
  const groupKey = ({ actions, size }: Group): string => {
    let key = actionKeys.get(actions);
    if (key === undefined) actionKeys.set(actions, (key = actions.join()));
    return `${key}:${typeof size === 'number' ? `q${size}` : fixedKey(size)}`;
  };
  return `${ours.map(groupKey).join(';')}|${theirs.map(groupKey).join(';')}|${guard.key}`;
}

function strengthOf({ ours, theirs }: Question): Strength {
  const strength: bigint[] = [];
  for (const { size } of ours) if (typeof size !== 'number') strength.push(size.constant);
  for (const { size } of theirs) if (typeof size !== 'number') strength.push(-size.constant);
  return strength;
}

function dominates(a: Strength, b: Strength): boolean {
  return a.every((count, i) => count >= b[i]);
}
