import { stringify } from 'csv-stringify/sync';
import { familyTables, type FamilyRow, type FamilyTable } from './families.js';
import type { FileRun } from './run.js';

/** One check family: a row for each member, with its indices, its answer at the initial state and its status. */
export function familyCsv({ indices, quantity, rows }: FamilyTable): string {
  return csv([[...indices, quantity, 'status'], ...rows.map((row) => [...row.indices, ...resultCells(row)])]);
}

/** Every check family of a run in one table. An index's column is empty in the rows of a family that lacks it. */
export function csvReport(files: readonly FileRun[]): string {
  const families = files.flatMap(({ path, checks }) =>
    familyTables(
      checks.map(({ info }) => info),
      checks.map(({ result }) => result),
    ).map((table) => ({ path, ...table })),
  );
  const columns = [...new Set(families.flatMap(({ indices }) => indices))];
  const records = families.flatMap(({ path, name, indices, rows }) =>
    rows.map((row) => [path, name, ...columns.map((column) => row.indices[indices.indexOf(column)] ?? ''), ...resultCells(row)]),
  );
  return csv([['file', 'family', ...columns, 'answer', 'status'], ...records]);
}

/** The words are contract, as those of the JSON are. */
function resultCells({ answer, status, outcome }: FamilyRow): FamilyRow['answer'][] {
  return status === 'unchecked' ? ['not run', 'not run'] : [answer, outcome ?? answer];
}

function csv(records: (string | number | boolean)[][]): string {
  return stringify(records.map((record) => record.map(cell)));
}

/** A spreadsheet runs a cell that opens like a formula, unless an apostrophe comes first. A negative integer stays a number. */
function cell(value: string | number | boolean): string {
  const text = String(value);
  return /^(\s*[=+\-@＝＋－＠]|[\t\r])/.test(text) && !/^-\d+$/.test(text) ? `'${text}` : text;
}
