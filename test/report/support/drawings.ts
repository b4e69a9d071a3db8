import { parseHTML } from 'linkedom';
import type { CheckInfo, CheckResult, ModelGraph, ModelOutline } from '#types';
import { domOf } from '#report/dom';

export const range = { start: { line: 0, character: 0 }, end: { line: 0, character: 1 } };

export interface Sketch {
  name: string;
  labels?: string[];
  /** The target and the guard of each transition. */
  edges: [number, string][];
}

/** States whose names agree up to a `[` make a family. The first state is the initial one. */
export function modelOf(sketches: Sketch[]): { graph: ModelGraph; outline: ModelOutline } {
  const declarations: ModelOutline['declarations'] = [];
  const states = sketches.map(({ name, labels = [], edges }, first) => {
    const [base, index] = name.split('[');
    if (declarations.at(-1)?.name === base) declarations.at(-1)!.count++;
    else declarations.push({ name: base, family: index !== undefined, first, count: 1, range, nameRange: range });
    const declaration = declarations.length - 1;
    return { name, labels, declaration, actions: [], edges: edges.map(([target, guard]) => ({ target, guard, site: 0 })) };
  });
  const names = states.map(({ name }) => name);
  return {
    graph: { initial: 0, states, sites: [range] },
    outline: { states: names, initial: names[0], actions: [], types: [], propositions: [], declarations },
  };
}

export const gate = modelOf([
  {
    name: 'held',
    edges: [
      [1, 'defend < attack'],
      [0, 'otherwise'],
    ],
  },
  { name: 'fallen', labels: ['captured'], edges: [[1, 'otherwise']] },
]);

/** `queue[0]` to `queue[length - 1]`, each leading to the next, and then `full`. */
export function chain(length: number) {
  const queue = Array.from({ length }, (_, i): Sketch => ({
    name: `queue[${i}]`,
    edges: [
      [i + 1, 'x > 0'],
      [i, 'otherwise'],
    ],
  }));
  return modelOf([...queue, { name: 'full', edges: [[length, 'otherwise']] }]);
}

/** Every state leads to every state. */
export const complete = (size: number) =>
  modelOf(
    Array.from({ length: size }, (_, i) => ({
      name: `s[${i}]`,
      edges: Array.from({ length: size }, (_, j): [number, string] => [j, `x == ${j}`]),
    })),
  );

export function infoOf(name: string, fields: Partial<CheckInfo> = {}): CheckInfo {
  const texts = { formula: 'p', normalForm: 'p', latex: 'p', reading: 'p holds' };
  return { name, declaration: 0, kind: 'formula', ...texts, range, nameRange: range, ...fields };
}

/** A family called `f` over `n`, or over `n` and `m`. An undefined answer stands for an undecided check. */
export function familyOf(kind: CheckInfo['kind'], members: [number[], CheckResult['initial'], CheckResult['status']?][]) {
  return members.map(([values, initial, status = initial === undefined ? 'unknown' : 'pass']) => {
    const name = `f[${values}]`;
    const indices = values.map((value, place) => ({ name: 'nmk'[place], value }));
    const info = infoOf(name, { kind, variable: 'c', family: { name: 'f', indices } });
    const result: CheckResult = { name, status, initial, normalForm: 'p', summary: String(initial) };
    return { info, result };
  });
}

export function emptyDom() {
  return domOf(parseHTML('<!doctype html><html></html>').document);
}

export function texts(root: ParentNode, selector: string): string[] {
  return [...root.querySelectorAll(selector)].map((element) => element.textContent!.replaceAll('\u00a0', ' ').trim());
}
