/** The pipeline that the command line, the editor and the library share: text, syntax tree, model, determinism. */
import { Engine, Undecided, type Checker, type Context, type Model, type ModelFindings } from '#core';
import {
  comparePositions,
  decode,
  describeAssumptions,
  describeFindings,
  expandInSteps,
  parse,
  withoutValues,
  type Expansion,
} from '#language';
import { Z3Solver } from '#solver';
import type { Diagnostic, LoadedFile, LoadOptions } from '#types';
import { InputError } from './errors.js';
import { File } from './file.js';
import { Runner } from './run.js';

export interface VerifierOptions {
  /** Told the id of each solver process as it starts, and undefined when it is gone. */
  readonly onSolverProcess?: (pid: number | undefined) => void;
}

const MILLISECONDS_BETWEEN_PAUSES = 50;

interface Opened {
  /** Without the checks that have no values to speak of. */
  expansion: Expansion;
  diagnostics: Diagnostic[];
  checker?: Checker;
}

/** Keeps a solver and the answers found so far, so that a file is quick to verify again after an edit. */
export class Verifier {
  private readonly engine = new Engine();
  private readonly solver: Z3Solver;
  private readonly runner: Runner;

  constructor({ onSolverProcess }: VerifierOptions = {}) {
    this.solver = new Z3Solver({ onProcess: onSolverProcess });
    this.runner = new Runner(this.engine, this.solver);
  }

  async load(source: string | Uint8Array, options: LoadOptions = {}): Promise<LoadedFile> {
    const text = textOf(source);
    const set = settingsOf(options.set ?? {});
    const expansion = await this.expanded(text, set, options);
    const { model } = expansion;
    // A file that does not parse may well declare the name, and its own errors say more.
    const unknown = [...set.keys()].filter((name) => !expansion.settable.includes(name));
    if (unknown.length > 0 && model !== undefined) throw unknownSettings(unknown, expansion.settable);

    const outcome = model && (await this.runner.run(options, (context) => this.open(expansion, model, context)));
    const opened: Opened | undefined =
      outcome && 'unknown' in outcome
        ? { expansion, diagnostics: describeFindings(expansion, undecided(outcome.unknown)) }
        : outcome;
    const diagnostics: Diagnostic[] = [...expansion.diagnostics, ...(opened?.diagnostics ?? [])];
    if (opened?.checker === undefined && !diagnostics.some(({ severity }) => severity === 'error')) {
      const start = { line: 0, character: 0 };
      diagnostics.push({
        severity: 'error',
        code: 'undecided',
        message: 'The analysis of this file was cancelled.',
        range: { start, end: start },
      });
    }
    diagnostics.sort((a, b) => comparePositions(a.range.start, b.range.start));
    return new File(text, diagnostics, opened?.expansion ?? expansion, opened?.checker, this.runner, set);
  }

  /** Lets the event loop run now and then, since an `AbortSignal` cannot change while it is held up. */
  private async expanded(text: string, set: ReadonlyMap<string, bigint>, options: LoadOptions): Promise<Expansion> {
    const { signal } = options;
    const work = expandInSteps(parse(text), { set, signal });
    let [step, paused] = [work.next(), performance.now()];
    const proceed = async (context?: Context): Promise<void> => {
      for (; !step.done && (context !== undefined || step.value === undefined); step = work.next()) {
        if (context !== undefined) await step.value?.(context);
        if (signal === undefined || performance.now() - paused < MILLISECONDS_BETWEEN_PAUSES) continue;
        await new Promise((resolve) => setTimeout(resolve));
        paused = performance.now();
      }
    };
    // The time limit starts with the first piece of arithmetic, which most files do not need.
    await proceed();
    const failure = step.done ? undefined : await this.runner.run(options, proceed);
    if (failure) step = work.throw(new Undecided(failure.unknown));
    if (!step.done || step.value === undefined) throw new Error(failure?.unknown);
    return step.value;
  }

  /** All that needs arithmetic before a check can run: the side conditions can hold, and the model is deterministic. */
  private async open(expansion: Expansion, model: Model, context: Context): Promise<Opened> {
    const contradiction = await describeAssumptions(expansion.assumptions, context);
    if (contradiction !== undefined) return { expansion, diagnostics: [contradiction] };
    const { findings, checker } = await this.engine.open(model, context);
    const { empty, diagnostics } = await withoutValues(expansion.checks, context);
    const withheld = [...new Set([...expansion.withheld, ...[...empty].map(({ check, family }) => family?.name ?? check.name)])];
    return {
      expansion: { ...expansion, checks: expansion.checks.filter((entry) => !empty.has(entry)), withheld },
      diagnostics: [...describeFindings(expansion, findings), ...diagnostics],
      checker,
    };
  }

  /** Ends the solver's process at once. An idle one does not keep Node alive, so this is optional. */
  dispose(): void {
    this.solver.dispose();
  }
}

function textOf(source: string | Uint8Array): string {
  if (typeof source === 'string') return source;
  const decoded = decode(source);
  if ('error' in decoded) throw new InputError(decoded.error);
  return decoded.text;
}

function settingsOf(set: NonNullable<LoadOptions['set']>): Map<string, bigint> {
  return new Map(
    Object.entries(set).map(([name, value]) => {
      const whole = typeof value === 'number' ? Number.isSafeInteger(value) : /^-?\d+$/.test(String(value));
      if (!whole)
        throw new InputError(`The value of ${name} must be a whole number, and beyond 2^53 a string of digits, not ${value}.`);
      return [name.normalize('NFC'), BigInt(value)];
    }),
  );
}

function unknownSettings(names: readonly string[], settable: readonly string[]): InputError {
  const choice = settable.length === 0 ? 'The file has none that can be set.' : `These can be set: ${settable.join(', ')}.`;
  return new InputError(`There is no constant or parameter named ${names.join(' or ')}. ${choice}`, names);
}

function undecided(reason: string): ModelFindings {
  return { faults: [{ kind: 'undecided', state: 0, reason }], liveSites: undefined, unreachable: [] };
}
