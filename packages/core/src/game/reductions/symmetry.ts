/**
 * Reduction 7: symmetry.
 *
 * If swapping two blocks of counters changes neither the guard nor anyone's actions, it takes winning moves to winning
 * moves. Swaps of neighbours in a row of blocks can sort any move, so if we win at all, we win with a sorted one.
 */
import { atMost } from '../../arithmetic/comparison.js';
import { TRUE, and } from '../../arithmetic/condition.js';
import type { Condition, Term, Variable } from '../../arithmetic/syntax.js';
import { ZERO, sum, variable } from '../../arithmetic/term.js';
import { mapAtoms, substitute, variablesOf } from '../../arithmetic/traverse.js';
import { isCounter, type Counter } from '../../arithmetic/variables.js';
import type { Budget } from '../../decide/budget.js';
import { TUNING } from '../../tuning.js';
import type { MoveVariables } from '../moves.js';
import type { Reduced } from '../question.js';

type Block = readonly Counter[];

/** A condition on our move that some winning move meets, if there is any. */
export function sortedMove(question: Reduced, { counts }: MoveVariables, budget: Budget): Condition {
  // A group that moves before some `forall` could not be sorted by what a later one does.
  if (question.growing.length > 0 || counts.size < TUNING.question.fewestToSort) return TRUE;
  const rows: Block[][] = [];
  for (const block of blocksOf(question.guard)) {
    budget.check();
    const row = rows.find((blocks) => areSwappable(blocks[blocks.length - 1], block, question));
    if (row === undefined) rows.push([block]);
    else row.push(block);
  }
  const agentsIn = (block: Block): Term => sum(block.map(({ action }) => counts.get(action) ?? ZERO));
  return and(rows.flatMap((blocks) => blocks.slice(1).map((block, i) => atMost(agentsIn(blocks[i]), agentsIn(block)))));
}

/** Disjoint guesses at blocks: counters that atoms tie together, leaving out totals and counters that are everywhere. */
function blocksOf(guard: Condition): Block[] {
  const counters = [...variablesOf(guard)].filter(isCounter).sort(byAction);
  const atoms: Counter[][] = [];
  mapAtoms(guard, (atom) => (atoms.push([...variablesOf(atom)].filter(isCounter)), atom));
  const local = atoms.filter((ids) => 2 * ids.length <= counters.length);
  const uses = new Map<Variable, number>();
  for (const id of local.flat()) uses.set(id, (uses.get(id) ?? 0) + 1);

  const blockOf = new Map(counters.map((id): [Counter, Block] => [id, [id]]));
  for (const ids of local) {
    const tied = ids.filter((id) => 2 * (uses.get(id) ?? 0) <= local.length);
    const block = [...new Set(tied.flatMap((id) => blockOf.get(id) ?? []))].sort(byAction);
    for (const id of block) blockOf.set(id, block);
  }
  return [...new Set(blockOf.values())];
}

function byAction(a: Counter, b: Counter): number {
  return a.action - b.action;
}

function areSwappable(a: Block, b: Block, { guard, ours, theirs }: Reduced): boolean {
  if (a.length !== b.length) return false;
  if (
    ![...ours, ...theirs].every(({ actions }) =>
      a.every((id, i) => actions.includes(id.action) === actions.includes(b[i].action)),
    )
  )
    return false;
  const swap = new Map<Variable, Term>(a.flatMap((id, i) => [[id, variable(b[i])] as const, [b[i], variable(id)] as const]));
  return substitute(guard, (id) => swap.get(id)).key === guard.key;
}
