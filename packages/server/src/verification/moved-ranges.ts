import { TextDocument } from 'langium';
import type { Position, Range } from '#types';

/**
 * Where the ranges of an earlier text are in a later one, until the later one has been analysed. The texts are taken to
 * differ in one stretch, and a position inside that stretch goes to its start.
 */
export function rangeMover(earlier: string, later: string): (range: Range) => Range {
  if (earlier === later) return (range) => range;
  const shorter = Math.min(earlier.length, later.length);
  let suffix = 0;
  while (suffix < shorter && earlier[earlier.length - 1 - suffix] === later[later.length - 1 - suffix]) suffix++;
  let prefix = 0;
  while (prefix < shorter - suffix && earlier[prefix] === later[prefix]) prefix++;

  const [from, to] = [earlier, later].map((text) => TextDocument.create('', '', 0, text));
  const move = (position: Position): Position => {
    const offset = from.offsetAt(position);
    return to.positionAt(offset >= earlier.length - suffix ? offset + later.length - earlier.length : Math.min(offset, prefix));
  };
  return ({ start, end }) => ({ start: move(start), end: move(end) });
}
