/** An explanation as plain data. */
import type { CheckExplanation, Round as CoreRound } from '#core';
import type { Names } from './names.js';
import type { Explanation, Round } from './types.js';

export function explanationOf({ claim, strategy, attack, because, moves }: CheckExplanation, names: Names): Explanation {
  const steps = strategy?.map(({ state, move, next }) => ({
    state: names.state(state),
    move: names.move(move),
    text: names.moveInWords(move),
    next: next.map((target) => names.state(target)),
  }));
  const loop = attack?.loopsTo === undefined ? {} : { loopsTo: attack.loopsTo };
  return {
    claim,
    ...(steps && { strategy: { steps } }),
    ...(attack && { attack: { rounds: attack.rounds.map((round) => roundOf(round, names)), ...loop, ending: attack.ending } }),
    because: because.map((reason) => explanationOf(reason, names)),
    ...(moves && { moves: Object.fromEntries(moves.map(({ state, move }) => [names.state(state), names.move(move)])) }),
  };
}

export function roundOf({ state, ours, theirs, edge }: CoreRound, names: Names): Round {
  return {
    state: names.state(state),
    ours: names.move(ours),
    theirs: names.move(theirs),
    oursText: names.moveInWords(ours),
    theirsText: names.moveInWords(theirs),
    guard: edge.text,
    next: names.state(edge.target),
  };
}
