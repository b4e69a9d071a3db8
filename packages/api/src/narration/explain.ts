/** The explanation of a whole check. */
import {
  type Checker,
  Game,
  assign,
  atTheLimit,
  expectedAt,
  isMonotone,
  isOptimum,
  isTrueAt,
  membersOf,
  piecewise,
  plainKindOf,
  smallestMoves,
  valuationOf,
  verify,
  type Amount,
  type Check,
  type Context,
  type Optimum,
  type Step,
  type Verdict,
} from '#core';
import { firstFew } from '#words';
import { Reasons, type Reason } from './reasons.js';

export interface CheckExplanation extends Reason {
  /** For a check that is one of the paper's operators, with fixed counts: the move at each state where it holds and one is needed. */
  readonly moves?: readonly Step[];
}

/** The check leaves no parameter open. Explains at `state`. If that is undefined, it explains what the check is judged on. */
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
      ? ofOptimum(query, amountOf(verdict, where), where, states[where].name, reasons, context)
      : reasons.of(query, where);

  const judged = state === undefined && !verdict.passed ? verdict.mismatch : undefined;
  const reason = judged ? await ofMismatch(judged, (where) => states[where].name, at, reasons) : await at(state ?? initial);
  const claim =
    state === undefined && judged === undefined
      ? reason.claim + (await expectationRemark(check, verdict, context))
      : reason.claim;
  if (query.kind !== 'strategic' || query.second || plainKindOf(query.objective) === undefined) return { ...reason, claim };
  return {
    ...reason,
    claim,
    moves: await smallestMoves(await Game.of(checker, query, context), membersOf(verdict.states), context),
  };
}

function amountOf({ answers }: Verdict, state: number): Amount {
  return piecewise.amountAt(answers[state].amount ?? [], new Map());
}

async function ofOptimum(
  query: Optimum,
  amount: Amount,
  state: number,
  name: string,
  reasons: Reasons,
  context: Context,
): Promise<Reason> {
  const { kind, variable, body, range } = query;
  const atValue = (value: bigint): Promise<Reason> =>
    reasons.of(assign(body, variable, value), state, `With ${variable} = ${value}, `);
  if (typeof amount === 'string') {
    const monotone = isMonotone(query);
    const reason =
      monotone && kind === 'max' && amount === 'none' ? await atValue(0n) : await reasons.of(atTheLimit(query), state);
    const values = amount === 'none' ? 'no' : monotone ? 'every' : 'ever larger';
    return { claim: `At ${name} it holds for ${values} ${variable}.`, because: [reason] };
  }
  const beyond = kind === 'min' ? amount - 1n : amount + 1n;
  const inRange =
    beyond >= 0n && (range === undefined || (await isTrueAt(range, valuationOf(new Map([[variable, beyond]])), context)));
  const because = await reasons.each(inRange ? [amount, beyond] : [amount], atValue);
  return { claim: `At ${name} the ${kind === 'min' ? 'least' : 'greatest'} ${variable} is ${amount}.`, because };
}

async function ofMismatch(
  { missing, extra }: NonNullable<Verdict['mismatch']>,
  nameOf: (state: number) => string,
  at: (state: number) => Promise<Reason>,
  reasons: Reasons,
): Promise<Reason> {
  const sentences = [
    ...(missing.length > 0 ? [`Expected but missing: ${firstFew(missing.map(nameOf))}.`] : []),
    ...(extra.length > 0 ? [`Extra: ${firstFew(extra.map(nameOf))}.`] : []),
  ];
  return {
    claim: sentences.join(' '),
    because: [...(await reasons.each(missing.slice(0, 2), at)), ...(await reasons.each(extra.slice(0, 2), at))],
  };
}

async function expectationRemark({ expectation }: Check, { passed }: Verdict, context: Context): Promise<string> {
  if (expectation === undefined) return '';
  if (expectation.kind === 'states') return ' The set of states is the expected one.';
  return passed ? ' The check expects that.' : ` The check expects ${await expectedAt(expectation, new Map(), context)}.`;
}
