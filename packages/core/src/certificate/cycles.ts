/** Whether every cycle of a graph has the wanted outcome. This checks a strategy on a product without solving any game. */
import { zielonkaNode, type Acceptance, type Colours } from '../objectives/acceptance.js';

export function allCycles(
  wanted: boolean,
  acceptance: Acceptance,
  nodes: readonly number[],
  successors: (node: number) => readonly number[],
  coloursAt: (node: number) => Colours,
): boolean {
  return cyclicComponents(nodes, successors).every((component) => {
    const { won, children } = zielonkaNode(
      acceptance,
      component.reduce((colours, node) => colours | coloursAt(node), 0n),
    );
    const within = (colours: Colours): number[] => component.filter((node) => (coloursAt(node) & ~colours) === 0n);
    return won === wanted && children.every((colours) => allCycles(wanted, acceptance, within(colours), successors, coloursAt));
  });
}

/** The strongly connected components that have an edge, by Kosaraju's two searches. */
function cyclicComponents(nodes: readonly number[], successors: (node: number) => readonly number[]): number[][] {
  const predecessors = new Map(nodes.map((node) => [node, new Array<number>()]));
  const [finished, seen] = [new Array<number>(), new Set<number>()];
  const path: { node: number | undefined; rest: Iterator<number> }[] = [{ node: undefined, rest: nodes.values() }];
  while (path.length > 0) {
    const { node, rest } = path[path.length - 1];
    const { done, value: next } = rest.next() as IteratorResult<number, undefined>;
    if (done) {
      path.pop();
      if (node !== undefined) finished.push(node);
    } else if (predecessors.has(next)) {
      if (node !== undefined) predecessors.get(next)?.push(node);
      if (seen.size < seen.add(next).size) path.push({ node: next, rest: successors(next).values() });
    }
  }
  return finished.reverse().flatMap((root) => {
    const component = seen.delete(root) ? [root] : [];
    for (const node of component) for (const other of predecessors.get(node) ?? []) if (seen.delete(other)) component.push(other);
    return component.length > 1 || (component.length === 1 && predecessors.get(root)?.includes(root)) ? [component] : [];
  });
}
