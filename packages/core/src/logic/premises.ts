/** The implications in a query's objectives, and the queries that tell whether one is met only because its premise is false. */
import { ZERO, add } from '../arithmetic/term.js';
import {
  childrenOf,
  isArithmetic,
  isOptimum,
  mapChildren,
  polarityOfChild,
  type Formula,
  type Query,
  type Strategic,
} from './formula.js';
import type { Objective } from './objective.js';
import { printObjective } from './print.js';

/** Each of its queries implies the one that it was made from. */
export interface Premise {
  readonly text: string;
  /** It stands under a `G`, as `r` does in `G (r => F g)`. */
  readonly isTrigger: boolean;
  /** We must make the premise false. */
  readonly broken: Query;
  /** It must be false in every play, whatever both teams do. */
  readonly impossible: Query;
  /** We must bring about the conclusion without it. */
  readonly dropped: Query;
  /** The whole game is lost. */
  readonly lost: Query;
}

type Put<Node> = (replacement: Node) => Node;

/** Outermost first. Those in a named check are left to that check. */
export function* premisesOf(query: Query): Generator<Premise> {
  const whole = (body: Formula): Query => (isOptimum(query) ? { ...query, body } : body);
  for (const [game, put] of gamesToWin(isOptimum(query) ? query.body : query, (formula) => formula)) {
    const operands = [...game.operands];
    for (const { premise, conclusion, within, always, isTrigger } of implicationsIn(game.objective, operands)) {
      const denial: Objective = { kind: 'not', parts: [premise] };
      const never = unaided(withObjective(game, always(denial), operands));
      yield {
        text: printObjective(premise, operands),
        isTrigger,
        broken: whole(put(withObjective(game, within(denial), operands))),
        impossible: whole(put({ kind: 'and', operands: [game, never] })),
        dropped: whole(put(withObjective(game, within(conclusion), operands))),
        lost: whole(put({ kind: 'truth', value: false })),
      };
    }
  }
}

function* gamesToWin(formula: Formula, put: Put<Formula>): Generator<[Strategic, Put<Formula>]> {
  if (formula.kind === 'strategic') return yield [formula, put];
  for (const [place, child] of childrenOf(formula).entries()) {
    if (formula.kind === 'or' || polarityOfChild(formula, place) !== 'positive') continue;
    yield* gamesToWin(child, (changed) => put(mapChildren(formula, (other, at) => (at === place ? changed : other))));
  }
}

/** Where a part stands in its objective. */
interface Place {
  /** The objective, with something else there. */
  readonly within: Put<Objective>;
  /** The same, with only the `G`s around it. */
  readonly always: Put<Objective>;
  readonly isTrigger: boolean;
}

interface Implication extends Place {
  readonly premise: Objective;
  readonly conclusion: Objective;
}

const OUTERMOST: Place = { within: (node) => node, always: (node) => node, isTrigger: false };

/** Those that the objective demands: under `G`, `&&` and the conclusions of others. It adds to `operands`. */
function* implicationsIn(written: Objective, operands: Formula[], place = OUTERMOST): Generator<Implication> {
  const node = place.isTrigger ? opened(written, operands) : written;
  if (node.kind === 'G') {
    const around = (part: Objective): Objective => ({ ...node, parts: [part] });
    yield* implicationsIn(node.parts[0], operands, {
      within: (part) => place.within(around(part)),
      always: (part) => place.always(around(part)),
      isTrigger: true,
    });
  }
  if (node.kind !== 'and' && node.kind !== 'implies') return;
  const last = node.parts.length - 1;
  if (node.kind === 'implies') {
    const premise: Objective = last === 1 ? node.parts[0] : { kind: 'and', parts: node.parts.slice(0, last) };
    // A premise about the first state, or about numbers alone, only picks the cases that the check speaks of.
    const formula = stateFormulaOf(premise, operands);
    if (formula === undefined || (place.isTrigger && !isArithmetic(formula)))
      yield { ...place, premise, conclusion: node.parts[last] };
  }
  for (let at = node.kind === 'and' ? 0 : last; at <= last; at++) {
    const within: Put<Objective> = (part) => place.within({ ...node, parts: node.parts.with(at, part) });
    yield* implicationsIn(node.parts[at], operands, { ...place, within });
  }
}

/** An operand's own `&&` or `=>`, as a part of the objective. */
function opened(node: Objective, operands: Formula[]): Objective {
  const formula = node.kind === 'operand' ? operands[node.place] : undefined;
  if (formula?.kind !== 'and' && formula?.kind !== 'implies') return node;
  return { kind: formula.kind, parts: formula.operands.map((part) => ({ kind: 'operand', place: operands.push(part) - 1 })) };
}

/** Undefined if it has a temporal operator. */
function stateFormulaOf(node: Objective, operands: readonly Formula[]): Formula | undefined {
  if (node.kind === 'operand') return operands[node.place];
  const { kind } = node;
  if (kind === 'X' || kind === 'G' || kind === 'F' || kind === 'U') return undefined;
  const parts = node.parts.map((part) => stateFormulaOf(part, operands));
  if (!parts.every((part) => part !== undefined)) return undefined;
  return kind === 'not' ? { kind, operand: parts[0] } : { kind, operands: parts };
}

/** As if it had been written: its operands are its largest parts without a temporal operator. */
function withObjective(game: Strategic, objective: Objective, from: readonly Formula[]): Strategic {
  const operands: Formula[] = [];
  const rebuilt = (node: Objective): Objective => {
    const formula = stateFormulaOf(node, from);
    if (formula !== undefined) return { kind: 'operand', place: operands.push(formula) - 1 };
    return { ...node, parts: ('parts' in node ? node.parts : []).map(rebuilt) } as Objective;
  };
  const root = rebuilt(objective);
  return { ...game, objective: root.kind === 'operand' ? { kind: 'G', parts: [root], bound: { rounds: 0n } } : root, operands };
}

/** Our agents join the opponents, so the objective must hold in every play. */
function unaided(game: Strategic): Strategic {
  return {
    ...game,
    ours: game.ours.map(({ type }) => ({ type, term: ZERO, variables: [] })),
    theirs: game.theirs.map(({ type, term, variables }, place) => ({
      type,
      term: add(term, game.ours[place].term),
      variables: [...new Set([...variables, ...game.ours[place].variables])],
    })),
  };
}
