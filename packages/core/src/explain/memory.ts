/** A strategy that remembers is shown with as little of its memory as tells its moves apart. */
import { attempt, type Budget } from '../decide/budget.js';
import type { Move } from '../game/question.js';
import type { Guide, Memory } from './guide.js';
import { NOTHING_OWED, owedKey, type Owed } from './owed.js';
import type { Step } from './step.js';

/** The search for a strategy without memory tries this many choices of one known move for each state. */
const MOST_CHOICES = 64;
const MOST_EFFORT = 3000;

/** How much of what is owed to show, the least first. */
const VIEWS: readonly ((owed: Owed) => Owed)[] = [
  ({ aims }) => ({ ...NOTHING_OWED, aims }),
  ({ pending, ruledOut }) => ({ ...NOTHING_OWED, pending, ruledOut }),
  (owed) => ({ ...owed, oldest: [] }),
  (owed) => owed,
];

export function moveKey(move: Move): string {
  return move.map((taken) => [...taken].sort(([a], [b]) => a - b).join()).join(';');
}

/** `others` are more moves that may serve. */
export async function withLeastMemory(
  guide: Guide,
  steps: readonly Step[],
  others: readonly Step[],
  budget: Budget,
): Promise<Step[]> {
  const { memory } = guide;
  if (memory === undefined || [...byState(steps).values()].every((own) => distinct(own).length === 1))
    return labelled(guide, steps);
  const forgetful = await attempt(budget, MOST_EFFORT, (turn) => withoutMemory(memory, [...steps, ...others], turn));
  return forgetful?.value ?? labelled(guide, steps);
}

/** One step for each state and description. */
export function labelled({ memory }: Guide, steps: readonly Step[]): Step[] {
  if (memory === undefined) return [...steps];
  return [...byState(steps).values()].flatMap((own) => {
    if (distinct(own).length === 1) return [own[0]];
    const whole = own.map(({ position }) => memory.owedAt(position));
    const views = VIEWS.map((view) => whole.map(view));
    const keyOf = (labels: Owed[], place: number): string => owedKey(labels[place]) + moveKey(own[place].move);
    const tellsApart = (labels: Owed[]): boolean =>
      new Set(labels.map(owedKey)).size === new Set(own.map((_, place) => keyOf(labels, place))).size;
    const labels = views.find(tellsApart) ?? whole;
    return [...new Map(own.map((step, place) => [keyOf(labels, place), { ...step, memory: labels[place] }])).values()];
  });
}

async function withoutMemory(memory: Memory, steps: readonly Step[], budget: Budget): Promise<Step[] | undefined> {
  const options = [...byState(steps).values()].map(distinct);
  const start = steps[0].state;
  const widest = Math.max(...options.map(({ length }) => length));
  const total = options.reduce((count, { length }) => count * length, 1);
  for (let choice = 0; choice < Math.min(total + widest, MOST_CHOICES); choice++) {
    await budget.pause();
    // The same place in every state's list comes first, and then all combinations.
    let rest = choice - widest;
    const chosen = options.map((own) => {
      const place = choice < widest ? Math.min(choice, own.length - 1) : rest % own.length;
      rest = Math.floor(rest / own.length);
      return own[place];
    });
    const next = new Map(chosen.map((step) => [step.state, step.next]));
    if (!(await memory.winsWith(next, start))) continue;
    const reached = new Set([start]);
    for (const state of reached) for (const target of next.get(state) ?? []) reached.add(target);
    return chosen.filter(({ state }) => reached.has(state));
  }
  return undefined;
}

function byState(steps: readonly Step[]): Map<number, Step[]> {
  const groups = new Map<number, Step[]>();
  for (const step of steps) if (!groups.get(step.state)?.push(step)) groups.set(step.state, [step]);
  return groups;
}

function distinct(steps: readonly Step[]): Step[] {
  return [...new Map(steps.map((step) => [moveKey(step.move), step])).values()];
}
