/** A product such as `period * f < t` has no short linear form, but it has one for each of a few values of `period`. */
import { pinned } from '../arithmetic/comparison.js';
import { and, conjunctsOf, or } from '../arithmetic/condition.js';
import type { Condition, Variable } from '../arithmetic/syntax.js';
import { fixing, substitute, variablesOf, type Substitution } from '../arithmetic/traverse.js';
import { isSatisfiable } from '../decide/eliminate.js';
import { simplify } from '../decide/simplify.js';
import type { Context } from '../decide/solver.js';
import { byCases, piecesVariables, substitutePieces, type Piecewise } from '../logic/piecewise.js';
import { TUNING } from '../tuning.js';
import { costOf, costOfPieces } from './cost.js';
import { inTime, shortCondition, shortPieces } from './shorten.js';

/** What it takes to shorten a condition, or a threshold. */
export interface Kind<Form> {
  variablesOf(form: Form): ReadonlySet<Variable>;
  substitute(form: Form, put: Substitution): Form;
  shorten(form: Form, domain: Condition, context: Context): Promise<Form>;
  costOf(form: Form): number;
  /** There is at least one case, and they cover the domain. */
  join(cases: readonly { when: Condition; form: Form }[]): Form;
}

export const CONDITION: Kind<Condition> = {
  variablesOf,
  substitute: (condition, put) => simplify(substitute(condition, put)),
  shorten: shortCondition,
  costOf,
  join: (cases) => or(cases.map(({ when, form }) => and([when, form]))),
};

export const THRESHOLD: Kind<Piecewise> = {
  variablesOf: piecesVariables,
  substitute: substitutePieces,
  shorten: shortPieces,
  costOf: costOfPieces,
  join: (cases) =>
    cases.slice(0, -1).reduceRight((rest, { when, form }) => byCases(when, form, rest), cases[cases.length - 1].form),
};

/** Equal to the exact form throughout the domain: shortened whole, or if that leaves it long, for each value of one variable. */
export async function shortest<Form>(kind: Kind<Form>, exact: Form, domain: Condition, context: Context): Promise<Form> {
  const { fewValues, longFormula, effortIfFewValues } = TUNING.shortening;
  const used = kind.variablesOf(exact);
  const narrowest = capsIn(domain)
    .filter(({ id, most }) => used.has(id) && most <= fewValues)
    .sort((a, b) => Number(a.most - b.most))
    .at(0);
  if (narrowest === undefined) return kind.shorten(exact, domain, context);
  const whole = (await inTime(context, (turn) => kind.shorten(exact, domain, turn), effortIfFewValues)) ?? exact;
  const cost = kind.costOf(whole);
  if (cost <= longFormula) return whole;
  const split = await inTime(context, async (turn) => {
    const cases: { when: Condition; form: Form }[] = [];
    for (let value = 0n; value <= narrowest.most; value++) {
      const point = new Map([[narrowest.id, value]]);
      const within = substitute(domain, fixing(point));
      if (await isSatisfiable(within, turn))
        cases.push({ when: pinned(point), form: await kind.shorten(kind.substitute(exact, fixing(point)), within, turn) });
    }
    return cases.length > 0 ? kind.join(cases) : undefined;
  });
  return split !== undefined && kind.costOf(split) < cost ? split : whole;
}

/** The upper bounds that a condition puts on single natural variables. */
function capsIn(domain: Condition): { id: Variable; most: bigint }[] {
  return conjunctsOf(domain).flatMap((part) => {
    if (part.kind !== 'atom' || !part.upper || part.form.summands.length !== 1) return [];
    const [{ coefficient, factor }] = part.form.summands;
    return factor.kind === 'variable' && factor.variable.natural && coefficient === 1n
      ? [{ id: factor.variable, most: part.bound }]
      : [];
  });
}
