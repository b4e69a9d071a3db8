/** The obligations for a solved game: from each position, its winner can force a step that keeps it on its way. */
import type { Condition } from '../arithmetic/syntax.js';
import { valuesRead, type Checker } from '../checking/checker.js';
import type { Solution } from '../checking/solution.js';
import type { Context } from '../decide/solver.js';
import { guideTo } from '../explain/guides.js';
import { ProductGuide } from '../explain/product-guide.js';
import type { Strategic } from '../logic/formula.js';
import type { Prefix } from '../logic/normal-form.js';
import { allCycles } from './cycles.js';
import type { Obligations } from './obligations.js';
import type { Steps } from './steps.js';

export interface SolvedGame {
  readonly about: string;
  readonly operator: Strategic;
  readonly prefix: Prefix;
  readonly solution: Solution;
  /** The values at which this is the solution. */
  readonly region: Condition;
  /** Those from which it is. */
  readonly states: readonly number[];
}

export async function certifyGame(
  { about, operator, prefix, solution, region, states }: SolvedGame,
  checker: Checker,
  steps: Steps,
  obligations: Obligations,
  context: Context,
): Promise<void> {
  const model = checker.model.at(valuesRead(operator));
  const guide = guideTo(solution, operator, model, context.budget);
  const questionAt = checker.questionsOf(operator, prefix);
  const { second = false, reads: fixed = new Map() } = operator;
  const starts = states.map((state) => guide.start(state));
  obligations.require(
    `${about}: its states are those from which we win`,
    starts.every((start, i) => (guide.isWinning(start) !== second) === (solution.winning[states[i]] === 1)),
  );

  const onward = new Map<number, number[]>(starts.map((start) => [start, []]));
  for (const [position, next] of onward) {
    await context.budget.pause();
    const [state, forces, outcome] = [guide.stateOf(position), guide.isWinning(position), guide.outcomeAt(position)];
    const here = `${about}, at ${model.source.states[state].name}`;
    obligations.require(`${here}: a settled play goes to its winner`, outcome === 'open' || forces === (outcome === 'won'));
    if (outcome !== 'open') continue;
    // Where a parameter's value rules a transition out, that is the solver's to confirm.
    const successors = [...new Set(checker.model.edges[state].map(({ target }) => target))];
    const targets = successors.filter((target) => guide.serves(position, target) === forces);
    for (const target of targets) next.push(guide.after(position, target));
    for (const each of next) if (!onward.has(each)) onward.set(each, []);
    obligations.require(
      `${here}: the winner stays the same`,
      next.every((each) => guide.isWinning(each) === forces),
    );
    // That the play goes to some successor is shown with determinism.
    if (targets.length === successors.length) continue;
    const rank = solution.kind !== 'product' && solution.rounds[state] > 0 ? `, with a rank below ${solution.rounds[state]}` : '';
    await steps.certify({
      about: `${here}: ${forces === second ? 'the opponent' : 'our side'} can force a state from which it wins${rank}`,
      state,
      forces,
      targets,
      question: questionAt(
        state,
        model.guardInto(state, (target) => guide.serves(position, target)),
      ),
      region,
      fixed,
    });
  }

  if (solution.kind !== 'product' || !(guide instanceof ProductGuide)) return;
  const { acceptance } = solution.product.automaton;
  for (const weWin of [true, false]) {
    const positions = [...onward.keys()].filter((position) => (guide.isWinning(position) !== second) === weWin);
    const sound = allCycles(
      weWin,
      acceptance,
      positions,
      (position) => onward.get(position) ?? [],
      (position) => guide.coloursAt(position),
    );
    obligations.require(`${about}: every endless play of ${weWin ? 'our' : "the opponent's"} strategy goes its way`, sound);
  }
}
