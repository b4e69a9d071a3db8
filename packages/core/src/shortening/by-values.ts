/** A product such as `period * f < t` has no short linear form, but it has one for each of a few values of `period`. */
import { pinned } from '../arithmetic/comparison.js';
import { and, conjunctsOf, or } from '../arithmetic/condition.js';
import type { Condition, Variable } from '../arithmetic/syntax.js';
import { fixing, substitute, variablesOf, type Substitution } from '../arithmetic/traverse.js';
import { isSatisfiable } from '../decide/eliminate.js';
import type { Context } from '../decide/solver.js';
import { byCases, piecesVariables, substitutePieces, type Piecewise } from '../logic/piecewise.js';
import { TUNING } from '../tuning.js';
import { shortCondition, shortPieces } from './shorten.js';

/** Equal to the exact one throughout the domain. Undefined if no variable has few values. */
export async function conditionByValues(exact: Condition, domain: Condition, context: Context): Promise<Condition | undefined> {
  const cases = await forEachValue(variablesOf(exact), domain, context, (put, within) =>
    shortCondition(substitute(exact, put), within, context),
  );
  return cases && or(cases.map(({ when, short }) => and([when, short])));
}

export async function piecesByValues(exact: Piecewise, domain: Condition, context: Context): Promise<Piecewise | undefined> {
  const cases = await forEachValue(piecesVariables(exact), domain, context, (put, within) =>
    shortPieces(substitutePieces(exact, put), within, context),
  );
  return cases?.reduceRight<Piecewise | undefined>(
    (rest, { when, short }) => (rest ? byCases(when, short, rest) : short),
    undefined,
  );
}

async function forEachValue<Short>(
  variables: ReadonlySet<Variable>,
  domain: Condition,
  context: Context,
  shorten: (put: Substitution, within: Condition) => Promise<Short>,
): Promise<{ when: Condition; short: Short }[] | undefined> {
  const narrowest = capsIn(domain)
    .filter(({ id }) => variables.has(id))
    .sort((a, b) => Number(a.most - b.most))
    .at(0);
  if (narrowest === undefined || narrowest.most > TUNING.shortening.fewValues) return undefined;
  const cases: { when: Condition; short: Short }[] = [];
  for (let value = 0n; value <= narrowest.most; value++) {
    const point = new Map([[narrowest.id, value]]);
    const within = substitute(domain, fixing(point));
    if (await isSatisfiable(within, context)) cases.push({ when: pinned(point), short: await shorten(fixing(point), within) });
  }
  return cases;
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
