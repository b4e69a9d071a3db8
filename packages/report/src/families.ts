/** The results of check families as tables: what plots are drawn from, and what is exported as CSV. */
import type { CheckInfo, CheckResult, Exact, Value } from '#api/types';

/** Why a member has no result. */
export type Absence = 'not run' | 'running' | 'out of date';

export interface FamilyTable {
  name: string;
  /** The names of the indices. */
  indices: string[];
  kind: CheckInfo['kind'];
  /** What the answers are: such as `min c`, or `holds`. */
  quantity: string;
  rows: FamilyRow[];
}

export interface FamilyRow {
  check: string;
  indices: Exact[];
  /** At the initial state; a formula if it depends on open parameters. `undecided` if the checker could not tell, and an `Absence` if there is no result. */
  answer: boolean | Value;
  status: CheckResult['status'] | Absence;
}

export type FamilyResult = Pick<CheckResult, 'name' | 'status' | 'initial' | 'formula'>;

export function familyTables(
  checks: readonly CheckInfo[],
  results: readonly FamilyResult[],
  absences: ReadonlyMap<string, Absence> = new Map(),
): FamilyTable[] {
  const byName = new Map(results.map((result) => [result.name, result]));
  const tables = new Map<number, FamilyTable>();
  for (const { name, declaration, family, kind, variable } of checks) {
    if (!family) continue;
    const table = tables.get(declaration) ?? {
      name: family.name,
      indices: family.indices.map((index) => index.name),
      kind,
      quantity: kind === 'formula' ? 'holds' : `${kind} ${variable}`,
      rows: [],
    };
    tables.set(declaration, table);
    const result = byName.get(name);
    const absence = absences.get(name) ?? 'not run';
    table.rows.push({
      check: name,
      indices: family.indices.map((index) => index.value),
      answer: result ? (result.initial ?? result.formula ?? 'undecided') : absence,
      status: result?.status ?? absence,
    });
  }
  return [...tables.values()];
}
