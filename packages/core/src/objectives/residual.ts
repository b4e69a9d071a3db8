/** What is left to show of a formula after some states: a disjunction of sets of formulas, none of which implies another. */
import { once, type Ltl, type LtlBuilder } from './ltl.js';
import { tooLarge } from './normalise.js';

/** In order of `id`. No member is a junction. */
type Clause = readonly Ltl[];
export type Residual = readonly Clause[];

export const BROKEN: Residual = [];
const MET: Residual = [[]];

const MOST_CLAUSES = 2000;

/** Whether each operand holds at a state. */
export type Letter = readonly boolean[];

export const residualOf: (formula: Ltl) => Residual = once((formula) => {
  if (formula.kind === 'truth') return formula.value ? MET : BROKEN;
  if (formula.kind === 'or') return anyOf(formula.parts.map(residualOf));
  return formula.kind === 'and' ? allOf(formula.parts.map(residualOf)) : [[formula]];
});

export function formulaOf(residual: Residual, ltl: LtlBuilder): Ltl {
  return ltl.junction(
    'or',
    residual.map((clause) => ltl.junction('and', clause)),
  );
}

export function keyOf(residual: Residual): string {
  return residual
    .map((clause) => `(${clause.map(({ id }) => id).join()})`)
    .sort()
    .join('');
}

export function isMet(residual: Residual): boolean {
  return residual.at(0)?.length === 0;
}

/** Gives the function `af` for one letter: what must hold from the next state on, for a residual to hold now. */
export function reading(letter: Letter, ltl: LtlBuilder): (residual: Residual) => Residual {
  const after: (formula: Ltl) => Residual = once((formula) => {
    switch (formula.kind) {
      case 'truth':
        return residualOf(formula);
      case 'atom':
        return letter[formula.place] === formula.value ? MET : BROKEN;
      case 'X':
        return residualOf(formula.parts[0]);
      case 'and':
        return allOf(formula.parts.map(after));
      case 'or':
        return anyOf(formula.parts.map(after));
      case 'U':
      case 'R': {
        const [left, right] = formula.parts;
        const later = residualOf(
          formula.bound === undefined ? formula : ltl.binary(formula.kind, left, right, formula.bound - 1n),
        );
        return formula.kind === 'U'
          ? anyOf([after(right), allOf([after(left), later])])
          : allOf([after(right), anyOf([after(left), later])]);
      }
    }
  });
  return (residual) => anyOf(residual.map((clause) => allOf(clause.map(after))));
}

function anyOf(residuals: readonly Residual[]): Residual {
  let kept: Clause[] = [];
  const entails = (strong: Clause, weak: Clause): boolean =>
    weak.every((needed) => strong.some((given) => implies(given, needed)));
  for (const clause of residuals.flat()) {
    if (!kept.some((other) => entails(clause, other))) kept = [...kept.filter((other) => !entails(other, clause)), clause];
    if (kept.length > MOST_CLAUSES) throw tooLarge(`more than ${MOST_CLAUSES} alternatives in one state`);
  }
  return kept;
}

function allOf(residuals: readonly Residual[]): Residual {
  return residuals.reduce((left, right) => {
    if (left.length * right.length > 10 * MOST_CLAUSES) throw tooLarge(`more than ${MOST_CLAUSES} alternatives in one state`);
    return anyOf(left.map((a) => right.map((b) => joined(a, b))));
  }, MET);
}

function joined(a: Clause, b: Clause): Clause {
  const all = [...new Set([...a, ...b])];
  return all.filter((weak) => !all.some((strong) => strong !== weak && implies(strong, weak))).sort((x, y) => x.id - y.id);
}

/** Of two deadlines for one thing only the earlier counts, so a bound costs states in proportion to it. */
function implies(strong: Ltl, weak: Ltl): boolean {
  if (strong === weak) return true;
  if (
    !('bound' in strong && 'bound' in weak) ||
    strong.kind !== weak.kind ||
    strong.bound === undefined ||
    weak.bound === undefined
  )
    return false;
  const same = strong.parts[0] === weak.parts[0] && strong.parts[1] === weak.parts[1];
  return same && strong.bound < weak.bound === (strong.kind === 'U');
}
