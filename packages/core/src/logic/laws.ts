/** The implications that a query makes outside its games, as in `forall k (n == 3 * k => <<2 * k, k>> F passed)`. */
import { isOptimum, isQuantifier, type Formula, type Query } from './formula.js';

export interface LawPremise {
  readonly premise: Formula;
  /** Some values of the variables that are bound around it make it true, together with the premises before it. */
  readonly met: Formula;
  /** The query demands nothing but this implication's conclusion. */
  readonly isWhole: boolean;
  /** It stands in the conclusion of another. */
  readonly isNested: boolean;
}

/** Outermost first: those under quantifiers, `&&` and the conclusions of others. Those in a named check are left to that check. */
export function lawPremisesOf(query: Query): Generator<LawPremise> {
  return within(isOptimum(query) ? { ...query, kind: 'exists' } : query, (met) => met, { isWhole: true, isNested: false });
}

function* within(
  formula: Formula,
  around: (met: Formula) => Formula,
  place: Pick<LawPremise, 'isWhole' | 'isNested'>,
): Generator<LawPremise> {
  if (isQuantifier(formula)) yield* within(formula.body, (body) => around({ ...formula, kind: 'exists', body }), place);
  if (formula.kind === 'and')
    for (const operand of formula.operands) yield* within(operand, around, { ...place, isWhole: false });
  if (formula.kind !== 'implies') return;
  const [premises, conclusion] = [formula.operands.slice(0, -1), formula.operands[formula.operands.length - 1]];
  const premise: Formula = premises.length === 1 ? premises[0] : { kind: 'and', operands: premises };
  yield { premise, met: around(premise), ...place };
  yield* within(conclusion, (met) => around({ kind: 'and', operands: [premise, met] }), { ...place, isNested: true });
}
