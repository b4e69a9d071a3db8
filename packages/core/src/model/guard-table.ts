/** Guards as rows of a table, whose columns share no variable: `for x in …, y in … when e == x && f == y`. */
import { and, conjunctsOf } from '../arithmetic/condition.js';
import type { Condition, Variable } from '../arithmetic/syntax.js';
import { variablesOf } from '../arithmetic/traverse.js';
import { isParameter, parameter } from '../arithmetic/variables.js';

export interface GuardTable {
  /** The distinct conditions in each column. */
  readonly columns: readonly (readonly Condition[])[];
  /** Each guard is the conjunction of one condition from each column. These are their places. */
  readonly rows: readonly (readonly number[])[];
}

/** An assumption may tie any parameters together, so they count as one variable. */
const ANY_PARAMETER = parameter('');

/** Undefined unless there are several columns, and no more than a guard has conjuncts. */
export function tableOf(guards: readonly Condition[]): GuardTable | undefined {
  const numbers = new Map<string, number>();
  const conjuncts: Condition[] = [];
  const numbered = guards.map((guard) =>
    conjunctsOf(guard).map(
      (part) => numbers.get(part.key) ?? (numbers.set(part.key, conjuncts.length), conjuncts.push(part) - 1),
    ),
  );
  const { count, columnOf } = components(conjuncts);
  if (count < 2 || numbered.every((parts) => parts.length < count)) return undefined;
  const columns = Array.from({ length: count }, (): Condition[] => []);
  const places = columns.map(() => new Map<string, number>());
  const rows = numbered.map((parts) => {
    const keys = columns.map(() => '');
    for (const part of parts) keys[columnOf[part]] += `${part},`;
    return keys.map((key, column) => {
      if (!places[column].has(key)) {
        places[column].set(key, columns[column].length);
        columns[column].push(and(parts.filter((part) => columnOf[part] === column).map((part) => conjuncts[part])));
      }
      return places[column].get(key) as number;
    });
  });
  return { columns, rows };
}

/** Numbers the classes of conditions that are tied by their variables. */
function components(conditions: readonly Condition[]): { count: number; columnOf: number[] } {
  const parents = conditions.map((_, place) => place);
  const rootOf = (place: number): number => {
    for (; parents[place] !== place; place = parents[place]) parents[place] = parents[parents[place]];
    return place;
  };
  const firstUse = new Map<Variable, number>();
  conditions.forEach((condition, place) => {
    for (const used of variablesOf(condition)) {
      const id = isParameter(used) ? ANY_PARAMETER : used;
      if (firstUse.has(id)) parents[rootOf(place)] = rootOf(firstUse.get(id) as number);
      else firstUse.set(id, place);
    }
  });
  const roots = new Map([...new Set(parents.map(rootOf))].map((root, column) => [root, column]));
  return { count: roots.size, columnOf: parents.map((_, place) => roots.get(rootOf(place)) as number) };
}
