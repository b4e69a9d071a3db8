/** Winning strategies (the paper's Definition 10). Each move is put to the referee before it is handed out. */
import { and } from '../arithmetic/condition.js';
import type { Condition } from '../arithmetic/syntax.js';
import type { Context } from '../decide/solver.js';
import type { LinearMove } from '../game/linear-move.js';
import type { Move } from '../game/question.js';
import { attackFrom } from './attack.js';
import { ifAffordable } from './extras.js';
import type { Game } from './game.js';
import type { Guide } from './guide.js';
import { labelled, moveKey, withLeastMemory } from './memory.js';
import type { Referee, Sizes } from './referee.js';
import type { Step } from './step.js';

/** What a strategy is held to. */
export interface Refereeing {
  readonly guide: Guide;
  readonly referee: Referee;
  readonly committing: Sizes;
}

/** Sharing moves is a nicety, so it is left out where it would be slow. */
const SHARING = { mostSteps: 2000, mostMoves: 6, effort: 5000 };
const MOST_CLOSEST = 3;

/** A step for each of some winning states that needs one, and for each position that the play can go on to. Undefined if `moveAt` has none. */
export async function stepsFrom<Taken extends Move | LinearMove>(
  { guide, referee, committing }: Refereeing,
  starts: readonly number[],
  moveAt: (position: number) => Promise<Taken | undefined>,
  context: Context,
): Promise<Step<Taken>[] | undefined> {
  const steps: Step<Taken>[] = [];
  const reached = new Set(starts.map((state) => guide.start(state)));
  for (const position of reached) {
    if (guide.outcomeAt(position) !== 'open') continue;
    const [state, move] = [guide.stateOf(position), await moveAt(position)];
    if (move === undefined) return undefined;
    const next = await referee.successors(state, move, context);
    if (!(await referee.isLegal(state, move, committing, context)) || !next.every((target) => guide.serves(position, target)))
      throw new Error('A strategy does not hold up against the guards.');
    steps.push({ position, state, move, next });
    for (const target of next) reached.add(guide.after(position, target));
  }
  return steps;
}

/** With the fewest agents at each step. */
export async function smallestMoves(game: Game, starts: readonly number[], context: Context): Promise<Step[]> {
  return (await stepsFrom(game, starts, (position) => game.bestMove(position, context), context)) ?? [];
}

/** A strategy for reading: it has few different moves, and shows why each is enough. */
export async function strategyFrom(game: Game, start: number, context: Context): Promise<Step[]> {
  const smallest = await smallestMoves(game, [start], context);
  const shared =
    firstOfEachMove(smallest).length > 1 && smallest.length <= SHARING.mostSteps
      ? await ifAffordable(context, SHARING.effort, (turn) => sharedMoves(game, start, turn))
      : undefined;
  const fewest = shared && firstOfEachMove(shared).length < firstOfEachMove(smallest).length ? shared : smallest;
  const steps = await withLeastMemory(game.guide, fewest, smallest, context.budget);
  const unopposed = game.replying.every((size) => size?.constant === 0n);
  const contested = steps.filter(
    ({ position, move }) => game.serving(position).kind !== 'truth' && !(unopposed && move.every(({ size }) => size === 0)),
  );
  for (const step of firstOfEachMove(contested).slice(0, MOST_CLOSEST))
    steps[steps.indexOf(step)] = { ...step, closest: await game.play(step.position, { ours: step.move }, context) };
  return steps;
}

/** Where we move second, no list has our reply to every move. These are the replies along the opponent's best attempt. */
export async function repliesFrom(game: Game, start: number, context: Context): Promise<Step[]> {
  const { rounds } = await attackFrom(game, start, context);
  const steps = rounds.map((round, place) => {
    const position = place === 0 ? game.guide.start(start) : rounds[place - 1].next;
    return { position, state: round.state, move: round.ours, next: [round.edge.target], closest: round };
  });
  return labelled(game.guide, steps);
}

/** Positions at which one move wins. */
interface Cluster {
  readonly offer: string;
  guard: Condition;
  move: Move;
}

/** Each position joins the first cluster that can win there too. That may change the move, and so where the play can go. */
async function sharedMoves(game: Game, start: number, context: Context): Promise<Step[] | undefined> {
  const clusters: Cluster[] = [];
  const chosen = new Map<number, Cluster>();
  const join = async (position: number): Promise<Cluster> => {
    const state = game.guide.stateOf(position);
    const [own, offer] = [game.serving(position), game.model.source.states[state].available.join(';')];
    for (const cluster of clusters.filter((each) => each.offer === offer).slice(0, SHARING.mostMoves)) {
      const guard = and([cluster.guard, own]);
      const move = await game.checker.oracle.move(game.question(state, guard), context);
      if (move !== undefined) return Object.assign(cluster, { guard, move });
    }
    clusters.push({ offer, guard: own, move: await game.bestMove(position, context) });
    return clusters[clusters.length - 1];
  };
  const moveAt = async (position: number): Promise<Move | undefined> => {
    if (!chosen.has(position) && chosen.size < SHARING.mostSteps) chosen.set(position, await join(position));
    return chosen.get(position)?.move;
  };
  for (;;) {
    const known = chosen.size;
    const steps = await stepsFrom(game, [start], moveAt, context);
    if (steps === undefined || chosen.size === known) return steps;
  }
}

function firstOfEachMove(steps: readonly Step[]): Step[] {
  const first = new Map<string, Step>();
  for (const step of steps) {
    const key = moveKey(step.move);
    if (!first.has(key)) first.set(key, step);
  }
  return [...first.values()];
}
