/** The state of a check, as every display names it. A `CheckResult` has only the three outcomes, under their names in JSON. */
import type { CheckResult } from '#types';
import type { Dom } from './dom.js';

/** `running` includes waiting for a turn. `outdated` had a result, which an edit may have changed. */
export type Status = 'running' | 'failed' | 'undecided' | 'outdated' | 'unchecked' | 'passed';

/** In order of precedence: several checks together have the first status that any of them has. */
export const STATUSES: Record<Status, { symbol: string; word: string }> = {
  running: { symbol: '⋯', word: 'running' },
  failed: { symbol: '✗', word: 'failed' },
  undecided: { symbol: '?', word: 'undecided' },
  outdated: { symbol: '↻', word: 'out of date' },
  unchecked: { symbol: '○', word: 'not checked' },
  passed: { symbol: '✓', word: 'passed' },
};

export function statusOf({ status }: Pick<CheckResult, 'status'>): Status {
  return ({ pass: 'passed', fail: 'failed', unknown: 'undecided' } as const)[status];
}

/** Such as `✓ passed`. */
export function statusText(status: Status): string {
  return `${STATUSES[status].symbol} ${STATUSES[status].word}`;
}

export function statusHtml({ h }: Dom, status: Status): HTMLElement {
  return h('span', { class: 'status', 'data-status': status }, statusText(status));
}

/** Running the check could give it a verdict that it lacks. */
export function isDue(status: Status): boolean {
  return status === 'unchecked' || status === 'outdated' || status === 'undecided';
}
