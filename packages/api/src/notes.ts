/** Sentences that qualify a verdict. A note is never guessed: if it cannot be proved quickly, it is left out. */
import {
  Budget,
  Undecided,
  answersOf,
  arithmetic,
  bindersIn,
  isOptimum,
  isSatisfiable,
  mapChildren,
  piecewise,
  polarityOfChild,
} from '#core';
import type { Answer, Check, Checker, Condition, Context, Formula, Query } from '#core';
import type { Signal } from './types.js';

const ADVICE = 'Ours may all idle, so agents whose choices are not yours to make belong among the opponents.';

/** The most that a note may add to a check. With no agents on one side, the questions are nearly always easy. */
const MOST_SECONDS = 2;

/** `answers` are the check's own, by state. */
export async function notesOn(
  check: Check,
  answers: readonly Answer[],
  checker: Checker,
  { solver, budget }: Context,
  signal: Signal | undefined,
): Promise<string[]> {
  const seconds = Math.min(MOST_SECONDS, budget.millisecondsLeft / 1000);
  try {
    if (!(await oursAreNeedless(check, answers, checker, { solver, budget: Budget.of({ seconds, signal }) }))) return [];
  } catch (error) {
    if (error instanceof Undecided) return [];
    throw error;
  }
  const plain = check.open === undefined && !isOptimum(check.query);
  return [`${plain ? 'It holds even' : 'The answer is the same'} with no agents of ours. ${ADVICE}`];
}

/** It can hold at the initial state, and without our agents has the same answer wherever it speaks of. */
async function oursAreNeedless(check: Check, answers: readonly Answer[], checker: Checker, context: Context): Promise<boolean> {
  const { query, expectation, open } = check;
  const alone = withoutOurs(query);
  if (alone === undefined) return false;
  const { initial } = checker.model.source;
  const domain = open?.domain ?? arithmetic.TRUE;
  const spoken = expectation?.kind === 'states' ? [...answers.keys()] : [initial];
  const possible = (cases: readonly Condition[]): Promise<boolean> =>
    isSatisfiable(arithmetic.and([domain, arithmetic.or([...new Set(cases)])]), context);
  if (!(await possible([answers[initial].holds]))) return false;

  const others = await answersOf(checker, alone, domain, initial, context);
  const differences = spoken.map((state) => {
    const [own, other] = [answers[state], others[state]];
    if (own.amount !== undefined && other.amount !== undefined) return piecewise.whereDifferent(own.amount, other.amount);
    return arithmetic.and([own.holds, arithmetic.not(other.holds)]);
  });
  return !(await possible(differences));
}

/**
 * Takes our agents out of each game that the query needs us to win. More agents never hurt their side, so the result
 * implies the query. Undefined if there is none to take out, or if a `min` or `max` query chooses their number itself.
 */
function withoutOurs(query: Query): Query | undefined {
  const counted = new Set<string>();
  let removed = false;
  // Named checks share their formulas.
  const done = [new Map<Formula, Formula>(), new Map<Formula, Formula>()];
  const visit = (formula: Formula, wanted: boolean): Formula => {
    const known = done[Number(wanted)];
    if (!known.has(formula)) known.set(formula, rebuild(formula, wanted));
    return known.get(formula) as Formula;
  };
  const rebuild = (formula: Formula, wanted: boolean): Formula => {
    if (formula.kind === 'check') return { ...formula, formula: visit(formula.formula, wanted) };
    const inner = mapChildren(formula, (child, place) => {
      const polarity = polarityOfChild(formula, place);
      return polarity === 'both' ? child : visit(child, wanted === (polarity === 'positive'));
    });
    if (inner.kind !== 'strategic' || !wanted) return inner;
    for (const { term, variables } of inner.ours) {
      removed ||= term.summands.length > 0 || term.constant > 0n;
      for (const variable of variables) counted.add(variable);
    }
    return { ...inner, ours: inner.ours.map(({ type }) => ({ type, term: arithmetic.ZERO, variables: [] })) };
  };
  const alone = isOptimum(query) ? { ...query, body: visit(query.body, true) } : visit(query, true);
  const chooses =
    isOptimum(query) &&
    bindersIn(query).some(({ kind, variable }) => (kind === 'min' || kind === 'exists') && counted.has(variable));
  return removed && !chooses ? alone : undefined;
}
