/** A set of states: 1 at each member's number, else 0. Nobody changes one after it is returned. */
export type StateSet = Uint8Array;

export function setOf(size: number, has: (state: number) => boolean): StateSet {
  const set = new Uint8Array(size);
  for (let state = 0; state < size; state++) set[state] = has(state) ? 1 : 0;
  return set;
}

export function membersOf(set: StateSet): number[] {
  const members: number[] = [];
  for (let state = 0; state < set.length; state++) if (set[state] === 1) members.push(state);
  return members;
}

export function sameSet(a: StateSet, b: StateSet): boolean {
  return a.every((member, state) => member === b[state]);
}
