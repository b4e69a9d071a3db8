/**
 * Every formula is a Boolean combination of formulas in Σ2 and Π2, where no unbounded `U` stands under an `R`, or the
 * reverse. This is the normalisation of Sickert and Esparza, "An Efficient Normalisation Procedure for Linear Temporal Logic
 * and Very Weak Alternating Automata" (LICS 2020). Most objectives that people write are such a combination already.
 */
import { Undecided } from '../decide/budget.js';
import { isUnbounded, once, subformulasOf, type Binary, type Ltl, type LtlBuilder } from './ltl.js';

/** The cases double with each operator that has to be guessed. */
const MOST_GUESSED = 12;

export function tooLarge(what: string): Undecided {
  return new Undecided(`the automaton for this objective is too large: it has ${what}`);
}

const has = (kind: 'U' | 'R'): ((formula: Ltl) => boolean) => {
  const test: (formula: Ltl) => boolean = once(
    (formula) => isUnbounded(formula, kind) || ('parts' in formula && formula.parts.some(test)),
  );
  return test;
};

/** Without one, a formula is in Π1: if it fails, it fails after finitely many rounds. */
export const hasUntil = has('U');

export const isSigma2: (formula: Ltl) => boolean = once((formula) =>
  isUnbounded(formula, 'R') ? !hasUntil(formula) : !('parts' in (formula as Ltl)) || (formula as Binary).parts.every(isSigma2),
);

export function normalise(formula: Ltl, ltl: LtlBuilder): Ltl {
  const visit: (part: Ltl) => Ltl = once((part) => {
    if (part.kind === 'and' || part.kind === 'or') return ltl.map(part, visit);
    return isSigma2(part) || isSigma2(ltl.not(part)) ? part : byCases(part, ltl);
  });
  return visit(formula);
}

/** One case for each guess of the `U`s that hold again and again, and of the `R`s that hold from some time on. */
function byCases(formula: Ltl, ltl: LtlBuilder): Ltl {
  const below = (outer: readonly Ltl[], kind: 'U' | 'R'): Ltl[] =>
    [...new Set(outer.flatMap(subformulasOf))].filter((part) => isUnbounded(part, kind));
  const untils = below(below([formula], 'R'), 'U');
  if (untils.length + below(untils, 'R').length > MOST_GUESSED)
    throw tooLarge(`more than ${MOST_GUESSED} alternating operators in one nest`);
  const always = (part: Ltl): Ltl => ltl.binary('R', ltl.truth(false), part);
  const sometime = (part: Ltl): Ltl => ltl.binary('U', ltl.truth(true), part);

  const cases = subsetsOf(untils).flatMap((recurring) => {
    const inPi1: (part: Ltl) => Ltl = once((part) => {
      if (!isUnbounded(part, 'U')) return ltl.map(part, inPi1);
      const [left, right] = part.parts.map(inPi1);
      return recurring.includes(part) ? ltl.binary('R', right, ltl.junction('or', [left, right])) : ltl.truth(false);
    });
    const inSigma2: (part: Ltl) => Ltl = once((part) => {
      if (!isUnbounded(part, 'R') || !hasUntil(part)) return ltl.map(part, inSigma2);
      const [left, right] = part.parts.map(inSigma2);
      return ltl.binary('U', right, ltl.junction('or', [ltl.junction('and', [left, right]), always(inPi1(part.parts[1]))]));
    });
    return subsetsOf(below(recurring, 'R')).map((lasting) => {
      const inSigma1: (part: Ltl) => Ltl = once((part) => {
        if (!isUnbounded(part, 'R')) return ltl.map(part, inSigma1);
        const [left, right] = part.parts.map(inSigma1);
        return lasting.includes(part) ? ltl.truth(true) : ltl.binary('U', right, ltl.junction('and', [left, right]));
      });
      return ltl.junction('and', [
        inSigma2(formula),
        ...recurring.map((part) => always(sometime(inSigma1(part)))),
        ...lasting.map((part) => sometime(always(inPi1(part)))),
      ]);
    });
  });
  return ltl.junction('or', cases);
}

function subsetsOf(items: readonly Ltl[]): Ltl[][] {
  return items.reduce<Ltl[][]>((subsets, item) => [...subsets, ...subsets.map((subset) => [...subset, item])], [[]]);
}
