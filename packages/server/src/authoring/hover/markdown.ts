/** Whatever comes from a model goes through one of these, so that it stays text. */
import { shortened } from '#words';

const LONGEST_CODE = 2_000;
const MOST_LISTED = 12;

export function prose(text: string): string {
  return text
    .replace(/[\\`*_[\]<>&~|$#@]|:(?=\/\/)|(?<=www)\./gi, '\\$&')
    .replace(/^[ \t]+/gm, '')
    .replace(/^(\d*)([-+=]|(?<=\d)[.)](?=\s))/gm, '$1\\$2');
}

export function code(text: string): string {
  const line = fitting(text).replace(/\s+/g, ' ');
  const fence = fenceFor(line, 1);
  return fence.length === 1 ? `\`${line}\`` : `${fence} ${line} ${fence}`;
}

export function block(text: string): string {
  const fence = fenceFor(text, 3);
  return `${fence}hdmas\n${fitting(text)}\n${fence}`;
}

/** The first few items, and then how many more there are. */
export function some<T>(items: readonly T[], write: (item: T) => string): string[] {
  const rest = items.length - MOST_LISTED;
  return [...items.slice(0, MOST_LISTED).map(write), ...(rest > 0 ? [`and ${rest} more`] : [])];
}

export function bullets<T>(items: readonly T[], write: (item: T) => string): string {
  return some(items, write)
    .map((line) => `- ${line}`)
    .join('\n');
}

export function fitting(text: string): string {
  return shortened(text, LONGEST_CODE);
}

function fenceFor(text: string, least: number): string {
  return '`'.repeat((text.match(/`+/g) ?? []).reduce((length, run) => Math.max(length, run.length + 1), least));
}

export function commandLink(label: string, command: string, ...args: string[]): string {
  // A bracket would end the link.
  const query = encodeURIComponent(JSON.stringify(args)).replace(/[()]/g, (bracket) => (bracket === '(' ? '%28' : '%29'));
  return `[${label}](command:${command}?${query})`;
}

/** Undoes the Markdown that hovers are written in, for a client that would show its marks. A link to a command is left out. */
export function plainText(markdown: string): string {
  return markdown.replace(
    /^(`{3,})hdmas\n([^]*?)\n\1$|\\(.)|(`+)(.*?)(?<!`)\4(?!`)|(?: · )?\[[^\]]*\]\(command:[^)]*\)|\*+|^---\n\n/gm,
    (_, _fence, block?: string, escaped?: string, _ticks?: string, code?: string) => block ?? escaped ?? code?.trim() ?? '',
  );
}
