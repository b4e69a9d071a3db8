/** The benchmark's output, which is Markdown. */
import { markdownTable } from 'markdown-table';

/** Its cells, and whether it meets the table's target. */
export type Row = readonly [name: string, ...cells: string[], met: boolean];

export function table(title: string, target: string, head: readonly string[], rows: readonly Row[]): void {
  if (rows.length === 0) return;
  console.log(`\n### ${title}\n\n${markdownTable([[...head], ...rows.map((row) => row.slice(0, -1) as string[])])}`);
  const missed = rows.filter((row) => row.at(-1) === false).map(([name]) => name);
  if (missed.length > 0) console.log(`\nThe target is ${target}. It is missed by: ${missed.join(', ')}.`);
}

export function time(milliseconds: number): string {
  return milliseconds < 1000 ? `${ratio(milliseconds)} ms` : `${ratio(milliseconds / 1000)} s`;
}

export function ratio(value: number): string {
  return value.toLocaleString('en', { maximumSignificantDigits: 2 });
}
