/** The workloads in `workloads/`, and the sizes at which they are measured. */
import { readFileSync } from 'node:fs';

export type Settings = Record<string, number>;

export interface Workload {
  readonly name: string;
  /** The file's own constants are the small size. */
  readonly large: Settings;
  /** A tenth of the large size's states, if the large size has many. */
  readonly tenth?: Settings;
  /** The constant that scales the number of agents. It is 100 in the file. */
  readonly agents?: string;
  /** A size with about 1,000 states, and a change to one state's guard. */
  readonly edit?: { readonly at: Settings; readonly from: string; readonly to: string };
  /** Checks with no derived expectation. Only the baseline can confirm their answers. */
  readonly open?: readonly string[];
}

export const WORKLOADS: readonly Workload[] = [
  { name: 'backlog', large: { L: 20_000 }, tenth: { L: 2000 } },
  {
    name: 'siege',
    large: { D: 100, W: 100 },
    tenth: { D: 31, W: 31 },
    edit: { at: { D: 31, W: 31 }, from: '3 * shoot + w - d', to: '3 * shoot + w - d + (d == 15 && w == 1 ? 1 : 0)' },
  },
  { name: 'gates', large: { K: 40 } },
  { name: 'blotto', large: { K: 15 }, agents: 'N' },
  { name: 'assembly', large: { R: 5000 }, tenth: { R: 500 }, agents: 'N' },
  {
    name: 'tangle',
    large: { S: 1000 },
    tenth: { S: 100 },
    agents: 'N',
    edit: { at: { S: 1000 }, from: 'scramble(i, 4) % 40', to: 'scramble(i, 4) % 40 + (i == 501 ? 1 : 0)' },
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
