/** The results of check families as tables: what plots are drawn from, and what is exported as CSV. */
import type { CheckInfo, CheckResult, Exact, Value } from '#types';
import { STATUSES, statusOf, type Status } from './status.js';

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
  /** At the initial state; a formula if it depends on open parameters. Without a verdict, the word for the status. */
  answer: boolean | Value;
  status: Status;
  /** Absent if there is no result. */
  outcome?: CheckResult['status'];
}

export type FamilyResult = Pick<CheckResult, 'name' | 'status' | 'initial' | 'formula'>;

/** `pending` has the statuses of the checks without a result, which are otherwise `unchecked`. */
export function familyTables(
  checks: readonly CheckInfo[],
  results: readonly FamilyResult[],
  pending: ReadonlyMap<string, Status> = new Map(),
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
    const status = result ? statusOf(result) : (pending.get(name) ?? 'unchecked');
    table.rows.push({
      check: name,
      indices: family.indices.map((index) => index.value),
      answer: result?.initial ?? result?.formula ?? STATUSES[status].word,
      status,
      ...(result && { outcome: result.status }),
    });
  }
  return [...tables.values()];
}
