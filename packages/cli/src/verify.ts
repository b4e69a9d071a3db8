/** Loads files and runs their checks, for every command that works on models. */
import { canonicalName, InputError, selectChecks, Verifier, type Selection } from '#api';
import type { CheckRun, FileRun, FileDiagnostic } from '#report/run';
import type { CheckInfo, LoadedFile, Signal, Stats } from '#types';
import { setInlining } from './compiler.js';
import { CallError } from './exit.js';
import { readInput } from './files.js';
import { Progress } from './terminal/progress.js';

export interface Request {
  set?: Record<string, bigint>;
  check?: string[];
  timeout?: number;
  explain?: boolean;
  stats?: boolean;
  certify?: boolean;
  /** With `explain`: also gather what pictures of a check with open parameters need. */
  illustrate?: boolean;
  /** The state at which to explain. */
  at?: string;
  signal?: Signal;
}

/** A file, with the checks to run in it. `checks` fills as they are run. */
export interface Job extends FileRun {
  /** Undefined if it could not be read as text. */
  file?: LoadedFile;
  selected: readonly CheckInfo[];
}

/** `--timeout` is meant for checks. A short one must not turn a sound model into an `undecided` error. */
const LEAST_SECONDS_TO_LOAD = 10;

export async function withVerifier<T>(work: (verifier: Verifier) => Promise<T>): Promise<T> {
  const verifier = new Verifier();
  try {
    return await work(verifier);
  } finally {
    verifier.dispose();
  }
}

/** Loads every file before any check runs, so that a mistyped name is reported at once and yields no verdicts. */
export async function loadJobs(verifier: Verifier, paths: readonly string[], request: Request): Promise<Job[]> {
  const loaded: Loaded[] = [];
  for (const path of paths) loaded.push(await load(verifier, path, request));
  const mistakes = unknownNames(loaded, request);
  return loaded.map(({ path, file, diagnostics, refusal }) => {
    const selection: Selection =
      file && mistakes.length === 0 ? selectChecks(file, request.check) : { checks: [], withheld: [], unknown: [] };
    const named = file ? mistakes.map((mistake) => inputError(mistake(file, refusal))) : [];
    return {
      path,
      file,
      diagnostics: [...diagnostics, ...named],
      selected: selection.checks,
      withheld: selection.withheld,
      checks: [],
    };
  });
}

export async function runChecks(job: Job, request: Request, onResult?: (run: CheckRun) => void): Promise<void> {
  const { file, selected } = job;
  if (!file) return;
  for (const [index, info] of selected.entries()) {
    if (request.signal?.aborted) return;
    const run = await Progress.during(`[${index + 1}/${selected.length}] ${info.name}`, async (onProgress) => {
      const options = { timeout: request.timeout, signal: request.signal, onProgress };
      const started = performance.now();
      const extra: { stats?: Stats } = {};
      const onStats = request.stats ? (stats: Stats): void => void (extra.stats = stats) : undefined;
      const result = { ...(await file.check(info.name, { ...options, onStats, certify: request.certify })), ...extra };
      const seconds = (performance.now() - started) / 1000;
      if (!request.explain || result.status === 'unknown') return { info, result, seconds };
      const explanation = await file.explain(info.name, { ...options, state: stateIn(file, request.at) });
      if (!request.illustrate || !result.instance) return { info, result, seconds, explanation };
      const instance = await file.check(info.name, { ...options, values: result.instance });
      return { info, result, seconds, explanation, instance, plot: await file.plot(info.name, options) };
    });
    job.checks.push(run);
    onResult?.(run);
  }
}

/** The diagnostic that a `CallError` or `InputError` states about a file. Anything else is thrown on. */
export function diagnosticOf(error: unknown): FileDiagnostic {
  if (error instanceof CallError) return { ...inputError(error.message), code: error.code };
  if (error instanceof InputError) return inputError(`The file cannot be read: ${error.message}.`);
  throw error;
}

export function inputError(message: string): FileDiagnostic {
  return { severity: 'error', code: 'input', message };
}

interface Loaded {
  path: string;
  file?: LoadedFile;
  diagnostics: FileDiagnostic[];
  /** Says which `--set` names this file does not declare, and which it does. */
  refusal?: InputError;
}

async function load(verifier: Verifier, path: string, { set = {}, timeout, signal }: Request): Promise<Loaded> {
  try {
    const bytes = await readInput(path);
    setInlining(false);
    const loadWithout = async (refusal?: InputError): Promise<Loaded> => {
      const file = await Progress.during(`loading ${path}`, (onProgress) =>
        verifier.load(bytes, {
          set: Object.fromEntries(Object.entries(set).filter(([name]) => !refusal?.unknownSettings.includes(name))),
          timeout: timeout && Math.max(timeout, LEAST_SECONDS_TO_LOAD),
          signal,
          onProgress,
        }),
      );
      return { path, file, diagnostics: [...file.diagnostics], refusal };
    };
    return await loadWithout().catch((error: unknown) => {
      if (error instanceof InputError && error.unknownSettings.length > 0) return loadWithout(error);
      throw error;
    });
  } catch (error) {
    return { path, diagnostics: [diagnosticOf(error)] };
  }
}

/** What to say of one file. */
type Mistake = (file: LoadedFile, refusal: InputError | undefined) => string;

/** A message for each name in the call that no file has. A file with an error may hide a check or a state. */
function unknownNames(loaded: readonly Loaded[], { set = {}, check = [], at }: Request): Mistake[] {
  const files = loaded.flatMap(({ file }) => file ?? []);
  const mistakes: Mistake[] = [];
  const unset = Object.keys(set).filter((name) =>
    loaded.every(({ file, refusal }) => !file || refusal?.unknownSettings.includes(name)),
  );
  if (unset.length > 0) mistakes.push((_, refusal) => `--set ${unset.join(', ')}: ${refusal?.message}`);
  if (files.some(({ model }) => !model)) return mistakes;
  for (const name of check) {
    if (files.every((file) => selectChecks(file, [name]).unknown.length > 0))
      mistakes.push(
        (file) =>
          `--check ${name}: ${noSuch(
            'check',
            file.checks.map(({ name, family }) => family?.name ?? name),
          )}`,
      );
  }
  if (at !== undefined && !files.some((file) => stateIn(file, at)))
    mistakes.push(({ model }) => `--at ${at}: ${noSuch('state', model?.states ?? [])}`);
  return mistakes;
}

const MOST_NAMES_LISTED = 12;

function noSuch(kind: string, known: readonly string[]): string {
  const names = [...new Set(known)];
  const listed = names.length > MOST_NAMES_LISTED ? [...names.slice(0, MOST_NAMES_LISTED), '…'] : names;
  return `There is no ${kind} of that name.${names.length > 0 ? ` This file has ${listed.join(', ')}.` : ''}`;
}

function stateIn({ model }: LoadedFile, written: string | undefined): string | undefined {
  const name = written === undefined ? undefined : canonicalName(written);
  return name !== undefined && model?.states.includes(name) ? name : undefined;
}
