/** What the text and the HTML of an explanation have in common. */
import type { GuardReading, Round, StrategyStep } from '#types';

/** The steps that have the same move, for the same memory. */
export interface MoveGroup {
  text: string;
  states: string[];
  memory?: string;
  next: string[];
  closest?: Round;
}

export function byMove(steps: readonly (StrategyStep & { closest?: Round })[]): MoveGroup[] {
  const groups = new Map<string, Omit<MoveGroup, 'next'> & { next: Set<string> }>();
  for (const { state, memory, text, next, closest } of steps) {
    // A reply belongs to the move that it answers.
    const key = JSON.stringify([text, memory, closest?.first && closest.theirsText]);
    const group = groups.get(key) ?? { text, memory, states: [], next: new Set() };
    groups.set(key, group);
    group.states.push(state);
    for (const target of next) group.next.add(target);
    group.closest ??= closest;
  }
  return [...groups.values()].map((group) => ({ ...group, next: [...group.next] }));
}

/** Such as `in all 11 states that it reaches`, for a strategy with one move. */
export function everywhere(groups: readonly MoveGroup[]): string | undefined {
  return groups.length === 1 && groups[0].states.length > 2
    ? `in all ${groups[0].states.length} states that it reaches`
    : undefined;
}

export const NEEDED = { ours: 'We needed', theirs: 'They needed' };

/** A guard as a part of a sentence, without the keywords that lead it. */
export function conditionOf({ guard }: GuardReading): string {
  return guard.replace(/^otherwise when /, '');
}

/** The guard is one comparison, so there is no need to name it twice. */
export function isWhole({ guard, parts }: GuardReading): boolean {
  return parts.length === 1 && parts[0].text === guard;
}

export function closestLead({ state, first, theirsText }: Round, group: MoveGroup): string {
  const where = group.states.length > 1 ? ` at ${state}` : '';
  if (first) return `They committed to ${theirsText}${where}`;
  // Idling is also what is left when replies tie, and then another may well change the step.
  return theirsText === 'all idle' ? `If they all idle${where}` : `The closest reply${where} is ${theirsText}`;
}

/** A list of more than `most` shows only its two ends, and what `gap` says of the rest. */
export function abridged<Item, Shown>(
  items: readonly Item[],
  { most, first, last }: { most: number; first: number; last: number },
  show: (item: Item, place: number) => Shown,
  gap: (left: number) => Shown,
): Shown[] {
  if (items.length <= most) return items.map(show);
  const resume = items.length - last;
  return [
    ...items.slice(0, first).map(show),
    gap(resume - first),
    ...items.slice(resume).map((item, offset) => show(item, resume + offset)),
  ];
}
