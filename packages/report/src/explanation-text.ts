import type { Attack, Explanation, Round, Strategy } from '#api/types';

/** An explanation as indented plain text. Long strategies, plays and lists of reasons are abridged. */
export function explanationText(explanation: Explanation): string {
  const lines = (item: Item, indent: string): string[] => [
    indent + item.text,
    ...item.details.flatMap((detail) => lines(detail, `${indent}  `)),
  ];
  return lines(outline(explanation), '').join('\n');
}

interface Item {
  text: string;
  details: Item[];
}

/** A longer list shows only its two ends: a play's last rounds matter as much as its first. */
const MOST_SHOWN = 14;
const SHOWN_FIRST = 8;
const SHOWN_LAST = 4;
const MOST_SUCCESSORS = 4;

function outline({ claim, strategy, attack, because }: Explanation): Item {
  return item(claim, [
    ...(strategy && strategy.steps.length > 0 ? [strategyOutline(strategy)] : []),
    ...(attack ? [attackOutline(attack)] : []),
    ...abridged(because, outline, 'reasons'),
  ]);
}

function strategyOutline({ steps }: Strategy): Item {
  const line = ({ state, text, next }: Strategy['steps'][number]): Item => item(`${state}: ${text}${successors(next)}`);
  return item('Strategy:', abridged(steps, line, 'states'));
}

function successors(next: readonly string[]): string {
  if (next.length === 0) return '';
  const shown =
    next.length > MOST_SUCCESSORS ? [...next.slice(0, MOST_SUCCESSORS - 1), `${next.length - MOST_SUCCESSORS + 1} others`] : next;
  return ` (leads to ${shown.join(' or ')})`;
}

function attackOutline({ rounds, loopsTo, ending }: Attack): Item {
  const line = (round: Round, index: number): Item =>
    item(`Round ${index + 1} at ${round.state}${index === loopsTo ? ' (the loop starts here)' : ''}:`, [
      item(`we play ${round.oursText}; they reply ${round.theirsText}`),
      item(`${round.guard} -> ${round.next}`),
    ]);
  // The round that carries the mark may be among those left out.
  const loop =
    loopsTo === undefined || rounds.length <= MOST_SHOWN
      ? []
      : [item(`Then back to round ${loopsTo + 1}, at ${rounds[loopsTo].state}.`)];
  return item('Play:', [...abridged(rounds, line, 'rounds'), ...loop, item(ending)]);
}

function abridged<T>(all: readonly T[], show: (element: T, index: number) => Item, noun: string): Item[] {
  if (all.length <= MOST_SHOWN) return all.map(show);
  const resume = all.length - SHOWN_LAST;
  return [
    ...all.slice(0, SHOWN_FIRST).map(show),
    item(`… ${resume - SHOWN_FIRST} more ${noun} …`),
    ...all.slice(resume).map((element, offset) => show(element, resume + offset)),
  ];
}

/** A guard may have been written over several lines. */
function item(text: string, details: Item[] = []): Item {
  return { text: text.replace(/\s+/g, ' '), details };
}
