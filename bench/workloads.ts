/** The workloads in `workloads/`, and the sizes at which they are measured. */
import { readFileSync, readdirSync } from 'node:fs';
import type { Context } from '#core';
import { expandInSteps, parse, type Expansion } from '#language';

export type Settings = Record<string, number>;

export interface Workload {
  readonly name: string;
  /** The file's own constants are the small size. */
  readonly large: Settings;
  /** A tenth of the large size's states, if the large size has many. */
  readonly tenth?: Settings;
  /** The constant that scales the number of agents. It is 100 in the file. */
  readonly agents?: string;
  /** Checks with no derived expectation. Only the baseline can confirm their answers. */
  readonly open?: readonly string[];
}

export const WORKLOADS: readonly Workload[] = [
  { name: 'backlog', large: { L: 20_000 }, tenth: { L: 2000 } },
  {
    name: 'siege',
    large: { D: 100, W: 100 },
    tenth: { D: 31, W: 31 },
  },
  { name: 'gates', large: { K: 40 } },
  { name: 'blotto', large: { K: 15 }, agents: 'N' },
  { name: 'assembly', large: { R: 5000 }, tenth: { R: 500 }, agents: 'N' },
  {
    name: 'tangle',
    large: { S: 1000 },
    tenth: { S: 100 },
    agents: 'N',
    open: ['reaches', 'avoids', 'scales'],
  },
  { name: 'electors', large: { K: 13 }, agents: 'N', open: ['close'] },
  { name: 'rota', large: { P: 5000 }, tenth: { P: 500 }, agents: 'N' },
];

/** Models with open parameters, whose answers are formulas. */
export const FORMULA_MODELS: readonly string[] = [
  'examples/bft-fork.hdmas',
  'examples/token-vote.hdmas',
  'examples/no-show.hdmas',
  'bench/workloads/fortress-formula.hdmas',
  'bench/workloads/blotto-formula.hdmas',
];

/** Small, natural models that strain the arithmetic. Each says why its expectations are right. */
export const HARD_MODELS: readonly string[] = modelsIn('bench/hard');

export const EXAMPLES: readonly string[] = modelsIn('examples');

function modelsIn(folder: string): string[] {
  return readdirSync(folder)
    .filter((name) => name.endsWith('.hdmas'))
    .sort()
    .map((name) => `${folder}/${name}`);
}

export function pathOf({ name }: Workload): string {
  return `bench/workloads/${name}.hdmas`;
}

export function textOf(workload: Workload): string {
  return readFileSync(pathOf(workload), 'utf8');
}

/** Throws unless every check was decided, and met its expectation if it has one. */
export function requireRight(workload: Workload, checks: readonly { name: string; status: string }[]): void {
  const wrong = checks.find(({ name, status }) => status === 'unknown' || (status === 'fail' && !workload.open?.includes(name)));
  if (wrong !== undefined || checks.length === 0)
    throw new Error(`${workload.name}: ${wrong ? `${wrong.name} is ${wrong.status}` : 'no check ran'}`);
}

/** The successors of a state with variables may need arithmetic. */
export async function expanded(path: string, context: Context): Promise<Expansion> {
  const work = expandInSteps(parse(readFileSync(path, 'utf8')));
  for (let step = work.next(); ; step = work.next()) {
    if (step.done) return step.value;
    await step.value?.(context);
  }
}
