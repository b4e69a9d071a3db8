/** Numbers and lists as they are shown to users, in messages, reports and the editor alike. */
import type { Exact } from '#types';

/** For JSON, which would round an integer beyond 2^53. */
export function exact(value: bigint): Exact {
  return Number.isSafeInteger(Number(value)) ? Number(value) : String(value);
}

/** Such as `12,000`. A number too long to read is cut short. */
export function grouped(amount: number | bigint): string {
  return shortened(String(amount)).replace(/\B(?=(\d{3})+$)/g, ',');
}

export function plural(amount: number, one: string, many = `${one}s`): string {
  return `${grouped(amount)} ${amount === 1 ? one : many}`;
}

/** At most `longest` characters, of which the last is then an ellipsis. */
export function shortened(text: string, longest = 60): string {
  return text.length > longest ? `${text.slice(0, longest - 1).replace(/\p{Cs}$/u, '')}…` : text;
}

/** Code in a message. */
export function quoted(text: string): string {
  return `\`${shortened(text)}\``;
}

/** Such as `a, b and c`. */
export function listed(items: readonly string[]): string {
  return items.length <= 1 ? items.join('') : `${items.slice(0, -1).join(', ')} and ${items.at(-1)}`;
}

/** The first few names, and how many more there are. */
export function firstFew(names: readonly string[], most = 8): string {
  return names.length <= most ? names.join(', ') : listed([...names.slice(0, most - 1), `${names.length - most + 1} more`]);
}

/** Such as `n = 4, f = 1 and q = 3`. */
export function valuesInWords(values: ReadonlyMap<string, bigint>): string {
  return listed([...values].map(([name, value]) => `${name} = ${value}`));
}
