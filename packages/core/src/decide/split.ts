/**
 * Divides the space in which some long conditions lie into pieces in which they are short, as a k-d tree does. A table
 * of a thousand rows, or a thousand guards `e == x`, comes to a few rows in each piece.
 *
 * A piece is cut in two by a bound on one form and its opposite, so each point is in exactly one piece. Within it, an
 * atom on that form which the bound settles is replaced by its truth, so each condition keeps its meaning there.
 */
import { FALSE, TRUE, atom, not } from '../arithmetic/condition.js';
import type { Atom, Condition } from '../arithmetic/syntax.js';
import { mapParts } from '../arithmetic/traverse.js';
import { TUNING } from '../tuning.js';

export interface Piece {
  readonly bounds: readonly Atom[];
  /** What the conditions come to within the bounds, by their places in the list. Those that are false are left out. */
  readonly conditions: ReadonlyMap<number, Condition>;
}

/** Pieces that cover every point once. A piece is cut further while `isLong` says so and a cut shortens it. */
export function* piecesOf(conditions: readonly Condition[], isLong: (piece: Piece) => boolean): Generator<Piece> {
  const pending: Piece[] = [{ bounds: [], conditions: new Map([...conditions.entries()].filter(([, each]) => each !== FALSE)) }];
  // Cuts that each shorten a little could multiply without end.
  let cutsLeft = sizeOf(pending[0]);
  for (let piece = pending.pop(); piece !== undefined; piece = pending.pop()) {
    const halves = isLong(piece) && cutsLeft-- > 0 ? halvesOf(piece) : undefined;
    if (halves === undefined) yield piece;
    else pending.push(halves[1], halves[0]);
  }
}

/** What a condition comes to where an atom holds. It does not look under a quantifier, which may bind the atom's variables. */
export function within(condition: Condition, known: Atom): Condition {
  if ('parts' in condition) return mapParts(condition, (part) => within(part, known));
  if (condition.kind !== 'atom' || condition.form.key !== known.form.key) return condition;
  const beyond = known.upper ? condition.bound - known.bound : known.bound - condition.bound;
  if (condition.upper === known.upper) return beyond >= 0n ? TRUE : condition;
  return beyond > 0n ? FALSE : condition;
}

/** The two sides of a cut that shortens the piece, if there is one. */
export function halvesOf(piece: Piece): Piece[] | undefined {
  for (const cut of cutsOf(piece)) {
    const halves = [cut, not(cut) as Atom].map((bound): Piece => {
      const conditions = new Map<number, Condition>();
      for (const [place, condition] of piece.conditions) {
        const rest = within(condition, bound);
        if (rest !== FALSE) conditions.set(place, rest);
      }
      return { bounds: [...piece.bounds, bound], conditions };
    });
    if (sizeOf(halves[0]) + sizeOf(halves[1]) <= TUNING.split.mostGrowth * sizeOf(piece)) return halves;
  }
  return undefined;
}

/** The middle bound of each of the forms that the most atoms use. */
function cutsOf({ conditions }: Piece): Atom[] {
  const byForm = new Map<string, Atom[]>();
  const visit = (condition: Condition): void => {
    if ('parts' in condition) condition.parts.forEach(visit);
    else if (condition.kind === 'atom' && byForm.get(condition.form.key)?.push(condition) === undefined)
      byForm.set(condition.form.key, [condition]);
  };
  conditions.forEach(visit);
  return [...byForm.values()]
    .sort((a, b) => b.length - a.length)
    .slice(0, TUNING.split.formsTried)
    .map((atoms) => {
      const ends = atoms.map(({ upper, bound }) => (upper ? bound : bound - 1n)).sort((a, b) => (a < b ? -1 : a > b ? 1 : 0));
      return atom(atoms[0].form, true, ends[ends.length >> 1]);
    });
}

function sizeOf({ conditions }: Piece): number {
  let size = 0;
  for (const condition of conditions.values()) size += condition.size;
  return size;
}
