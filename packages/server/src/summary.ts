/** The words for a status. Lenses, the status bar and the Testing view all take theirs from here, so that they agree. */
import type { CheckInfo } from '#api/types';
import type { CheckState, Status, VerificationState } from './protocol.js';

export interface Summary {
  /** `error`: an error in the text keeps checks from running. */
  status: Status | 'error';
  text: string;
}

/** In order of precedence: several checks together have the first status that any of them has. */
const words: Record<Status, string> = {
  running: 'running',
  failed: 'failed',
  undecided: 'undecided',
  outdated: 'out of date',
  unchecked: 'not checked',
  passed: 'passed',
};

export function summariseFile({ phase, checks, withheld }: VerificationState): Summary {
  if (phase === 'invalid') return { status: 'error', text: 'not checked: the model has an error' };
  if (checks.length === 0 && phase === 'analysing') return { status: 'running', text: 'analysing' };
  if (checks.length === 0 && withheld.length === 0) return { status: 'unchecked', text: 'no checks' };
  return summariseChecks(checks, withheld.length);
}

export function summariseChecks(checks: readonly CheckState[], withheld = 0): Summary {
  const counts = (Object.keys(words) as Status[])
    .map((status) => ({ status, count: checks.filter((check) => check.status === status).length }))
    .filter(({ count }) => count > 0);
  const parts = counts.map(({ status, count }) => `${count} ${words[status]}`);
  if (withheld > 0) parts.push(`${withheld} with an error`);
  const first = counts[0]?.status ?? 'unchecked';
  return { status: withheld > 0 && first !== 'running' ? 'error' : first, text: parts.join(', ') };
}

export function summariseCheck({ status, result }: CheckState): Summary {
  // A lens has room for a note's first sentence.
  const notes = result?.notes?.map((note) => ` · ${note.split('. ')[0]}`).join('') ?? '';
  return { status, text: result ? `${words[status]}: ${result.summary}${notes}` : words[status] };
}

/** Such as `defenders = 8, z = 2`. */
export function describeOverrides(overrides: Readonly<Record<string, string>>): string {
  return Object.entries(overrides)
    .map(([name, value]) => `${name} = ${value}`)
    .join(', ');
}

/** The name of the `check` declaration: `curve` for `curve[3]`. */
export function declaredName(info: CheckInfo): string {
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
