/**
 * Proves a threshold once the reply has been eliminated, by two quantifier-free queries. One finds a ray of solutions that runs
 * along the line. The other finds no solution just below it, and so there is none further below.
 */
import { atMost } from '../../arithmetic/comparison.js';
import { and } from '../../arithmetic/condition.js';
import { valueAt } from '../../arithmetic/evaluate.js';
import { signsOf } from '../../arithmetic/monotone.js';
import type { Condition } from '../../arithmetic/syntax.js';
import { ZERO, addMultiple, constant, variable } from '../../arithmetic/term.js';
import { substitute, variablesOf } from '../../arithmetic/traverse.js';
import { Fresh, isParameter } from '../../arithmetic/variables.js';
import { linearise } from '../../decide/linearise.js';
import { satisfy } from '../../decide/satisfy.js';
import type { Context } from '../../decide/solver.js';
import { alongDirections } from '../rays.js';
import type { Line, Prover } from './staircase.js';

/** We win where some values of its other variables meet `given`, which has no quantifier. Undefined if it is not of this kind. */
export function proverOfFormula(given: Condition): Prover | undefined {
  const wins = linearise(given, new Fresh(variablesOf(given))).condition;
  const parameters = [...variablesOf(wins)].filter(isParameter);
  const { hurts } = signsOf(wins);
  const c = parameters.find((id) => !hurts.has(id));
  if (parameters.length !== 2 || c === undefined) return undefined;
  const n = parameters[parameters[0] === c ? 1 : 0];
  const at = (condition: Condition, ours: bigint, other: bigint): Condition =>
    substitute(condition, (id) => (id === c ? constant(ours) : id === n ? constant(other) : undefined));

  const isThreshold = async (line: Line, context: Context): Promise<boolean> => {
    const fresh = new Fresh(variablesOf(wins));
    const direction = new Map([...variablesOf(wins)].map((id) => [id, variable(id.natural ? fresh.natural() : fresh.integer())]));
    const ray = alongDirections(wins, [direction.set(c, constant(line.rise)).set(n, constant(line.period))]);
    const found = await satisfy(at(ray, line.c, line.n), context);
    if (found === undefined) return false;
    // Measured from the ray, the solutions that come closest lie in a bounded set, where splitting on fractions ends.
    const periods = variable(fresh.natural());
    const moved = new Map(
      [...direction].map(([id, step]) => [id, addMultiple(variable(fresh.integer()), valueAt(step, found), periods)]),
    );
    moved.set(c, addMultiple(constant(line.c - 1n), line.rise, periods));
    moved.set(n, addMultiple(constant(line.n), line.period, periods));
    const naturals = [...moved].flatMap(([id, term]) => (id.natural ? [atMost(ZERO, term)] : []));
    return (await satisfy(and([...naturals, substitute(wins, (id) => moved.get(id))]), context)) === undefined;
  };
  return {
    c,
    n,
    isThreshold,
    wins: async (ours, other, context) => (await satisfy(at(wins, ours, other), context)) !== undefined,
  };
}
