/** Sets of sample points, one bit for each. All masks that meet have the same length. */
export type Mask = Uint32Array;

export function maskOf(size: number, has: (place: number) => boolean): Mask {
  const mask = new Uint32Array((size + 31) >> 5);
  for (let place = 0; place < size; place++) if (has(place)) mask[place >> 5] |= 1 << place;
  return mask;
}

export function includes(mask: Mask, place: number): boolean {
  return ((mask[place >> 5] >>> place) & 1) === 1;
}

export function placesIn(mask: Mask): number[] {
  const places: number[] = [];
  for (let place = 0; place < mask.length * 32; place++) if (includes(mask, place)) places.push(place);
  return places;
}

export function both(a: Mask, b: Mask): Mask {
  const mask = a.slice();
  for (let i = 0; i < mask.length; i++) mask[i] &= b[i];
  return mask;
}

export function without(a: Mask, b: Mask): Mask {
  const mask = a.slice();
  for (let i = 0; i < mask.length; i++) mask[i] &= ~b[i];
  return mask;
}

export function isEmpty(mask: Mask): boolean {
  return !meet(mask, mask);
}

export function meet(a: Mask, b: Mask): boolean {
  for (let i = 0; i < a.length; i++) if ((a[i] & b[i]) !== 0) return true;
  return false;
}

export function isSubset(part: Mask, whole: Mask): boolean {
  for (let i = 0; i < part.length; i++) if ((part[i] & ~whole[i]) !== 0) return false;
  return true;
}

/** How many points are in both. */
export function shared(a: Mask, b: Mask): number {
  let count = 0;
  for (let i = 0; i < a.length; i++) {
    let word = a[i] & b[i];
    word -= (word >>> 1) & 0x55555555;
    word = (word & 0x33333333) + ((word >>> 2) & 0x33333333);
    count += Math.imul((word + (word >>> 4)) & 0x0f0f0f0f, 0x01010101) >>> 24;
  }
  return count;
}

/** Of the items that agree on the points that matter, the cheapest. The result is in order of cost. */
export function distinctOn<Item extends { readonly mask: Mask; readonly cost: number }>(
  items: readonly Item[],
  matter: Mask,
): Item[] {
  const seen = new Map<number, Mask[]>();
  return items
    .toSorted((a, b) => a.cost - b.cost)
    .filter((item) => {
      const mask = both(item.mask, matter);
      const hash = mask.reduce((sum, word) => (Math.imul(sum, 1_000_003) + word) | 0, 0);
      const alike = seen.get(hash) ?? [];
      if (alike.some((other) => isSubset(other, mask) && isSubset(mask, other))) return false;
      seen.set(hash, [...alike, mask]);
      return true;
    });
}
