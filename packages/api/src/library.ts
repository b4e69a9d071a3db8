/**
 * What `import … from 'hdmas'` gives. The build makes this file's declarations without the type checker, so each
 * export spells out its type, using only the types and errors.ts.
 */
import type { CheckResult, Diagnostic, Explanation, LoadedFile, LoadOptions, ParameterValues, Unknown } from '#types';
import { guarded, requireArguments } from './arguments.js';
import { InputError } from './errors.js';
import { Verifier } from './index.js';
import { canonicalName, selectChecks } from './selection.js';

export { InputError } from './errors.js';
export type * from '#types';

export interface CheckOptions extends LoadOptions {
  /** Have Z3 prove each verdict again from its certificate. */
  certify?: boolean;
  /** Only these checks or check families. */
  checks?: readonly string[];
}

export interface Verification {
  /**
   * The first that applies: the file has an `error`, a check has the status `fail` or `unknown`, there are `no-checks`.
   * It is `unknown` too if the call is cancelled before any check can run.
   */
  status: 'error' | 'fail' | 'unknown' | 'no-checks' | 'pass';
  diagnostics: readonly Diagnostic[];
  checks: CheckResult[];
  /** The checks that an error kept from running. */
  withheld: readonly string[];
}

/** One solver and one cache serve all calls. An idle solver does not keep the process alive, so there is nothing to close. */
let verifier: Verifier | undefined;

/**
 * Loads a model from its text or its file's bytes. Mistakes in the model are `diagnostics`; a wrong call is an `InputError`.
 * A load that is cancelled rejects with the signal's reason, as `fetch` does.
 */
export async function load(source: string | Uint8Array, options: LoadOptions = {}): Promise<LoadedFile> {
  const file = await loadUnlessCancelled(source, options);
  if (file !== undefined) return guarded(file);
  throw (options.signal as Partial<AbortSignal>).reason ?? new DOMException('The load was cancelled.', 'AbortError');
}

async function loadUnlessCancelled(source: string | Uint8Array, options: LoadOptions): Promise<LoadedFile | undefined> {
  requireArguments({ source, options });
  const file = options.signal?.aborted ? undefined : await (verifier ??= new Verifier()).load(source, options);
  return options.signal?.aborted ? undefined : file;
}

/** Loads a model and runs its checks. `timeout` bounds the loading and each check. */
export async function check(source: string | Uint8Array, options: CheckOptions = {}): Promise<Verification> {
  const file = await loadUnlessCancelled(source, options);
  if (file === undefined) return { status: 'unknown', diagnostics: [], checks: [], withheld: [] };
  const { checks: selected, withheld, unknown } = selectChecks(file, options.checks);
  if (file.model && unknown.length > 0) throw new InputError(`There is no check named ${unknown.join(' or ')}.`);
  const checks: CheckResult[] = [];
  for (const { name } of selected) checks.push(await file.check(name, options));
  return { status: statusOf(file.diagnostics, checks), diagnostics: file.diagnostics, checks, withheld };
}

/** Loads a model and says why one check has its result, at the initial state unless `state` names another. */
export async function explain(
  source: string | Uint8Array,
  name: string,
  options: LoadOptions & { state?: string; values?: ParameterValues } = {},
): Promise<Explanation | Unknown> {
  requireArguments({ name });
  const file = await loadUnlessCancelled(source, options);
  if (file === undefined) return { unknown: 'cancelled' };
  const error = file.diagnostics.find(({ severity }) => severity === 'error');
  if (error && (!file.model || selectChecks(file, [name]).withheld.length > 0)) {
    throw new InputError(
      `${name} cannot be run, because the file has errors. Line ${error.range.start.line + 1}: ${error.message}`,
    );
  }
  return file.explain(canonicalName(name), options);
}

function statusOf(diagnostics: readonly Diagnostic[], checks: readonly CheckResult[]): Verification['status'] {
  if (diagnostics.some(({ severity }) => severity === 'error')) return 'error';
  if (checks.some(({ status }) => status === 'fail')) return 'fail';
  if (checks.some(({ status }) => status === 'unknown')) return 'unknown';
  return checks.length === 0 ? 'no-checks' : 'pass';
}
