/**
 * Reduction 2: a quantified count drops its bound.
 *
 * `exists c` over a move of at most `c` agents is `exists` over any move. If `forall n` has no `exists c` after it, we
 * choose from finitely many moves, so one of them answers infinitely many `n`, and therefore all: the reply has no
 * bound. Any other `forall n` stays, as a growing variable, and by the same argument an earlier group cannot see it.
 */
import type { Variable } from '../../arithmetic/syntax.js';
import { add, variable } from '../../arithmetic/term.js';
import type { Fresh } from '../../arithmetic/variables.js';
import type { OurReducedGroup, Question, Reduced, ReducedGroup } from '../question.js';

export function dropBounds({ guard, ours, theirs }: Question, fresh: Fresh): Reduced {
  const ourPlaces = ours.flatMap(({ actions, size }) => (typeof size === 'number' && actions.length > 0 ? [size] : []));
  // Their quantifiers form one block if the same number of ours come after them.
  const blockOf = (place: number): number => ourPlaces.filter((other) => other > place).length;
  const theirPlaces = theirs.flatMap(({ actions, size }) =>
    typeof size === 'number' && actions.length > 0 && blockOf(size) > 0 ? [size] : [],
  );
  const blocks = [...new Set(theirPlaces.map(blockOf))].sort((a, b) => b - a);
  const growing: Variable[] = blocks.map(() => fresh.natural());

  const ourGroups = ours.map(({ actions, size }, type): OurReducedGroup => {
    if (typeof size !== 'number') return { actions, size, type, sees: growing.length };
    return { actions, size: undefined, type, sees: new Set(theirPlaces.filter((place) => place < size).map(blockOf)).size };
  });
  const theirGroups = theirs.filter(isActive).map(({ actions, size }): ReducedGroup => {
    if (typeof size !== 'number') return { actions, size };
    return { actions, size: blockOf(size) === 0 ? undefined : variable(growing[blocks.indexOf(blockOf(size))]) };
  });
  return { guard, ours: ourGroups.filter(isActive), theirs: merged(theirGroups), growing };
}

function isActive({ actions }: { actions: readonly number[] }): boolean {
  return actions.length > 0;
}

/** Groups with the same actions are interchangeable, so they are one group. */
function merged(groups: readonly ReducedGroup[]): readonly ReducedGroup[] {
  if (groups.length <= 1) return groups;
  const byActions = new Map<string, ReducedGroup>();
  for (const group of groups) {
    const other = byActions.get(group.actions.join());
    byActions.set(
      group.actions.join(),
      other ? { actions: group.actions, size: other.size && group.size && add(other.size, group.size) } : group,
    );
  }
  return [...byActions.values()];
}
