/** `assumption`: side conditions that no values meet. Any check would pass over no values at all, so none may run. */
import { contradictionAmong, type Condition, type Context, type Values } from '#core';
import type { Diagnostic, Range } from '#types';
import { listed, quoted, valuesInWords } from '#words';
import { Report, type Finding } from './diagnostic.js';

/** A side condition, and where it comes from. */
export interface PlacedCondition {
  readonly condition: Condition;
  readonly source: 'assumption' | 'count';
  /** The assumption or the count, as it was written. */
  readonly text: string;
  readonly range: Range;
  /** The parameters that have their values in `condition`. */
  readonly values: Values;
}

/** The side conditions of one check. */
export interface CheckConditions {
  readonly domain: readonly PlacedCondition[];
  /** Those of each quantifier, `min` and `max` that has some. */
  readonly binders: readonly {
    readonly variable: string;
    readonly range: Range;
    readonly conditions: readonly PlacedCondition[];
  }[];
}

/** The error that stops the whole file, if the assumptions cannot all hold. */
export async function describeAssumptions(
  assumptions: readonly PlacedCondition[],
  context: Context,
): Promise<Diagnostic | undefined> {
  const clash = await contradictionAmong(assumptions, context);
  if (clash === undefined) return undefined;
  const texts = [...new Set(clash.map(({ text }) => quoted(text)))];
  const given = valuesOf(clash);
  const cause =
    texts.length > 1
      ? `the assumptions ${listed(texts)} contradict each other`
      : `the assumption ${texts[0]} ${given === '' ? 'holds for no natural numbers' : 'does not hold'}`;
  const advice =
    given !== ''
      ? 'Choose other values, or weaken the assumption.'
      : texts.length > 1
        ? 'Weaken or remove one of them.'
        : 'Weaken or remove it.';
  const message = `${sentence(given, cause)}, so there is nothing to verify. ${advice}`;
  return { severity: 'error', ...finding(message, clash[clash.length - 1].range, clash.slice(0, -1)) };
}

/** Gives the checks whose side conditions leave no values, and reports each. The assumptions alone can hold. */
export async function withoutValues<Entry extends { readonly conditions?: CheckConditions; readonly nameRange: Range }>(
  checks: readonly Entry[],
  context: Context,
): Promise<{ empty: Set<Entry>; diagnostics: Diagnostic[] }> {
  const report = new Report();
  const empty = new Set<Entry>();
  for (const entry of checks) {
    const { domain = [], binders = [] } = entry.conditions ?? {};
    for (const { variable, range, conditions } of [
      { variable: undefined, range: entry.nameRange, conditions: domain },
      ...binders,
    ]) {
      const clash = await contradictionAmong(conditions, context);
      if (clash === undefined) continue;
      const needs = listed([
        ...new Set(
          clash.map(({ source, text }) =>
            source === 'count' ? `the count ${quoted(text)} is not negative` : `${quoted(text)} holds`,
          ),
        ),
      ]);
      const subject = variable === undefined ? 'there are no values' : `there is no ${quoted(variable)}`;
      const message = `${sentence(valuesOf(clash), `${subject} for which ${needs}`)}, so this would verify nothing. Change a count${clash.some(({ source }) => source === 'assumption') ? ' or an assumption' : ''}${valuesOf(clash) === '' ? '' : ', or choose other values'}.`;
      report.add(finding(message, range, clash));
      empty.add(entry);
    }
  }
  return { empty, diagnostics: report.diagnostics };
}

function finding(message: string, range: Range, others: readonly PlacedCondition[]): Finding {
  const related = others
    .filter((other, place) => other.range !== range && others.findIndex(({ text }) => text === other.text) === place)
    .map((other) => ({
      message: other.source === 'count' ? 'A count cannot be negative.' : 'This is assumed.',
      range: other.range,
    }));
  return { code: 'assumption', message, range, ...(related.length > 0 && { related }) };
}

function valuesOf(conditions: readonly PlacedCondition[]): string {
  return valuesInWords(new Map(conditions.flatMap(({ values }) => [...values])));
}

function sentence(given: string, clause: string): string {
  return given === '' ? clause[0].toUpperCase() + clause.slice(1) : `With ${given}, ${clause}`;
}
