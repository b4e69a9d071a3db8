/** An explanation as plain data. */
import { arithmetic, isTrueAt, type Condition, type Context, type Decisive, type Round as CoreRound, type Step } from '#core';
import type { GuardReader } from '#language';
import type { Explanation, GuardReading, Round, StrategyStep } from '#types';
import type { Names } from './names.js';
import type { CheckExplanation } from './narration/explain.js';
import { owedInWords } from './narration/plays.js';

/** A longer play has the values in its guards worked out only near its two ends, which are all that is read. */
const READ_AT_EACH_END = 50;

/** Of a step's successors, this many have their variables spelt out. */
const MOST_DESCRIBED = 3;

export class Explainer {
  private readonly mentioned = new Set<number>();

  constructor(
    private readonly names: Names,
    private readonly reader: () => GuardReader,
    private readonly context: Context,
  ) {}

  async whole(reason: CheckExplanation): Promise<Explanation> {
    const explanation = await this.explanation(reason);
    return { ...explanation, ...this.names.valuations(this.mentioned) };
  }

  private async explanation({ claim, strategy, rule, attack, because, aside, moves }: CheckExplanation): Promise<Explanation> {
    const { names } = this;
    const steps = await inTurn(strategy ?? [], async (step) => ({
      ...this.step(step, names.moveInWords(step.move)),
      move: names.move(step.move),
      ...(step.closest && { closest: await this.round(step.closest) }),
    }));
    const ruled = rule?.map((step) => ({
      ...this.step(step, names.linearMoveInWords(step.move)),
      move: names.linearMove(step.move),
    }));
    const played = attack?.rounds ?? [];
    const rounds = await inTurn(played, (round, place) =>
      this.round(Math.min(place, played.length - 1 - place) < READ_AT_EACH_END ? round : { ...round, decisive: undefined }),
    );
    const loop = attack?.loopsTo === undefined ? {} : { loopsTo: attack.loopsTo };
    return {
      claim,
      ...(strategy && { strategy: { steps } }),
      ...(ruled && { rule: { steps: ruled } }),
      ...(attack && { attack: { rounds, ...loop, ending: attack.ending } }),
      because: await inTurn(because, (reason) => this.explanation(reason)),
      ...(aside && { aside }),
      ...(moves && { moves: Object.fromEntries(moves.map(({ state, move }) => [names.state(state), names.move(move)])) }),
    };
  }

  async round({ state, first, ours, theirs, edge, decisive }: CoreRound): Promise<Round> {
    const { names } = this;
    this.mentioned.add(state).add(edge.target);
    let reading = decisive && (await this.reading(state, decisive));
    // The guard that was needed only gave way to the one that fired.
    if (decisive && reading?.parts.length === 0 && !edge.otherwise)
      reading = await this.reading(state, { edge, at: decisive.at });
    return {
      state: names.state(state),
      ...(first === 'theirs' && { first }),
      ours: names.move(ours),
      theirs: names.move(theirs),
      oursText: names.moveInWords(ours),
      theirsText: names.moveInWords(theirs),
      guard: edge.text,
      site: edge.site,
      next: names.state(edge.target),
      ...(reading && { decisive: reading }),
    };
  }

  private step({ state, next, memory }: Step<unknown>, text: string): StrategyStep {
    for (const each of [state, ...next.slice(0, MOST_DESCRIBED)]) this.mentioned.add(each);
    return {
      state: this.names.state(state),
      ...(memory && { memory: owedInWords(memory) || 'with nothing owed' }),
      text,
      next: next.map((target) => this.names.state(target)),
    };
  }

  private async reading(state: number, { edge: { site, text, target }, neededBy, at }: Decisive): Promise<GuardReading> {
    const { member = state, values } = this.names.model.states[state].valuation ?? {};
    const parts = await this.reader().read({
      member,
      values,
      site,
      text,
      fired: neededBy === undefined,
      at,
      isTrue: (condition) => isTrueAt(condition, new Map([...zerosFor(condition), ...at]), this.context),
    });
    return { guard: text, site, target: this.names.state(target), ...(neededBy && { neededBy }), parts };
  }
}

/** A round names only the actions that someone took. */
function zerosFor(condition: Condition): [arithmetic.Variable, bigint][] {
  return [...arithmetic.variablesOf(condition)].filter(({ kind }) => kind === 'counter').map((id) => [id, 0n]);
}

async function inTurn<Item, Result>(
  items: readonly Item[],
  work: (item: Item, place: number) => Promise<Result>,
): Promise<Result[]> {
  const results: Result[] = [];
  for (const [place, item] of items.entries()) results.push(await work(item, place));
  return results;
}
