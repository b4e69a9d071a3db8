/** The parts of a scene that follow directly from what the server has said. */
import { type Absence, type FamilyTable, familyTables } from '#report/families';
import type { Colouring } from '#report/marks';
import type { Status } from '#report/status-html';
import { declaredName, type CheckState, type VerificationState } from '#server/protocol';
import type { Model } from './backend.js';
import type { Scene, StateDetails } from './messages.js';

const STATUSES = {
  unchecked: 'not run',
  running: 'running',
  passed: 'pass',
  failed: 'fail',
  undecided: 'unknown',
  outdated: 'out of date',
} as const satisfies Record<CheckState['status'], Status>;
const LISTED_TRANSITIONS = 300;

export function checkParts(checks: CheckState[], check: CheckState | undefined, subformula: number): Partial<Scene> {
  const family = check?.info.family?.name;
  return {
    declarations: [...new Set(checks.map(declarationOf))],
    members: checks.filter((each) => declarationOf(each) === family).map(({ info }) => info.name),
    check: check ? { info: check.info, status: STATUSES[check.status], summary: check.result?.summary, subformula } : null,
  };
}

export function declarationOf({ info }: CheckState): string {
  return declaredName(info);
}

export function familiesOf(checks: CheckState[]): FamilyTable[] {
  const results = checks.flatMap(({ result }) => result ?? []);
  const absences = new Map<string, Absence>();
  for (const { info, status } of checks)
    if (status === 'running' || status === 'outdated') absences.set(info.name, STATUSES[status]);
  return familyTables(
    checks.map(({ info }) => info),
    results,
    absences,
  );
}

export function overrideNotes({ overrides }: VerificationState): string[] {
  return Object.entries(overrides).map(([name, value]) => `These results are for ${name} = ${value}, not for the written value.`);
}

/** Of the initial state, if there is no state with this name. */
export function detailsOf({ graph, outline }: Model, state: string | undefined, colouring: Colouring | undefined): StateDetails {
  const { name, labels, actions, edges } = graph.states.find((each) => each.name === state) ?? graph.states[graph.initial];
  const listed = edges.slice(0, LISTED_TRANSITIONS);
  const transitions = listed.map(({ guard, target, site }) => ({ guard, target: outline.states[target], site }));
  const truth = colouring?.states && (colouring.states.includes(name) ? 'holds' : 'does not hold');
  const result = colouring?.values ? String(colouring.values[name]) : truth;
  return { name, labels, actions, result, transitions, transitionCount: edges.length };
}
