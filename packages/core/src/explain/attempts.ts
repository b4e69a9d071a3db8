/** The move to show where none wins. A reader must not think that some other would have done better. */
import { and, not } from '../arithmetic/condition.js';
import { larger, smaller, total } from '../arithmetic/integers.js';
import { ONE, add, constant, variable } from '../arithmetic/term.js';
import { substitute, variablesOf } from '../arithmetic/traverse.js';
import { counter } from '../arithmetic/variables.js';
import { leastPassing } from '../checking/optimum.js';
import { isSatisfiable } from '../decide/eliminate.js';
import type { Context } from '../decide/solver.js';
import { whereBeaten } from '../game/linear-move.js';
import { countsOf } from '../game/moves.js';
import type { Oracle } from '../game/oracle.js';
import type { Move, Question } from '../game/question.js';
import { canLoosen, loosened } from './closeness.js';

/** Actions beyond these are not tried for spare agents. */
const MOST_ACTIONS_TRIED = 40;

export class Attempts {
  constructor(
    private readonly oracle: Oracle,
    private readonly context: Context,
  ) {}

  /** It wins against the largest part of the other team. Undefined if no move wins even unopposed. */
  async sturdiest(question: Question): Promise<Move | undefined> {
    const most = question.theirs.reduce((best, { size }) => larger(best, typeof size === 'number' ? 0n : size.constant), 0n);
    const tooMany = await leastPassing(async (cap) => cap > most || !(await this.wins(capped(question, cap))));
    return tooMany === 0n ? undefined : this.full(capped(question, tooMany - 1n));
  }

  /** Unopposed, it misses by the least. */
  async nearest(question: Question): Promise<Move | undefined> {
    if (!canLoosen(question.guard)) return undefined;
    const by = (slack: bigint): Question => ({ ...capped(question, 0n), guard: loosened(question.guard, slack) });
    return this.full(by(await leastPassing((slack) => this.wins(by(slack)))), question);
  }

  /** A winning move, with its spare agents put to work where they can help with `aim`. */
  async full(question: Question, aim = question): Promise<Move | undefined> {
    let move = await this.oracle.move(question, this.context);
    for (const [type, { actions, size }] of question.ours.entries()) {
      if (move === undefined || typeof size === 'number' || size.constant === 0n) continue;
      const [taken, helpful] = [move[type], await this.helpful(actions, aim)];
      const kept = new Map([...taken].filter(([action]) => helpful.includes(action)));
      // The smallest move may use an action that does no more good than harm, so those that only help are tried alone first.
      for (const [base, chosen] of [
        // A move that spends agents on a second action looks like a waste, if one action does as well.
        ...(kept.size > 1 ? [...kept.keys()].map((action) => [new Map<number, bigint>(), [action]] as const) : []),
        [kept, [...kept.keys()]],
        [kept, helpful],
        [taken, helpful],
        [taken, [...taken.keys()]],
      ] as const) {
        const fuller: Move = move.with(type, spread(base, size.constant - total(base.values()), chosen));
        if (chosen.length === 0 || !(await this.withstands(fuller, question))) continue;
        move = fuller;
        break;
      }
    }
    return move;
  }

  /** Those of which one more sometimes mends the guard, and never breaks it. */
  private async helpful(actions: readonly number[], { guard }: Question): Promise<number[]> {
    const counted = variablesOf(guard);
    const found: number[] = [];
    for (const action of actions.filter((each) => counted.has(counter(each))).slice(0, MOST_ACTIONS_TRIED)) {
      const more = substitute(guard, (id) => (id === counter(action) ? add(variable(id), ONE) : undefined));
      const harms = await isSatisfiable(and([guard, not(more)]), this.context);
      if (!harms && (await isSatisfiable(and([not(guard), more]), this.context))) found.push(action);
    }
    return found;
  }

  private async withstands(move: Move, question: Question): Promise<boolean> {
    const terms = move.map((taken) => countsOf([taken]));
    return !(await isSatisfiable(whereBeaten(terms, question), this.context));
  }

  private wins(question: Question): Promise<boolean> {
    return this.oracle.wins(question, this.context);
  }
}

function capped(question: Question, cap: bigint): Question {
  const theirs = question.theirs.map(({ actions, size }) => ({
    actions,
    size: constant(typeof size === 'number' ? cap : smaller(size.constant, cap)),
  }));
  return { ...question, theirs };
}

/** Shares the agents out evenly. Those left over go to the actions with the fewest. */
function spread(taken: ReadonlyMap<number, bigint>, agents: bigint, actions: readonly number[]): Map<number, bigint> {
  const result = new Map(taken);
  const count = BigInt(actions.length);
  for (const [place, action] of actions.toSorted((a, b) => Number((taken.get(a) ?? 0n) - (taken.get(b) ?? 0n))).entries()) {
    const share = agents / count + (BigInt(place) < agents % count ? 1n : 0n);
    if (share > 0n) result.set(action, (taken.get(action) ?? 0n) + share);
  }
  return result;
}
