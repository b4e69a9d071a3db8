/** The explanation of a whole check, and the game that a user can play on it. */
import type { Checker } from '../checking/checker.js';
import { membersOf } from '../checking/state-set.js';
import { verify, type Verdict } from '../checking/verdict.js';
import type { Context } from '../decide/solver.js';
import {
  assign,
  childrenOf,
  isOptimum,
  isQuantifier,
  type Amount,
  type Check,
  type Formula,
  type Optimum,
  type Query,
  type Strategic,
} from '../logic/formula.js';
import { strategyFrom, type Step } from './evidence.js';
import { Game } from './game.js';
import { instancesOf } from './instances.js';
import { Reasons, type Reason } from './reasons.js';

export interface CheckExplanation extends Reason {
  /** For a check that is one operator with fixed counts: the move at each state where it holds and one is needed. */
  readonly moves?: readonly Step[];
}

/** Explains at `state`. If that is undefined, it explains what the check is judged on. */
export async function explain(
  checker: Checker,
  check: Check,
  state: number | undefined,
  context: Context,
): Promise<CheckExplanation> {
  const { query } = check;
  const { initial, states } = checker.model.source;
  const verdict = await verify(checker, check, context);
  const reasons = new Reasons(checker, context);
  const at = (where: number): Promise<Reason> =>
    isOptimum(query)
      ? ofOptimum(query, (verdict.amounts ?? [])[where], where, states[where].name, reasons)
      : reasons.of(query, where);

  const judged = state === undefined && !verdict.passed ? verdict.mismatch : undefined;
  const reason = judged ? await ofMismatch(judged, (where) => states[where].name, at, reasons) : await at(state ?? initial);
  const claim = state === undefined && judged === undefined ? reason.claim + expectationRemark(check, verdict) : reason.claim;
  if (query.kind !== 'strategic') return { ...reason, claim };
  return {
    ...reason,
    claim,
    moves: await strategyFrom(await Game.of(checker, query, context), membersOf(verdict.states), context),
  };
}

async function ofOptimum(
  { kind, variable, body }: Optimum,
  amount: Amount,
  state: number,
  name: string,
  reasons: Reasons,
): Promise<Reason> {
  const atValue = (value: bigint): Promise<Reason> =>
    reasons.of(assign(body, variable, value), state, `With ${variable} = ${value}, `);
  if (amount === 'unbounded')
    return {
      claim: `At ${name} it holds for every ${variable}.`,
      because: [await reasons.of({ kind: 'forall', variable, body }, state)],
    };
  if (amount === 'none') {
    const reason = kind === 'min' ? await reasons.of({ kind: 'exists', variable, body }, state) : await atValue(0n);
    return { claim: `At ${name} it holds for no ${variable}.`, because: [reason] };
  }
  const beyond = kind === 'min' ? amount - 1n : amount + 1n;
  const because = await reasons.each(beyond < 0n ? [amount] : [amount, beyond], atValue);
  return { claim: `At ${name} the ${kind === 'min' ? 'least' : 'greatest'} ${variable} is ${amount}.`, because };
}

async function ofMismatch(
  { missing, extra }: NonNullable<Verdict['mismatch']>,
  nameOf: (state: number) => string,
  at: (state: number) => Promise<Reason>,
  reasons: Reasons,
): Promise<Reason> {
  const sentences = [
    ...(missing.length > 0 ? [`Expected but missing: ${listOf(missing.map(nameOf))}.`] : []),
    ...(extra.length > 0 ? [`Extra: ${listOf(extra.map(nameOf))}.`] : []),
  ];
  return {
    claim: sentences.join(' '),
    because: [...(await reasons.each(missing.slice(0, 2), at)), ...(await reasons.each(extra.slice(0, 2), at))],
  };
}

function expectationRemark({ expectation }: Check, { passed }: Verdict): string {
  if (expectation === undefined) return '';
  if (expectation.kind === 'states') return ' The set of states is the expected one.';
  return passed ? ' The check expects that.' : ` The check expects ${expectation.value}.`;
}

/** Names for a sentence: the first few, and how many more there are. */
export function listOf(names: readonly string[], most = 8): string {
  return names.length <= most ? names.join(', ') : `${names.slice(0, most - 1).join(', ')} and ${names.length - most + 1} more`;
}

/** A query's first strategic operator, with its variables set as the explanation at the initial state sets them. */
export async function firstOperator(checker: Checker, query: Query, context: Context): Promise<Strategic | undefined> {
  if (query.kind === 'strategic') return query;
  const { initial } = checker.model.source;
  let candidates: readonly Formula[] = query.kind === 'check' ? [query.formula] : childrenOf(query);
  if (isOptimum(query)) {
    const { variable, body } = query;
    const amount = (await verify(checker, { name: '', query }, context)).amounts?.[initial];
    candidates = [
      typeof amount === 'bigint'
        ? assign(body, variable, amount)
        : { kind: query.kind === 'min' ? 'exists' : 'forall', variable, body },
    ];
  } else if (isQuantifier(query)) {
    const { instances } = await instancesOf(checker, query, initial, context);
    candidates = [instances[instances.length >> 1].body];
  }
  for (const candidate of candidates) {
    await context.budget.pause();
    const operator = await firstOperator(checker, candidate, context);
    if (operator !== undefined) return operator;
  }
  return undefined;
}
