/**
 * Where a condition repeats itself along one variable, whatever the other variables are.
 *
 * A term has a *drift* if, from some value of the variable on, adding a period to it always adds the same amount to the
 * term. Sums keep that property. So do quotients, once the period is long enough for the dividend to gain a multiple of the
 * divisor, and maxima, if the operands gain alike or one has overtaken the others for good. An atom repeats if its form
 * gains nothing, or has passed its bound for good.
 */
import { valueAt } from './evaluate.js';
import { abs, gcd, larger, lcm } from './integers.js';
import type { Atom, Condition, Factor, Term, Variable } from './syntax.js';
import { subtract } from './term.js';
import { variablesOf } from './traverse.js';

/** Wherever the variable is at least `from`, adding `period` to it changes nothing. */
export interface Cycle {
  readonly from: bigint;
  readonly period: bigint;
}

interface Drift extends Cycle {
  readonly gain: bigint;
}

const STILL: Drift = { from: 0n, period: 1n, gain: 0n };

/** Undefined if its syntax shows no cycle. */
export function cycleOf(condition: Condition, id: Variable): Cycle | undefined {
  if (condition.kind === 'atom') return ofAtom(condition, id);
  if (!('parts' in condition)) return variablesOf(condition).has(id) ? undefined : STILL;
  const cycles: Cycle[] = [];
  for (const part of condition.parts) {
    const cycle = cycleOf(part, id);
    if (cycle === undefined) return undefined;
    cycles.push(cycle);
  }
  return common(cycles);
}

function ofAtom({ form, bound }: Atom, id: Variable): Cycle | undefined {
  const drift = driftOf(form, id);
  if (drift === undefined || drift.gain === 0n) return drift;
  const from = settledFrom({ summands: form.summands, constant: -bound }, id);
  return from === undefined ? undefined : { from, period: 1n };
}

/** A value of the variable from which a term that uses it has one strict sign. It is linear, and all its variables pull one way. */
function settledFrom(term: Term, id: Variable): bigint | undefined {
  const own = term.summands.find(({ factor }) => factor.kind === 'variable' && factor.variable === id)?.coefficient;
  if (own === undefined) return undefined;
  const oneWay = term.summands.every(
    ({ coefficient, factor }) => factor.kind === 'variable' && factor.variable.natural && coefficient > 0n === own > 0n,
  );
  const behind = own > 0n ? -term.constant : term.constant;
  return !oneWay ? undefined : behind < 0n ? 0n : behind / abs(own) + 1n;
}

function driftOf({ summands }: Pick<Term, 'summands'>, id: Variable): Drift | undefined {
  const drifts = summands.map(({ factor }) => ofFactor(factor, id));
  if (!drifts.every((drift) => drift !== undefined)) return undefined;
  const { from, period } = common(drifts);
  return { from, period, gain: drifts.reduce((gain, drift, i) => gain + summands[i].coefficient * gainOver(period, drift), 0n) };
}

function ofFactor(factor: Factor, id: Variable): Drift | undefined {
  switch (factor.kind) {
    case 'variable':
      return factor.variable === id ? { ...STILL, gain: 1n } : STILL;
    case 'quotient': {
      const drift = driftOf(factor.dividend, id);
      if (drift === undefined) return undefined;
      const times = factor.divisor / gcd(drift.gain, factor.divisor);
      return { from: drift.from, period: drift.period * times, gain: (drift.gain * times) / factor.divisor };
    }
    case 'max':
      return alike(factor.operands, STILL, id) ?? ofLeader(factor.operands, id);
    case 'choice': {
      const cycle = cycleOf(factor.condition, id);
      return cycle && alike([factor.whenTrue, factor.whenFalse], cycle, id);
    }
  }
}

/** The drift that some terms share, within a cycle. */
function alike(terms: readonly Term[], cycle: Cycle, id: Variable): Drift | undefined {
  const drifts = terms.map((term) => driftOf(term, id));
  if (!drifts.every((drift) => drift !== undefined)) return undefined;
  const { from, period } = common([cycle, ...drifts]);
  const gain = gainOver(period, drifts[0]);
  return drifts.every((drift) => gainOver(period, drift) === gain) ? { from, period, gain } : undefined;
}

/** The drift of the operand that overtakes all the others for good. */
function ofLeader(operands: readonly Term[], id: Variable): Drift | undefined {
  for (const leader of operands) {
    const starts = operands
      .filter((other) => other !== leader)
      .map((other) => {
        const lead = subtract(leader, other);
        const from = settledFrom(lead, id);
        return from !== undefined && valueAt(lead, new Map([[id, from]])) > 0n ? from : undefined;
      });
    if (starts.every((from) => from !== undefined)) return alike([leader], { from: starts.reduce(larger), period: 1n }, id);
  }
  return undefined;
}

function common(cycles: readonly Cycle[]): Cycle {
  return cycles.reduce((a, b) => ({ from: larger(a.from, b.from), period: lcm(a.period, b.period) }), STILL);
}

function gainOver(period: bigint, drift: Drift): bigint {
  return (drift.gain * period) / drift.period;
}
