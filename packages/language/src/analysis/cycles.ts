/** `cycle`, and the order in which declarations depend on each other. No chain of them is too long for the stack. */
import { quoted } from '#words';
import { nameRangeOf } from '../syntax/source.js';
import type { Analysis, Unit } from './analysis.js';

type Dependencies = Analysis['dependencies'];

/** The most steps of a cycle that its message spells out. */
const LONGEST_SHOWN = 8;

/** The intact declarations, each after those that it names. Those on a cycle are rejected. */
export function orderByDependency(analysis: Analysis): Unit[] {
  const done = new Set<Unit>();
  const intact = new Set(analysis.intact);
  const order: Unit[] = [];
  for (const root of analysis.intact) {
    for (const node of dependenciesFirst(root, analysis.dependencies, done, (path, from) => rejectCycle(analysis, path, from))) {
      if (intact.has(node)) order.push(node);
    }
  }
  return order;
}

/** What `root` needs and then `root` itself, leaving out and adding to `done`. A cycle is `path` from place `from` on. */
export function dependenciesFirst(
  root: Unit,
  dependencies: Dependencies,
  done: Set<Unit>,
  onCycle?: (path: readonly Unit[], from: number) => void,
): Unit[] {
  const order: Unit[] = [];
  const path: Unit[] = [];
  const places = new Map<Unit, number>();
  const pending: Iterator<Unit>[] = [[root].values()];
  while (pending.length > 0) {
    const next = pending[pending.length - 1].next();
    if (next.done) {
      pending.pop();
      const finished = path.pop();
      if (finished !== undefined) done.add(finished);
      if (finished !== undefined) order.push(finished);
    } else if (!done.has(next.value)) {
      const place = places.get(next.value);
      if (place !== undefined) {
        onCycle?.(path, place);
        continue;
      }
      places.set(next.value, path.push(next.value) - 1);
      pending.push((dependencies.get(next.value) ?? []).values());
    }
  }
  return order;
}

/** Rejecting one member breaks the cycle, since nothing looks into a rejected declaration. */
function rejectCycle(analysis: Analysis, path: readonly Unit[], from: number): void {
  const head = path[from];
  const nameOf = (node: Unit): string => quoted(('name' in node && node.name) || '');
  const others = path.slice(from + 1, from + LONGEST_SHOWN);
  const route = [...others.map(nameOf), ...(path.length > from + LONGEST_SHOWN ? ['…'] : [])];
  const how = route.length === 0 ? 'itself' : `itself, through ${route.join(', ')}`;
  const related = others.map((node) => ({ message: `${nameOf(node)} is on the cycle.`, range: nameRangeOf(node) }));
  analysis.reject(head, {
    code: 'cycle',
    message: `${nameOf(head)} is defined in terms of ${how}. Recursion is not allowed.`,
    range: nameRangeOf(head),
    ...(related.length > 0 && { related }),
  });
}
