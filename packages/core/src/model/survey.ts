/**
 * Which of a state's guards can hold, which can hold together, and whether they leave a gap, without comparing every pair.
 *
 * Guards that are rows of a table are surveyed by column. The columns share no variable, so any choice of one satisfiable
 * condition from each can be met at once. If no two conditions of a column meet, then a row can hold exactly if each of
 * its conditions can, two rows meet exactly if they are the same, and there is no gap exactly if no column has one and
 * every such choice is a row. Any other guards are compared within pieces that cover the space and hold few of them.
 */
import { FALSE, and, not, or } from '../arithmetic/condition.js';
import type { Condition } from '../arithmetic/syntax.js';
import { attempt } from '../decide/budget.js';
import { isSatisfiable } from '../decide/eliminate.js';
import { joinRanges } from '../decide/ranges.js';
import type { Context } from '../decide/solver.js';
import { piecesOf } from '../decide/split.js';
import { TUNING } from '../tuning.js';
import { tableOf } from './guard-table.js';

export interface Survey {
  /** False only for a guard that cannot hold. */
  readonly live: readonly boolean[];
  /** Places of guards that hold together and must not, the lower first. If there are many, these are some. */
  readonly overlaps: readonly (readonly [number, number])[];
  /** False only if some guard holds at every point. */
  readonly hasGap: boolean;
}

type MayMeet = (first: number, second: number) => boolean;

const { fewGuards, liveness, overlapsAtAState } = TUNING.determinism;

export class Surveyor {
  /** The members of a family mostly have the same few columns. Undefined for one that is too hard. */
  private readonly columns = new Map<string, Survey | undefined>();

  /** `assuming` adds what is assumed of the parameters. */
  constructor(
    private readonly assuming: (condition: Condition) => Condition,
    private readonly context: Context,
  ) {}

  /** Unless `gapMatters`, a gap that is hard to rule out is taken to exist. */
  async survey(guards: readonly Condition[], mayMeet: MayMeet, gapMatters: boolean): Promise<Survey> {
    return (await this.byColumns(guards, mayMeet)) ?? this.byPieces(guards, mayMeet, gapMatters);
  }

  possible(condition: Condition): Promise<boolean> {
    return isSatisfiable(this.assuming(condition), this.context);
  }

  private async byColumns(guards: readonly Condition[], mayMeet: MayMeet): Promise<Survey | undefined> {
    const places = [...guards.keys()].filter((place) => guards[place] !== FALSE);
    if (places.length <= fewGuards) return undefined;
    const table = tableOf(places.map((place) => guards[place]));
    if (table === undefined) return undefined;
    const surveys: Survey[] = [];
    for (const column of table.columns) {
      const survey = await this.ofColumn(column);
      if (survey === undefined || survey.overlaps.length > 0) return undefined;
      surveys.push(survey);
    }
    const live = guards.map(() => false);
    const overlaps: [number, number][] = [];
    const alike = new Map<string, number[]>();
    table.rows.forEach((row, i) => {
      const place = places[i];
      live[place] = row.every((entry, column) => surveys[column].live[entry]);
      if (!live[place]) return;
      const key = row.join();
      const same = alike.get(key) ?? [];
      for (const other of same) if (overlaps.length < overlapsAtAState && !mayMeet(other, place)) overlaps.push([other, place]);
      alike.set(key, same);
      same.push(place);
    });
    const choices = surveys.reduce((product, survey) => product * survey.live.filter(Boolean).length, 1);
    return { live, overlaps, hasGap: alike.size < choices || surveys.some(({ hasGap }) => hasGap) };
  }

  /** Every answer in it is exact. */
  private async ofColumn(column: readonly Condition[]): Promise<Survey | undefined> {
    const key = column.map((condition) => condition.key).join(';');
    if (!this.columns.has(key)) {
      const survey = await this.ifEasy(async (exact) => {
        const live: boolean[] = [];
        for (const condition of column) live.push(await exact.possible(condition));
        return exact.compare(column, live, () => false, true);
      });
      this.columns.set(key, survey);
    }
    return this.columns.get(key);
  }

  private async byPieces(guards: readonly Condition[], mayMeet: MayMeet, gapMatters: boolean): Promise<Survey> {
    const live: boolean[] = [];
    for (const guard of guards) live.push(guard !== FALSE && (await this.mayHold(guard)));
    return this.compare(guards, live, mayMeet, gapMatters);
  }

  private async compare(all: readonly Condition[], live: boolean[], mayMeet: MayMeet, gapMatters: boolean): Promise<Survey> {
    const guards = all.map((guard, place) => (live[place] ? guard : FALSE));
    const overlaps = new Map<string, [number, number]>();
    let hasGap = false;
    for (const { bounds, conditions } of piecesOf(guards, (piece) => piece.conditions.size > fewGuards)) {
      const rest = (): Condition => and([...bounds, not(joinRanges(or([...conditions.values()])))]);
      hasGap ||= await (gapMatters ? this.possible(rest()) : this.mayHold(rest()));
      const present = [...conditions];
      for (const [j, [second, right]] of present.entries()) {
        for (let i = 0; i < j && overlaps.size < overlapsAtAState; i++) {
          const [first, left] = present[i];
          if (mayMeet(first, second) || overlaps.has(`${first},${second}`)) continue;
          await this.context.budget.pause();
          if (await this.possible(and([...bounds, left, right]))) overlaps.set(`${first},${second}`, [first, second]);
        }
      }
    }
    return { live, overlaps: [...overlaps.values()], hasGap };
  }

  private async mayHold(condition: Condition): Promise<boolean> {
    return (await this.ifEasy((exact) => exact.possible(condition))) ?? true;
  }

  private async ifEasy<T>(work: (exact: Surveyor) => Promise<T>): Promise<T | undefined> {
    const { assuming, context } = this;
    return (await attempt(context.budget, liveness, (budget) => work(new Surveyor(assuming, { ...context, budget }))))?.value;
  }
}
