/** The engine's tally as plain data. */
import { METHODS, type Tally } from '#core';
import type { Stats } from '#types';

export function statsOf({ methods, queries, cases, steps }: Tally, milliseconds: number): Stats {
  const used = METHODS.flatMap((method) => {
    const entry = methods.get(method);
    return entry ? [{ method, questions: entry.questions, milliseconds: tenths(entry.milliseconds) }] : [];
  });
  return {
    milliseconds: tenths(milliseconds),
    questions: used.reduce((sum, { questions }) => sum + questions, 0),
    methods: used,
    cases,
    searches: queries.search,
    solverCalls: queries.solver,
    steps: Math.round(steps),
  };
}

function tenths(milliseconds: number): number {
  return Math.round(milliseconds * 10) / 10;
}
