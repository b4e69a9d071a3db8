/** Quantifier elimination, and with it satisfiability of any Presburger condition. */
import { excess, notPositive } from '../arithmetic/comparison.js';
import { TRUE, and, not, or, quantified } from '../arithmetic/condition.js';
import { holds } from '../arithmetic/evaluate.js';
import type { Condition, Quantified, Term, Valuation, Variable } from '../arithmetic/syntax.js';
import { ofFactor } from '../arithmetic/term.js';
import {
  fixing,
  hasQuantifier,
  mapFactors,
  mapOperands,
  mapParts,
  substitute,
  termVariables,
  variablesOf,
} from '../arithmetic/traverse.js';
import { Fresh } from '../arithmetic/variables.js';
import { TUNING } from '../tuning.js';
import { attempt, takeTurns } from './budget.js';
import { linearise } from './linearise.js';
import { project } from './projection.js';
import { satisfy } from './satisfy.js';
import { askSolver, type Context } from './solver.js';

/** A solution of a condition that may have quantifiers, or undefined if there is none. */
export async function decide(condition: Condition, context: Context): Promise<Valuation | undefined> {
  if (!hasQuantifier(condition)) return satisfy(condition, context);
  const probed = await attempt(context.budget, TUNING.quantifiers.probing, (budget) => probe(condition, { ...context, budget }));
  if (probed?.value !== undefined) return probed.value;
  return takeTurns(context.budget, TUNING.quantifiers.firstTurn, [
    async (budget) => satisfy(await withoutQuantifiers(condition, { ...context, budget }), { ...context, budget }),
    (budget) => askSolver(condition, 'qsat', { ...context, budget }),
    (budget) => askSolver(condition, 'smt', { ...context, budget }),
  ]);
}

/** A solution at the origin or next to it. With its variables fixed, a condition's quantifiers are far easier to remove. */
async function probe(condition: Condition, context: Context): Promise<Valuation | undefined> {
  const variables = [...variablesOf(condition)];
  for (const raised of variables.length === 0 ? [] : [undefined, ...variables]) {
    await context.budget.pause(condition.size * TUNING.budget.stepsPerNodeBuilt);
    const point = new Map(variables.map((id) => [id, id === raised ? 1n : 0n]));
    if (await isTrueAt(condition, point, context)) return point;
  }
  return undefined;
}

export async function isSatisfiable(condition: Condition, context: Context): Promise<boolean> {
  return (await decide(condition, context)) !== undefined;
}

/** The truth of a condition that may have quantifiers, at a point that gives each of its free variables a value. */
export async function isTrueAt(condition: Condition, point: Valuation, context: Context): Promise<boolean> {
  return hasQuantifier(condition) ? isSatisfiable(substitute(condition, fixing(point)), context) : holds(condition, point);
}

/** An equivalent condition without quantifiers. They go from the inside out. */
export async function withoutQuantifiers(condition: Condition, context: Context): Promise<Condition> {
  const done = new Map<string, Condition>();
  while (hasQuantifier(condition)) {
    const innermost: Quantified[] = [];
    condition = mapInnermost(condition, (block) => done.get(block.key) ?? (innermost.push(block), block));
    for (const block of innermost) {
      if (done.has(block.key)) continue;
      const { variables, body } = blockOf(block);
      const result =
        block.kind === 'exists' ? await eliminate(variables, body, context) : not(await eliminate(variables, not(body), context));
      done.set(block.key, result);
    }
  }
  return condition;
}

/**
 * A condition equivalent to `exists variables (body)`, where the body has no quantifier: the union of its projections.
 * Wherever the body has a witness, it has one that meets `enough`, so no other is sought.
 */
export async function eliminate(
  variables: Iterable<Variable>,
  body: Condition,
  context: Context,
  enough: Condition = TRUE,
): Promise<Condition> {
  const { condition, dropped } = exposing(variables, body);
  const found: Condition[] = [];
  for (let rest = and([condition, enough]); ;) {
    await context.budget.pause();
    const solution = await satisfy(rest, context);
    if (solution === undefined) return or(found);
    found.push(project(condition, dropped, solution, context.budget, true));
    rest = and([rest, not(found[found.length - 1])]);
  }
}

/** Prepares `exists variables (body)` for `project`, by naming the factors in which one of the variables is buried. */
export function exposing(
  variables: Iterable<Variable>,
  body: Condition,
): { condition: Condition; dropped: ReadonlySet<Variable> } {
  const given = new Set(variables);
  const fresh = new Fresh([...variablesOf(body), ...given]);
  const named = linearise(body, fresh, (factor) => [...termVariables(ofFactor(factor))].some((variable) => given.has(variable)));
  return { condition: named.condition, dropped: new Set([...given, ...named.variables]) };
}

function blockOf(first: Quantified): { variables: Variable[]; body: Condition } {
  const variables: Variable[] = [];
  let body: Condition = first;
  for (; body.kind === first.kind; body = body.body) variables.push(body.variable);
  return { variables, body };
}

/** Changes each block of like quantifiers whose body has no other. Untouched nodes keep their identity, and so their keys. */
function mapInnermost(condition: Condition, change: (block: Quantified) => Condition): Condition {
  let changes = 0;
  const ofTerm = (term: Term): Term => mapFactors(term, (factor) => mapOperands(factor, ofTerm, visit));
  const visit = (node: Condition): Condition => {
    if (node.kind === 'truth') return node;
    if ('parts' in node) return mapParts(node, visit);
    const before = changes;
    if (node.kind === 'atom') {
      const term = hasQuantifier(node) ? ofTerm(excess(node)) : undefined;
      return term === undefined || changes === before ? node : notPositive(term);
    }
    if (hasQuantifier(blockOf(node).body)) {
      const body = visit(node.body);
      return changes === before ? node : quantified(node.kind, node.variable, body);
    }
    const result = change(node);
    if (result !== node) changes++;
    return result;
  };
  return visit(condition);
}
