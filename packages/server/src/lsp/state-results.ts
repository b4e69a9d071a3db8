/** What results say about one `state` declaration. */
import type { CheckResult, ModelOutline } from '#api/types';
import { declaredName, type Mark } from '../protocol.js';
import type { Decided } from '../verification/session.js';

type Declaration = ModelOutline['declarations'][number];

/** A lens is one line, so each of its lists is cut after this many entries. */
const LISTED = 6;

/** Such as `✓ holds: safe, live · ✗ fails: quick · fewest = 8`. Empty if no check has a verdict. */
export function describeResults(declaration: Declaration, decided: readonly Decided[]): string {
  const groups = new Map<string, Decided[]>();
  for (const one of decided) {
    // A family of `min` or `max` checks is a table of numbers, which is for the model view to show.
    // A formula for each state would not fit, so hover gives those.
    if ((one.info.family || one.info.parameters) && one.info.kind !== 'formula') continue;
    if (!groups.get(declaredName(one.info))?.push(one)) groups.set(declaredName(one.info), [one]);
  }
  const lists = {
    holds: [] as string[],
    fails: [] as string[],
    dependent: [] as string[],
    partly: [] as string[],
    values: [] as string[],
  };
  for (const [name, members] of groups) {
    const [{ info, result }] = members;
    const count = members.reduce((sum, member) => sum + countHolding(member.result, declaration), 0);
    const all = members.length * declaration.count;
    // A family whose other members have no verdict must not be spoken for.
    const label = info.family ? `${name}[${members.length} checks]` : name;
    if (info.kind !== 'formula') lists.values.push(`${name} = ${describeValues(result, declaration)}`);
    else if (members.some((member) => isDependent(member.result, declaration))) lists.dependent.push(label);
    else if (count === all) lists.holds.push(label);
    else if (count === 0) lists.fails.push(label);
    else lists.partly.push(`${name} (${count} of ${all})`);
  }
  const everywhere = declaration.family ? ` in all ${declaration.count}` : '';
  return [
    list(`✓ holds${everywhere}: `, lists.holds),
    list('◐ depends on the parameters: ', lists.dependent),
    list('◐ holds in some: ', lists.partly),
    list(`✗ fails${everywhere}: `, lists.fails),
    list('', lists.values),
  ]
    .filter((part) => part !== '')
    .join('  ·  ');
}

export function mark(declaration: Declaration, { info, result }: Decided): Mark {
  const count = countHolding(result, declaration);
  const range = declaration.nameRange;
  if (isDependent(result, declaration)) return { range, holds: 'somewhere', text: `${info.name} depends on the parameters here` };
  const holds = count === 0 ? 'nowhere' : count === declaration.count ? 'everywhere' : 'somewhere';
  const verdict = declaration.family ? `holds in ${count} of ${declaration.count}` : count > 0 ? 'holds here' : 'fails here';
  if (info.kind === 'formula') return { range, holds, text: `${info.name} ${verdict}` };
  const open = info.parameters !== undefined && count > 0;
  return { range, holds, text: `${info.name} ${open ? 'has a value here' : `= ${describeValues(result, declaration)}`}` };
}

function list(heading: string, entries: string[]): string {
  if (entries.length === 0) return '';
  return heading + entries.slice(0, LISTED).join(', ') + (entries.length > LISTED ? ` and ${entries.length - LISTED} more` : '');
}

function countHolding(result: CheckResult, declaration: Declaration): number {
  return digest(result).get(declaration.name)?.holding ?? 0;
}

function isDependent(result: CheckResult, declaration: Declaration): boolean {
  return digest(result).get(declaration.name)?.dependent ?? false;
}

/** Such as `8`, or for a family `2 to 9 or none`. */
function describeValues(result: CheckResult, declaration: Declaration): string {
  const values = [...(digest(result).get(declaration.name)?.values ?? [])];
  const numbers = values
    .filter((value) => /^\d/.test(value))
    .map(BigInt)
    .sort((a, b) => Number(a - b));
  const span = numbers.length > 1 ? [`${numbers[0]} to ${numbers.at(-1)}`] : numbers.map(String);
  return [...span, ...values.filter((value) => !/^\d/.test(value))].join(' or ') || 'none';
}

interface Entry {
  holding: number;
  dependent: boolean;
  values: Set<string>;
}

type Digest = Map<string, Entry>;

const digests = new WeakMap<CheckResult, Digest>();

/** A result by declaration. It is kept because lenses are asked for often, and a result can name 200,000 states. */
function digest(result: CheckResult): Digest {
  const known = digests.get(result);
  if (known) return known;
  const digest: Digest = new Map();
  const entryOf = (state: string): Entry => {
    const [name] = state.split('[', 1);
    const entry = digest.get(name) ?? { holding: 0, dependent: false, values: new Set() };
    digest.set(name, entry);
    return entry;
  };
  for (const state of result.states ?? []) entryOf(state).holding++;
  for (const state of result.dependent ?? []) entryOf(state).dependent = true;
  for (const [state, value] of Object.entries(result.values ?? {})) entryOf(state).values.add(String(value));
  digests.set(result, digest);
  return digest;
}
