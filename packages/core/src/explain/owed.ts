/** What a play still owes its objective, in the objective's own terms. */
import type { Formula } from '../logic/formula.js';
import { printObjective } from '../logic/print.js';
import { bitOf, type Colours } from '../objectives/acceptance.js';
import { Automaton } from '../objectives/automaton.js';
import { isUnbounded, type Ltl } from '../objectives/ltl.js';

/** A part of the objective as `.hdmas` text, with the rounds that are left for it if it has a deadline. */
export interface Goal {
  readonly text: string;
  readonly rounds?: bigint;
}

export interface Owed {
  /** Where the strategy is heading. */
  readonly aims: readonly Goal[];
  readonly pending: readonly Goal[];
  readonly ruledOut: readonly Goal[];
  /** What has been pending longest. */
  readonly oldest: readonly Goal[];
}

export const NOTHING_OWED: Owed = { aims: [], pending: [], ruledOut: [], oldest: [] };

export function owedAt(automaton: Automaton, memory: number, heading: Colours, operands: readonly Formula[]): Owed {
  const text = (formula: Ltl): string => {
    const objective = automaton.ltl.objectiveOf(formula);
    return typeof objective === 'boolean' ? String(objective) : printObjective(objective, operands);
  };
  const conjuncts = (formula: Ltl | undefined): readonly Ltl[] =>
    formula?.kind === 'and' ? formula.parts : formula ? [formula] : [];
  const goalOf = (formula: Ltl): Goal => {
    if (formula.kind !== 'U' || formula.parts[0].kind !== 'truth') return { text: text(formula) };
    return { text: text(formula.parts[1]), ...(formula.bound !== undefined && { rounds: formula.bound + 1n }) };
  };
  const goals = (formulas: readonly Ltl[]): Goal[] => [
    ...new Map(formulas.map(goalOf).map((goal) => [goalKey(goal), goal])).values(),
  ];
  const reports = automaton.reportsAt(memory);
  return {
    aims: goals(reports.flatMap(({ awaited }, colour) => ((heading & bitOf(colour)) === 0n ? [] : conjuncts(awaited)))),
    pending: goals(
      reports.flatMap(({ formula, rest }) =>
        rest.kind === 'truth' ? [] : conjuncts(rest).filter((part) => part !== formula || !isUnbounded(part, 'R')),
      ),
    ),
    ruledOut: reports.filter(({ rest }) => rest.kind === 'truth' && !rest.value).map(({ formula }) => ({ text: text(formula) })),
    oldest: goals(reports.flatMap(({ awaited }) => conjuncts(awaited))),
  };
}

export function owedKey({ aims, pending, ruledOut, oldest }: Owed): string {
  return JSON.stringify([aims, pending, ruledOut, oldest].map((goals) => goals.map(goalKey)));
}

function goalKey({ text, rounds }: Goal): string {
  return `${rounds ?? ''}:${text}`;
}
