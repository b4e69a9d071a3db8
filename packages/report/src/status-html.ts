import type { Dom } from './dom.js';

const STATUSES = {
  pass: '✓ passed',
  fail: '✗ failed',
  unknown: '? undecided',
  running: '… running',
  'out of date': '↻ out of date',
  'not run': '○ not run',
};

export type Status = keyof typeof STATUSES;

export function statusText(status: Status): string {
  return STATUSES[status];
}

export function statusHtml({ h }: Dom, status: Status): HTMLElement {
  return h('span', { class: 'status', 'data-status': status }, statusText(status));
}
