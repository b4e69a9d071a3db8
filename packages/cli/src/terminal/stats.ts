/** What `--stats` shows under a check. */
import type { Stats } from '#types';
import { plural } from '#words';

export function statsLines({ milliseconds, questions, methods, cases, searches, solverCalls, steps }: Stats): string[] {
  const totals = [
    plural(questions, 'question'),
    ...(cases > 0 ? [plural(cases, 'case')] : []),
    plural(searches, 'search', 'searches'),
    `${plural(solverCalls, 'call')} to Z3`,
    plural(steps, 'step'),
  ];
  const [names, counts] = [methods.map(({ method }) => method), methods.map((each) => String(each.questions))];
  return [
    `${time(milliseconds)}: ${totals.join(', ')}`,
    ...methods.map(
      (each, i) => `  ${counts[i].padStart(widest(counts))} by ${names[i].padEnd(widest(names))}  ${time(each.milliseconds)}`,
    ),
  ];
}

function time(milliseconds: number): string {
  return milliseconds < 1000 ? `${milliseconds.toFixed(1)} ms` : `${(milliseconds / 1000).toFixed(2)} s`;
}

function widest(texts: readonly string[]): number {
  return Math.max(...texts.map(({ length }) => length));
}
