/** One line on a check or a file. Lenses, the status bar and the Testing view all take theirs from here, so that they agree. */
import { STATUSES, type Status } from '#report/status';
import type { CheckInfo } from '#types';
import { shortened } from '#words';
import type { CheckState, VerificationState } from './state.js';

export interface Summary {
  /** `error`: an error in the text keeps checks from running. */
  status: Status | 'error';
  text: string;
}

/** A formula can be far longer than a line. Hover has all of it. */
const LONGEST_SUMMARY = 200;

export function summariseFile({ phase, checks, withheld }: VerificationState): Summary {
  if (phase === 'invalid') return { status: 'error', text: 'not checked: the model has an error' };
  if (checks.length === 0 && phase === 'analysing') return { status: 'running', text: 'analysing' };
  if (checks.length === 0 && withheld.length === 0) return { status: 'unchecked', text: 'no checks' };
  return summariseChecks(checks, withheld.length);
}

export function summariseChecks(checks: readonly CheckState[], withheld = 0): Summary {
  const counts = (Object.keys(STATUSES) as Status[])
    .map((status) => ({ status, count: checks.filter((check) => check.status === status).length }))
    .filter(({ count }) => count > 0);
  const parts = counts.map(({ status, count }) => `${count} ${STATUSES[status].word}`);
  if (withheld > 0) parts.push(`${withheld} with an error`);
  const first = counts[0]?.status ?? 'unchecked';
  return { status: withheld > 0 && first !== 'running' ? 'error' : first, text: parts.join(', ') };
}

export function summariseCheck({ status, result }: CheckState): Summary {
  // A lens has room for a note's first sentence.
  const notes = result?.notes?.map((note) => ` · ${note.split('. ')[0]}`).join('') ?? '';
  const { word } = STATUSES[status];
  return { status, text: result ? `${word}: ${shortened(result.summary, LONGEST_SUMMARY)}${notes}` : word };
}

/** Such as `defenders = 8, z = 2`. */
export function describeOverrides(overrides: Readonly<Record<string, string>>): string {
  return Object.entries(overrides)
    .map(([name, value]) => `${name} = ${value}`)
    .join(', ');
}

/** The name of the `check` declaration: `curve` for `curve[3]`. */
export function declaredName(info: Pick<CheckInfo, 'name' | 'family'>): string {
  return info.family?.name ?? info.name;
}

/** The checks of each `check` declaration, in order. */
export function byDeclaration(checks: readonly CheckState[]): Map<string, CheckState[]> {
  const groups = new Map<string, CheckState[]>();
  for (const check of checks) {
    const name = declaredName(check.info);
    if (!groups.get(name)?.push(check)) groups.set(name, [check]);
  }
  return groups;
}
