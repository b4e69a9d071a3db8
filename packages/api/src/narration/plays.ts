/** What a play owes its objective, and how a lost one ends, in words. */
import {
  TraceReader,
  printObjective,
  type Attack,
  type Formula,
  type Objective,
  type Owed,
  type StateSet,
  type Strategic,
} from '#core';
import { listed } from '#words';

/** Empty if nothing is owed. */
export function owedInWords({ aims, pending, ruledOut, oldest }: Owed): string {
  const phrase = (lead: string, goals: Owed['aims']): string =>
    goals.length === 0
      ? ''
      : `${lead} ${listed(goals.map(({ text, rounds }) => (rounds === undefined ? text : `${text} within ${rounds} rounds`)))}`;
  const left = [phrase('still owing', pending), ...ruledOut.map(({ text }) => `${text} is ruled out`)].filter(Boolean).join(', ');
  return [phrase('heading for', aims), left, phrase('longest waiting for', oldest)].filter(Boolean).join('; ');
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
