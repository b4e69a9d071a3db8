/** An Emerson-Lei condition: a Boolean combination of "this colour is seen for ever again" and its negation. */
import { tooLarge } from './normalise.js';

/** A set of colours, one bit for each. */
export type Colours = bigint;

export type Acceptance =
  | { readonly kind: 'again' | 'not again'; readonly colour: number }
  | { readonly kind: 'and' | 'or'; readonly parts: readonly Acceptance[] };

const MOST_CHILDREN = 5000;

export function bitOf(colour: number): Colours {
  return 1n << BigInt(colour);
}

/** Undefined if it rests on a colour of which `recurs` does not know. */
export function accepts(acceptance: Acceptance, recurs: (colour: number) => boolean | undefined): boolean | undefined {
  if ('colour' in acceptance) {
    const seen = recurs(acceptance.colour);
    return seen === undefined ? undefined : seen === (acceptance.kind === 'again');
  }
  const values = acceptance.parts.map((part) => accepts(part, recurs));
  const deciding = acceptance.kind === 'or';
  return values.includes(deciding) ? deciding : values.includes(undefined) ? undefined : !deciding;
}

/** A node of the Zielonka tree: whether a play that sees just these colours again and again is won, and the largest subsets for which that differs. */
export function zielonkaNode(acceptance: Acceptance, colours: Colours): { won: boolean; children: Colours[] } {
  const won = accepts(acceptance, (colour) => (colours & bitOf(colour)) !== 0n) === true;
  // Each way to turn the outcome keeps some colours and drops others.
  type Way = { readonly keep: Colours; readonly drop: Colours };
  const waysOf = (part: Acceptance): Way[] => {
    if ('colour' in part) {
      const bit = bitOf(part.colour) & colours;
      return (part.kind === 'again') === won ? [{ keep: 0n, drop: bit }] : bit === 0n ? [] : [{ keep: bit, drop: 0n }];
    }
    if ((part.kind === 'and') === won) return least(part.parts.flatMap(waysOf));
    const both = (ways: Way[], others: Way[]): Way[] =>
      least(
        ways
          .flatMap((a) => others.map((b) => ({ keep: a.keep | b.keep, drop: a.drop | b.drop })))
          .filter(({ keep, drop }) => (keep & drop) === 0n),
      );
    return part.parts.map(waysOf).reduce(both, [{ keep: 0n, drop: 0n }]);
  };
  const least = (ways: Way[]): Way[] => {
    if (ways.length > MOST_CHILDREN) throw tooLarge(`more than ${MOST_CHILDREN} ways to meet its conditions`);
    return withoutLarger(ways, (a, b) => (a.keep & ~b.keep) === 0n && (a.drop & ~b.drop) === 0n);
  };
  const dropped = withoutLarger(
    waysOf(acceptance).map(({ drop }) => drop),
    (a, b) => (a & ~b) === 0n,
  );
  return { won, children: dropped.map((drop) => colours & ~drop) };
}

function withoutLarger<Item>(items: readonly Item[], isWithin: (a: Item, b: Item) => boolean): Item[] {
  return items.reduce<Item[]>(
    (kept, item) =>
      kept.some((other) => isWithin(other, item)) ? kept : [...kept.filter((other) => !isWithin(item, other)), item],
    [],
  );
}
