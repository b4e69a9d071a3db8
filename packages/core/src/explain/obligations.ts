/** What a play still owes its objective, and what it failed to give, in the objective's own terms. */
import type { StateSet } from '../checking/state-set.js';
import type { Formula, Strategic } from '../logic/formula.js';
import type { Objective } from '../logic/objective.js';
import { printObjective } from '../logic/print.js';
import { bitOf, type Colours } from '../objectives/acceptance.js';
import type { Automaton } from '../objectives/automaton.js';
import { isUnbounded, type Ltl } from '../objectives/ltl.js';
import { TraceReader } from '../objectives/trace.js';
import type { Attack } from './attack.js';
import { listed } from './instances.js';

/** Where the strategy is heading, what is pending, and which of that has been pending longest. Any may be empty. */
export function memoryInWords(automaton: Automaton, memory: number, heading: Colours, operands: readonly Formula[]): string[] {
  const text = (formula: Ltl): string => {
    const objective = automaton.ltl.objectiveOf(formula);
    return typeof objective === 'boolean' ? String(objective) : printObjective(objective, operands);
  };
  const conjuncts = (formula: Ltl | undefined): readonly Ltl[] =>
    formula?.kind === 'and' ? formula.parts : formula ? [formula] : [];
  const goal = (formula: Ltl): string => {
    if (formula.kind !== 'U' || formula.parts[0].kind !== 'truth') return text(formula);
    const deadline = formula.bound === undefined ? '' : ` within ${formula.bound + 1n} rounds`;
    return text(formula.parts[1]) + deadline;
  };
  const phrase = (lead: string, formulas: readonly Ltl[]): string =>
    formulas.length === 0 ? '' : `${lead} ${listed([...new Set(formulas.map(goal))])}`;

  const obligations = automaton.obligationsAt(memory);
  const aims = obligations.flatMap(({ awaited }, colour) => ((heading & bitOf(colour)) === 0n ? [] : conjuncts(awaited)));
  const pending = obligations.flatMap(({ formula, rest }) =>
    rest.kind === 'truth' ? [] : conjuncts(rest).filter((part) => part !== formula || !isUnbounded(part, 'R')),
  );
  const broken = obligations
    .filter(({ rest }) => rest.kind === 'truth' && !rest.value)
    .map(({ formula }) => `${text(formula)} is ruled out`);
  return [
    phrase('heading for', aims),
    [phrase('still owing', pending), ...broken].filter(Boolean).join(', '),
    phrase(
      'longest waiting for',
      obligations.flatMap(({ awaited }) => conjuncts(awaited)),
    ),
  ];
}

/** How a lost play ends, and the operand to blame with the state at which it fails, if it comes down to one. */
export function lossInWords(
  { objective, operands }: Strategic,
  sets: readonly StateSet[],
  { rounds, end, loopsTo }: Attack,
  nameOf: (state: number) => string,
): { ending: string; culprit?: { operand: Formula; state: number } } {
  const states = [...rounds.map(({ state }) => state), ...(loopsTo === undefined ? [end] : [])];
  const reader = new TraceReader({ states, loopsTo }, sets);
  const truth = reader.truths(objective)[0];
  if (truth === true) throw new Error('An attack does not break the objective.');
  const lead =
    loopsTo === undefined
      ? `At ${nameOf(end)}, the objective is broken`
      : `The play is back at ${nameOf(end)}, and repeats for ever`;
  if (truth === undefined) return { ending: `${lead}, whatever follows.` };

  const { part, place } = reader.blame(objective);
  const print = (node: Objective): string => printObjective(node, operands);
  const where = `${nameOf(states[place])}${place === 0 ? ', the start' : `, after round ${place}`}`;
  if (part.kind === 'operand')
    return {
      ending: `${lead}: ${print(part)} fails at ${where}.`,
      culprit: { operand: operands[part.place], state: states[place] },
    };
  if (part.kind !== 'F') return { ending: `${lead}: ${print(part)} fails from ${where}.` };
  const never = part.bound
    ? `does not hold within ${part.bound.rounds} rounds of ${where}`
    : `is owed at ${where}, and never comes`;
  return { ending: `${lead}: ${print(part.parts[0])} ${never}.` };
}
