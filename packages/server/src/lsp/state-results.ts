/** What results say about one `state` declaration. */
import { declarationOf } from '#report/states';
import type { CheckResult, ModelOutline } from '#types';
import { declaredName, type Mark } from '../protocol.js';
import type { Decided } from '../verification/session.js';

type Declaration = ModelOutline['declarations'][number];

/** A lens is one short line. What does not fit is counted, and the state's hover has it all. */
const LENS_LENGTH = 80;

/**
 * Such as `true here: safe, live · false: quick · fewest = 8`. Empty if no check has a verdict. It has no ticks or crosses:
 * those say whether a check passes, and a passing check is false at many states.
 */
export function describeResults(outline: ModelOutline, declaration: Declaration, decided: readonly Decided[]): string {
  const groups = new Map<string, Decided[]>();
  for (const one of decided) {
    // A family of `min` or `max` checks is a table of numbers, which is for the model view to show.
    // A formula for each state would not fit, so hover gives those.
    if ((one.info.family || one.info.parameters) && one.info.kind !== 'formula') continue;
    if (!groups.get(declaredName(one.info))?.push(one)) groups.set(declaredName(one.info), [one]);
  }
  const where = declaration.count > 1 ? `in all ${declaration.count}` : 'here';
  const headings = [`true ${where}: `, 'true in some: ', 'depends on the parameters: ', '', `false ${where}: `];
  const entries = [...groups].map(([name, members]): [number, string] => {
    const [{ info, result }] = members;
    const count = members.reduce((sum, member) => sum + countHolding(entryAt(outline, member.result, declaration)), 0);
    const all = members.length * declaration.count;
    // A family whose other members have no verdict must not be spoken for.
    const label = info.family ? `${name}[${members.length} checks]` : name;
    if (info.kind !== 'formula') return [3, `${name} = ${describeValues(entryAt(outline, result, declaration))}`];
    if (members.some((member) => isDependent(entryAt(outline, member.result, declaration)))) return [2, label];
    return count === all ? [0, label] : count === 0 ? [4, label] : [1, `${name} (${count} of ${all})`];
  });
  entries.sort(([a], [b]) => a - b);
  let text = '';
  for (const [place, [kind, entry]] of entries.entries()) {
    const longer = text + (kind === entries[place - 1]?.[0] ? ', ' : `${place > 0 ? ' · ' : ''}${headings[kind]}`) + entry;
    if (place > 0 && longer.length > LENS_LENGTH) return `${text} · ${entries.length - place} more`;
    text = longer;
  }
  return text;
}

export function mark(outline: ModelOutline, declaration: Declaration, { info, result }: Decided): Mark {
  const count = countHolding(entryAt(outline, result, declaration));
  const range = declaration.nameRange;
  if (isDependent(entryAt(outline, result, declaration)))
    return { range, holds: 'somewhere', text: `${info.name} depends on the parameters here` };
  const holds = count === 0 ? 'nowhere' : count === declaration.count ? 'everywhere' : 'somewhere';
  const verdict = declaration.family
    ? `holds in ${count} of ${declaration.count}`
    : count > 0
      ? 'holds here'
      : 'does not hold here';
  if (info.kind === 'formula') return { range, holds, text: `${info.name} ${verdict}` };
  const open = info.parameters !== undefined && count > 0;
  return {
    range,
    holds,
    text: `${info.name} ${open ? 'has a value here' : `= ${describeValues(entryAt(outline, result, declaration))}`}`,
  };
}

function countHolding(entry: Entry | undefined): number {
  return entry?.holding ?? 0;
}

function isDependent(entry: Entry | undefined): boolean {
  return entry?.dependent ?? false;
}

function entryAt(outline: ModelOutline, result: CheckResult, { name }: Declaration): Entry | undefined {
  return digest(outline, result).get(name);
}

/** Such as `8`, or for a family `2 to 9 or none`. */
function describeValues(entry: Entry | undefined): string {
  const values = [...(entry?.values ?? [])];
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
function digest(outline: ModelOutline, result: CheckResult): Digest {
  const known = digests.get(result);
  if (known) return known;
  const digest: Digest = new Map();
  const entryOf = (state: string): Entry => {
    const name = declarationOf(outline, state)?.name ?? state;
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
