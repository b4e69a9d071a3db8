import type { Attack, Explanation, GuardReading, Round } from '#types';
import { NEEDED, abridged, byMove, closestLead, conditionOf, everywhere, isWhole, type MoveGroup } from './explanation-parts.js';

/** An explanation as indented plain text. Long strategies, plays and lists of reasons are abridged. */
export function explanationText(explanation: Explanation): string {
  const lines = (item: Item, indent: string): string[] => [
    indent + item.text,
    ...item.details.flatMap((detail) => lines(detail, `${indent}  `)),
  ];
  return [explanation, ...explanation.because.filter(({ aside }) => aside)]
    .flatMap((each) => lines(outline(each), ''))
    .join('\n');
}

interface Item {
  text: string;
  details: Item[];
}

/** A longer list shows only its two ends: a play's last rounds matter as much as its first. */
const SHOWN = { most: 14, first: 8, last: 4 };
const MOST_NAMES = 4;

function outline({ claim, strategy, rule, attack, because }: Explanation): Item {
  const groups = byMove((strategy ?? rule)?.steps ?? []);
  // Under a strategy, the nested games at its several ends are much alike.
  const nested = (reason: Explanation, place: number): Item =>
    strategy && place > 0 && reason.strategy ? item(reason.claim.replace(/\. .*/, ' too.')) : outline(reason);
  return item(claim, [
    ...(groups.length > 0 ? [strategyOutline(groups)] : []),
    ...(attack ? [attackOutline(attack)] : []),
    ...someOf(
      because.filter(({ aside }) => !aside),
      nested,
      'reasons',
    ),
  ]);
}

function strategyOutline(groups: MoveGroup[]): Item {
  const line = (group: MoveGroup): Item => {
    const { states, memory, text, next, closest } = group;
    const head = everywhere(groups)
      ? `${everywhere(groups)}: ${text}`
      : `${few(states).join(', ')}${memory ? `, ${memory}` : ''}: ${text} (leads to ${few(next).join(' or ')})`;
    return item(head, closest?.decisive || closest?.first ? [item(`${closestLead(closest, group)}:`, firing(closest))] : []);
  };
  return item('Strategy:', someOf(groups, line, 'moves'));
}

function few(names: readonly string[]): readonly string[] {
  return names.length > MOST_NAMES ? [...names.slice(0, MOST_NAMES - 1), `${names.length - MOST_NAMES + 1} others`] : names;
}

/** The guard that fires in a round, and the values that decide it. */
function firing({ guard, next, decisive }: Round): Item[] {
  const fired = `${guard} -> ${next}`;
  if (decisive?.neededBy)
    return [item(fired), withValues(`${NEEDED[decisive.neededBy]} ${conditionOf(decisive)}`, 'but', decisive)];
  return [decisive ? withValues(fired, 'since', decisive) : item(fired)];
}

function withValues(lead: string, link: string, reading: GuardReading): Item {
  const values = reading.parts.map(({ text, value }) => `${text} is ${value}`);
  if (values.length > 1)
    return item(
      `${lead}, ${link}:`,
      values.map((value) => item(value)),
    );
  return item(
    values.length === 0 ? lead : `${lead}, ${link} ${isWhole(reading) ? `it is ${reading.parts[0].value}` : values[0]}`,
  );
}

function attackOutline({ rounds, loopsTo, ending }: Attack): Item {
  const line = (round: Round, index: number): Item =>
    item(`Round ${index + 1} at ${round.state}${index === loopsTo ? ' (the loop starts here)' : ''}:`, [
      item(
        round.first
          ? `they play ${round.theirsText}; we reply ${round.oursText}`
          : `we play ${round.oursText}; they reply ${round.theirsText}`,
      ),
      ...firing(round),
    ]);
  // The round that carries the mark may be among those left out.
  const loop =
    loopsTo === undefined || rounds.length <= SHOWN.most
      ? []
      : [item(`Then back to round ${loopsTo + 1}, at ${rounds[loopsTo].state}.`)];
  return item('Play:', [...someOf(rounds, line, 'rounds'), ...loop, item(ending)]);
}

function someOf<T>(all: readonly T[], show: (element: T, index: number) => Item, noun: string): Item[] {
  return abridged(all, SHOWN, show, (left) => item(`… ${left} more ${noun} …`));
}

/** A guard may have been written over several lines. */
function item(text: string, details: Item[] = []): Item {
  return { text: text.replace(/\s+/g, ' '), details };
}
