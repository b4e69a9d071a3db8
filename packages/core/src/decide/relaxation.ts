/**
 * Lets the simplex method see into disjunctions, which turns a search through subsets into branch and bound.
 *
 * Each case `j` of a small disjunction gets a selector `z_j`, and the selectors add up to 1. If a term is at most
 * `u_j` in case `j`, then it is at most `Σ u_j z_j`. Every solution extends to the selectors, so none is lost.
 */
import { atMost, compare, excess } from '../arithmetic/comparison.js';
import { FALSE, and, conjunctsOf, or } from '../arithmetic/condition.js';
import { smaller } from '../arithmetic/integers.js';
import type { Atom, Condition, Threshold } from '../arithmetic/syntax.js';
import { ONE, ZERO, constant, scale, subtract, sum, variable } from '../arithmetic/term.js';
import { variablesOf } from '../arithmetic/traverse.js';
import { Fresh } from '../arithmetic/variables.js';
import { TUNING } from '../tuning.js';
import { DOMAINS, greatest, narrow, type Intervals } from './intervals.js';

/** A linear condition with the same solutions as this linear one, once its new variables are left out. */
export function withRelaxations(condition: Condition): Condition {
  const fresh = new Fresh(variablesOf(condition));
  const parts = conjunctsOf(condition).flatMap((part) => (part.kind === 'threshold' ? counted(part, fresh) : [part]));
  const intervals = narrow(
    DOMAINS,
    parts.filter((part) => part.kind === 'atom'),
  );
  if (intervals === undefined) return FALSE;
  return and(parts.map((part) => (part.kind === 'or' ? relaxed(part, intervals, fresh) : part)));
}

/** A threshold as a sum of flags, each of which may be raised only if its part holds. */
function counted({ parts, weights, bound }: Threshold, fresh: Fresh): Condition[] {
  const flags = parts.map(() => variable(fresh.natural()));
  return [
    atMost(constant(bound), sum(flags.map((flag, i) => scale(weights[i], flag)))),
    ...flags.flatMap((flag, i) => [atMost(flag, ONE), or([atMost(flag, ZERO), and([atMost(ONE, flag), parts[i]])])]),
  ];
}

function relaxed(disjunction: Condition, outer: Intervals, fresh: Fresh): Condition {
  const cases = casesOf(disjunction)?.flatMap((atoms) => {
    const intervals = narrow(outer, atoms);
    return intervals === undefined ? [] : [{ atoms, intervals }];
  });
  if (cases === undefined) return disjunction;
  if (cases.length <= 1) return or(cases.map(({ atoms }) => and(atoms)));

  const others = cases.slice(1).map(() => variable(fresh.natural()));
  const selectors = [subtract(ONE, sum(others)), ...others];
  const distinct = new Map(cases.flatMap(({ atoms }) => atoms.map((atom) => [`${atom.form.key}${atom.upper}`, atom] as const)));
  const cuts = [...distinct.values()].flatMap((atom) => {
    const term = { summands: excess(atom).summands, constant: 0n };
    const bounds = cases.map(({ atoms, intervals }) => {
      const own = atoms
        .filter(({ form, upper }) => form.key === atom.form.key && upper === atom.upper)
        .map((same) => -excess(same).constant);
      const known = [...own, greatest(term, intervals)].filter((bound) => bound !== undefined);
      return known.length === 0 ? undefined : known.reduce(smaller);
    });
    return bounds.every((bound) => bound !== undefined)
      ? [atMost(term, sum(selectors.map((selector, j) => scale(bounds[j], selector))))]
      : [];
  });
  return and([
    atMost(ZERO, selectors[0]),
    ...cuts,
    or(cases.map(({ atoms }, j) => and([compare(selectors[j], '>=', ONE), ...atoms]))),
  ]);
}

/** The disjunctive normal form, if it is small. */
function casesOf(condition: Condition): Atom[][] | undefined {
  if (condition.kind === 'atom') return [[condition]];
  if (condition.kind !== 'and' && condition.kind !== 'or') return undefined;
  let cases: Atom[][] = condition.kind === 'and' ? [[]] : [];
  for (const part of condition.parts) {
    const more = casesOf(part);
    if (more === undefined) return undefined;
    cases =
      condition.kind === 'and' ? cases.flatMap((atoms) => more.map((others) => [...atoms, ...others])) : [...cases, ...more];
    if (cases.length > TUNING.search.relaxedCases) return undefined;
  }
  return cases;
}
