import type { LoadedFile, ModelGraph, ParameterValues, PlayRequest, PositionRequest, RunOptions } from '#types';
import type { Analysis, StateDescription } from '../authoring-context.js';

/** Everything that a result depends on. */
export interface Source {
  uri: string;
  text: string;
  set: Record<string, string>;
}

/** What a worker can do with a loaded file. */
export const tasks = {
  analyse: (file: LoadedFile): Analysis => ({
    diagnostics: file.diagnostics,
    model: file.model,
    checks: file.checks,
    withheld: file.withheld,
  }),
  graph: (file: LoadedFile) => graphOf(file),
  describeState: (file: LoadedFile, _: RunOptions, state: string) => describeState(graphOf(file), state),
  subformulas: (file: LoadedFile, _: RunOptions, check: string) => file.subformulas(check),
  check: (file: LoadedFile, options: RunOptions, check: string, values?: ParameterValues) =>
    file.check(check, { ...options, values }),
  certify: (file: LoadedFile, options: RunOptions, check: string) => file.check(check, { ...options, certify: true }),
  formulaAt: (file: LoadedFile, options: RunOptions, check: string, state: string) => file.formulaAt(check, state, options),
  plot: (file: LoadedFile, options: RunOptions, check: string, values?: ParameterValues, axes?: string[]) =>
    file.plot(check, { ...options, values, axes }),
  explain: (file: LoadedFile, options: RunOptions, check: string, state?: string, values?: ParameterValues) =>
    file.explain(check, { ...options, state, values }),
  evaluate: (file: LoadedFile, options: RunOptions, check: string, place: number, values?: ParameterValues) =>
    file.evaluate(check, place, { ...options, values }),
  position: (file: LoadedFile, options: RunOptions, check: string, request: PositionRequest, values?: ParameterValues) =>
    file.position(check, request, { ...options, values }),
  play: (file: LoadedFile, options: RunOptions, check: string, request: PlayRequest, values?: ParameterValues) =>
    file.play(check, request, { ...options, values }),
};

export type Task = keyof typeof tasks;
export type Arguments<T extends Task> = Parameters<(typeof tasks)[T]> extends [unknown, unknown, ...infer Rest] ? Rest : [];
export type Answer<T extends Task> = Awaited<ReturnType<(typeof tasks)[T]>>;

/** What is needed while typing, and what can take as long as a check. */
export type Lane = 'typing' | 'verifying';

export interface Job {
  kind: 'job';
  lane: Lane;
  source: Source;
  task: Task;
  args: unknown[];
  /** Seconds. Undefined leaves the pipeline's own limit. */
  timeout: number | undefined;
}

export type ToWorker = Job | { kind: 'cancel' } | { kind: 'forget'; uri: string };

export type FromWorker =
  | { kind: 'started' }
  | { kind: 'answer'; value: unknown }
  /** `mistake` says that the call was at fault, not the checker. */
  | { kind: 'failed'; message: string; mistake: boolean }
  | { kind: 'died'; message: string }
  | { kind: 'solver'; pid: number | undefined };

const graphs = new WeakMap<LoadedFile, ModelGraph | undefined>();

function graphOf(file: LoadedFile): ModelGraph | undefined {
  if (!graphs.has(file)) graphs.set(file, file.graph());
  return graphs.get(file);
}

function describeState(graph: ModelGraph | undefined, name: string): StateDescription | undefined {
  const state = graph?.states.find((candidate) => candidate.name === name);
  if (!graph || !state) return undefined;
  const successors = state.edges.map(({ target, guard }) => ({ target: graph.states[target].name, guard }));
  return { labels: state.labels, actions: state.actions, successors };
}
