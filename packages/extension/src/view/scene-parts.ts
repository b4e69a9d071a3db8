/** The parts of a scene that follow directly from what the server has said. */
import { type FamilyTable, familyTables } from '#report/families';
import type { Colouring } from '#report/marks';
import { declaredName, type CheckState, type VerificationState } from '#server/protocol';
import type { CheckResult, Unknown } from '#types';
import { isUnknown, type Model } from './backend.js';
import type { Instance, Scene, StateDetails } from './messages.js';

const LISTED_TRANSITIONS = 300;

export function checkParts(checks: CheckState[], check: CheckState | undefined, subformula: number): Partial<Scene> {
  const family = check?.info.family?.name;
  const { summary, formulaLatex } = check?.result ?? {};
  return {
    declarations: [...new Set(checks.map(({ info }) => declaredName(info)))],
    members: checks.filter(({ info }) => declaredName(info) === family).map(({ info }) => info.name),
    check: check ? { info: check.info, status: check.status, summary, formulaLatex, subformula } : null,
  };
}

/** What a check says at the initial state, for one choice of its open parameters. */
export function answerOf({ info }: CheckState, result: CheckResult | Unknown | undefined): Instance['answer'] {
  if (result === undefined || isUnknown(result)) return result ?? null;
  const { initial, summary } = result;
  if (initial === undefined) return { unknown: summary };
  return typeof initial === 'boolean'
    ? initial
      ? 'it holds'
      : 'it does not hold'
    : `${info.kind} ${info.variable} is ${initial}`;
}

export function familiesOf(checks: CheckState[]): FamilyTable[] {
  const results = checks.flatMap(({ result }) => result ?? []);
  return familyTables(
    checks.map(({ info }) => info),
    results,
    new Map(checks.map(({ info, status }) => [info.name, status])),
  );
}

export function overrideNotes({ overrides }: VerificationState): string[] {
  return Object.entries(overrides).map(([name, value]) => `These results are for ${name} = ${value}, not for the written value.`);
}

/** Of the initial state, if there is no state with this name. */
export function detailsOf({ graph, outline }: Model, state: string | undefined, colouring: Colouring | undefined): StateDetails {
  const { name, valuation, labels, actions, edges } =
    graph.states.find((each) => each.name === state) ?? graph.states[graph.initial];
  const listed = edges.slice(0, LISTED_TRANSITIONS);
  const transitions = listed.map(({ guard, target, site }) => ({ guard, target: outline.states[target], site }));
  const truth = colouring?.states && (colouring.states.includes(name) ? 'holds' : 'does not hold');
  const result = colouring?.values ? String(colouring.values[name]) : truth;
  return { name, ...(valuation && { valuation }), labels, actions, result, transitions, transitionCount: edges.length };
}
