/**
 * Reduction 8: do not ask twice.
 *
 * An answer depends only on the guard, the available actions and the counts, never on the state. More of our agents
 * and fewer of theirs can only help (the paper's Lemma 5), so one answer also settles every question that it dominates.
 */
import type { Condition } from '../arithmetic/syntax.js';
import { termKey } from '../arithmetic/term.js';
import type { Answer } from '../checking/answer.js';
import { Memory } from '../decide/memory.js';
import type { Context } from '../decide/solver.js';
import { TUNING } from '../tuning.js';
import { answer, winningMove } from './answer.js';
import { Experience } from './experience.js';
import type { Group, Move, Question } from './question.js';
import { winningRegion } from './region.js';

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
  /** The short forms of answers, which outlast an edit as the answers do. */
  readonly shortForms = new Memory<Answer>();
  private readonly frontiers = new Memory<Frontier>();
  private readonly moves = new Memory<{ move: Move | undefined }>();
  private readonly regions = new Memory<Condition>();

  constructor(private readonly experience = new Experience()) {}

  startRun(): void {
    for (const memory of [this.frontiers, this.moves, this.regions, this.shortForms, this.experience]) memory.startRun();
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

    const won = await answer(question, context, this.experience);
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
    return (this.moves.get(key) ?? this.moves.set(key, { move: await winningMove(question, context, this.experience) })).move;
  }

  async region(question: Question, context: Context): Promise<Condition> {
    const key = keyOf(question, termKey);
    return this.regions.get(key) ?? this.regions.set(key, await winningRegion(question, context, this.experience));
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
