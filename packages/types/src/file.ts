/** A loaded file, and the options of what can be asked of it. */
import type { Exact, ParameterValues, Unknown } from './basics.js';
import type { Diagnostic } from './diagnostics.js';
import type { Explanation } from './explanations.js';
import type { ModelGraph, ModelOutline } from './graph.js';
import type { GamePosition, PlayRequest, PlayedRound, PositionRequest } from './play.js';
import type { CheckInfo, CheckResult, FormulaPlot, Stats, Subformula } from './results.js';

/** Polled during long work. An `AbortSignal` is one. */
export interface Signal {
  readonly aborted: boolean;
}

export interface RunOptions {
  /** Seconds for this one piece of work. */
  timeout?: number;
  signal?: Signal;
  /** Called now and then during long work, with the number of arithmetic questions answered so far. */
  onProgress?: (questions: number) => void;
  /** Called once when the work ends, with or without an answer. */
  onStats?: (stats: Stats) => void;
}

export interface CheckRunOptions extends RunOptions {
  /**
   * Asks about the ordinary check that an open one stands for at these values, which must lie in its domain. One that is
   * left out has its value in `CheckResult.instance`. All but `check` and `plot` need such values, and default to those.
   */
  values?: ParameterValues;
  /** For `check`: have Z3 prove the verdict again from its certificate. */
  certify?: boolean;
}

export interface LoadOptions extends RunOptions {
  /** New values for constants and parameters. */
  set?: Record<string, Exact | bigint>;
}

/** A file that has been parsed, expanded and checked for determinism. */
export interface LoadedFile {
  /** The decoded text, to which all ranges refer. */
  readonly text: string;
  /** In order of position. */
  readonly diagnostics: readonly Diagnostic[];
  /** Undefined if the model has an error. */
  readonly model: ModelOutline | undefined;
  /** The checks that can be run, in order. A withheld one is left out, so this is empty if the model has an error. */
  readonly checks: readonly CheckInfo[];
  /** The names of the `check` declarations that an error withholds, in whole or in part. */
  readonly withheld: readonly string[];
  /** Never rejects for want of an answer: a time-out, a cancellation or a crash gives the status `unknown`. */
  check(name: string, options?: CheckRunOptions): Promise<CheckResult>;
  /** An SMT-LIB 2 script for these checks, or all, in which every `(check-sat)` must answer `unsat`. */
  certificate(names?: string[], options?: RunOptions): Promise<{ script: string } | Unknown>;
  /** The formula of a check with open parameters, at any state. */
  formulaAt(name: string, state: string, options?: RunOptions): Promise<{ formula: string } | Unknown>;
  /** That formula at the initial state, on a grid. `axes` are one or two parameters, by default the first that it uses. */
  plot(name: string, options?: CheckRunOptions & { axes?: string[] }): Promise<FormulaPlot | Unknown>;
  /** Why a check has its result, at the initial state unless `state` names another. */
  explain(name: string, options?: CheckRunOptions & { state?: string }): Promise<Explanation | Unknown>;
  /** The check's subformulas that have no free variable but its open parameters, outermost first. `evaluate` takes a place in this list. */
  subformulas(name: string): Subformula[];
  evaluate(name: string, subformula: number, options?: CheckRunOptions): Promise<{ states: string[] } | Unknown>;
  /** Undefined if the model has an error. */
  graph(): ModelGraph | undefined;
  /** The position at a state in the game behind a check, with the checker's own move. Undefined if it has no game. */
  position(name: string, request: PositionRequest, options?: CheckRunOptions): Promise<GamePosition | Unknown | undefined>;
  /** Plays one round. A move that breaks the rules is rejected with an `InputError`. */
  play(name: string, request: PlayRequest, options?: CheckRunOptions): Promise<PlayedRound | Unknown | undefined>;
}
