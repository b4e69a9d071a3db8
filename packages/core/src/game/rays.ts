/**
 * Turns "for every `n` there is a move" into a question without quantifiers.
 *
 * The solutions of a linear condition are the integer points of finitely many polyhedra. They reach every `n` exactly
 * if one polyhedron has a point and a direction along which `n` grows. With several growing variables there is one
 * direction for each, and it may not change a group whose move is chosen before that variable.
 */
import { atMost, excess, notPositive } from '../arithmetic/comparison.js';
import { and } from '../arithmetic/condition.js';
import type { Condition, Term, Variable } from '../arithmetic/syntax.js';
import { ONE, ZERO, variable } from '../arithmetic/term.js';
import { mapAtoms, substituteTerm, variablesOf } from '../arithmetic/traverse.js';
import { isParameter, type Fresh } from '../arithmetic/variables.js';
import { linearise } from '../decide/linearise.js';
import type { MoveVariables } from './moves.js';
import type { Reduced } from './question.js';

export interface Rays {
  /** Its solutions are a point and directions, all of whose sums with natural multiples satisfy the given condition. */
  readonly condition: Condition;
  /** For each growing variable, how far each variable moves in one step. One that is left out stays. */
  readonly directions: readonly ReadonlyMap<Variable, Term>[];
}

export function raysOf(given: Condition, { ours, growing }: Reduced, move: MoveVariables, fresh: Fresh): Rays {
  if (growing.length === 0) return { condition: given, directions: [] };
  const linear = linearise(given, fresh).condition;
  const moving = [...variablesOf(linear, new Set(growing))].filter((id) => !isParameter(id));
  const directions = growing.map((_, place) => {
    const chosen = new Set(ours.flatMap(({ sees, size }, i) => (sees <= place || size !== undefined ? move.variables[i] : [])));
    return new Map<Variable, Term>(
      moving.filter((id) => !chosen.has(id)).map((id) => [id, variable(id.natural ? fresh.natural() : fresh.integer())]),
    );
  });
  const along = alongDirections(linear, directions);
  return { condition: and([along, ...growing.map((id, place) => atMost(ONE, directions[place].get(id) ?? ZERO))]), directions };
}

/** A linear condition holds by atoms that no step along these directions can break. */
export function alongDirections(linear: Condition, directions: Rays['directions']): Condition {
  return mapAtoms(linear, (atom) => {
    const slope: Term = { summands: excess(atom).summands, constant: 0n };
    return and([atom, ...directions.map((direction) => notPositive(substituteTerm(slope, (id) => direction.get(id) ?? ZERO)))]);
  });
}
