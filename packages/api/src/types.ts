/**
 * What the pipeline tells its users: the library, the command line and the editor. This file imports nothing, and
 * all of its data survives JSON.
 */

/** An integer. One beyond 2^53 is a string of digits. */
export type Exact = number | string;

/** The answer of a `min` or `max` check at one state: an integer, `none` or `unbounded`. */
export type Value = Exact;

/** As in LSP: both start at 0, and `character` counts UTF-16 units. */
export interface Position {
  line: number;
  character: number;
}

export interface Range {
  start: Position;
  end: Position;
}

export interface Diagnostic {
  severity: 'error' | 'warning' | 'hint';
  code: string;
  message: string;
  range: Range;
  related?: { message: string; range: Range }[];
  /** For `overlap` and `gap`: where it happens, and the smallest parameters and action distribution that show it. */
  state?: string;
  witness?: Record<string, Exact>;
  data?: FixData;
}

export interface Replacement {
  kind: 'replace';
  title: string;
  range: Range;
  text: string;
}

/** What a quick fix needs. A state is named by its declaration, which a family's members share. */
export type FixData =
  | (Replacement & { /** Less likely mends. */ others?: Replacement[] })
  | {
      kind: 'unknown-name';
      name: string;
      expected: 'state' | 'type' | 'proposition' | 'action' | 'variable' | 'value';
      /** How many indices the name was given. */
      indices: number;
      /** A declared name that is close to it. */
      suggestion?: string;
    }
  | { kind: 'unavailable-action'; action: string; state: string }
  | { kind: 'gap'; state: string };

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

/** What one piece of work asked of the engine. All but the times are the same on every run that does not call Z3. */
export interface Stats {
  milliseconds: number;
  /** How often it was answered whether a team can force a guard. */
  questions: number;
  /** The methods that gave those answers. A method's time includes that of any which were tried first. */
  methods: { method: string; questions: number; milliseconds: number }[];
  /** The choices of values for open parameters and linked variables at which a formula was solved. */
  cases: number;
  /** The satisfiability queries put to the engine's own search. */
  searches: number;
  solverCalls: number;
  /** The work, in the units by which methods take turns. */
  steps: number;
}

/** Values for open parameters, by name. */
export type ParameterValues = Record<string, Exact>;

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

/** The checker could not answer. */
export interface Unknown {
  unknown: string;
  /** Present if the reason is a bug in HDMAS. */
  internalError?: true;
}

export interface ModelOutline {
  /** In order of declaration. */
  states: string[];
  initial: string;
  actions: string[];
  types: string[];
  propositions: string[];
  /** Those that are declared without a value. */
  parameters: string[];
  /** The `state` declarations. The members of each are `count` consecutive entries of `states`, from `first`. */
  declarations: { name: string; family: boolean; first: number; count: number; range: Range; nameRange: Range }[];
}

export interface CheckInfo {
  /** Such as `hold`, `curve[3]` or `#2`. */
  name: string;
  /** The place of its declaration among the file's `check` declarations, from 0. */
  declaration: number;
  /** For a member of a check family: the family's name, and each index with this member's value. */
  family?: { name: string; indices: { name: string; value: Exact }[] };
  kind: 'formula' | 'min' | 'max';
  /** The variable of `min` or `max`. */
  variable?: string;
  /** The parameters that it neither binds nor has values for, if there are any. Its answer is then a formula. */
  parameters?: string[];
  formula: string;
  normalForm: string;
  latex: string;
  reading: string;
  range: Range;
  /** Its name, or the word `check` if it has none. */
  nameRange: Range;
}

export interface CheckResult {
  name: string;
  status: 'pass' | 'fail' | 'unknown';
  normalForm: string;
  /** The result in a few words, such as `holds at held` or `8 at held, expected 7`. For `unknown`, the reason. */
  summary: string;
  /** Where the formula holds; for `min` and `max`, where the value is not `none`; with open parameters, throughout the domain. Absent if the status is `unknown`. */
  states?: string[];
  /** For `min` and `max`: the answer at every state. Absent if there is a `formula`. */
  values?: Record<string, Value>;
  /** The answer at the initial state. Absent if the status is `unknown`, or if the `formula` is not a constant. */
  initial?: boolean | Value;
  /** With open parameters: the answer at the initial state throughout the domain, as text that is valid after `expect`. */
  formula?: string;
  /** The check and that answer, as one equation or equivalence. */
  formulaLatex?: string;
  /** The values that the check speaks of, as a condition, unless they are all. */
  domain?: string;
  /** The states at which it holds, or has a value, for some values of the domain but not for all. */
  dependent?: string[];
  /** The values at which it is explained: the counterexample, or else small ones at which the answer is interesting. */
  instance?: ParameterValues;
  /** The smallest values that break it: of the open parameters if it fails, and of a law's linked variables. */
  counterexample?: ParameterValues;
  /** For a failed check with conjuncts: the first that does not hold at the initial state, at the counterexample if there is one. */
  failing?: string;
  /** Sentences that qualify the verdict, such as that our agents make no difference. Absent if there are none. */
  notes?: string[];
  /** With the option `certify`: whether Z3 has proved the verdict again. If not, `notes` says why. */
  certified?: boolean;
  /** For an expected set of states that is not met. */
  missing?: string[];
  extra?: string[];
  /** Present if the status is `unknown` because of a bug in HDMAS. */
  internalError?: true;
  /** With `hdmas check --stats`. */
  stats?: Stats;
}

export interface FormulaPlot {
  /** Empty if the formula is a constant. */
  axes: string[];
  /** The other parameters that the formula uses, with the values at which they are held. */
  held: ParameterValues;
  /** `at` has a value for each axis. Points outside the domain are left out. */
  points: { at: Exact[]; answer: boolean | Value }[];
}

export interface Subformula {
  text: string;
  latex: string;
  /** How many listed subformulas contain it. */
  depth: number;
}

/** How many agents take each action. Zeros are left out, and the rest idle. With types, a key is `type.action`. */
export type Move = Record<string, Exact>;

/** A claim and the reasons for it. Every move in it has been checked against the model's guards. */
export interface Explanation {
  /** One or two sentences. */
  claim: string;
  strategy?: Strategy;
  rule?: Rule;
  attack?: Attack;
  because: Explanation[];
  /** Among the root's `because`: it is no reason for that claim, but speaks of the other values, at which the formula holds. */
  aside?: true;
  /** At the root only, in a model with variables: the states that it names. */
  valuations?: Valuations;
  /** At the root only, for a check that is one strategic operator with fixed counts: each needed move, by state. */
  moves?: Record<string, Move>;
}

/** A state of a model with variables, in its parts. */
export interface Valuation {
  /** The declared state, such as `war` or `day[3]`. */
  declared: string;
  /** Each variable's value as the state's name has it, such as `true` or `[3,3,2]`. */
  variables: Record<string, string>;
}

/** By the state's name. */
export type Valuations = Record<string, Valuation>;

export interface StrategyStep {
  state: string;
  /** Where the move at a state depends on the past: when this one applies, such as `heading for secured[2]`. */
  memory?: string;
  /** The move in words, such as `6 defend[1]`. */
  text: string;
  /** Where a reply can lead. */
  next: string[];
}

export interface Strategy {
  /**
   * A move for each state that a play can reach and at which one is needed, the starting state first. States share a move
   * where they can. The first step of a few moves has the reply that comes `closest` to beating it.
   */
  steps: (StrategyStep & { move: Move; closest?: Round })[];
}

/** A strategy for all values of some variables. Its counts are expressions, such as `2 * f + 1`. */
export interface Rule {
  steps: (StrategyStep & { move: Record<string, string> })[];
}

export interface Attack {
  rounds: Round[];
  /** If the play goes on for ever: the round, from 0, to which it returns after the last. */
  loopsTo?: number;
  /** How the play ends, in a sentence. */
  ending: string;
}

export interface Round {
  state: string;
  /** Present if the opponent committed first. */
  first?: 'theirs';
  ours: Move;
  theirs: Move;
  /** The two moves in words, such as `6 defend[1]` and `all idle`. */
  oursText: string;
  theirsText: string;
  /** The guard that fires, as it was written. */
  guard: string;
  /** Its place in `ModelGraph.sites`. */
  site: number;
  next: string;
  decisive?: GuardReading;
}

/** The guard on which a round turned: the one that fired, or one that a side needed and did not get. */
export interface GuardReading {
  guard: string;
  site: number;
  target: string;
  neededBy?: 'ours' | 'theirs';
  /** The parts that decide it, such as `yes + no >= QUORUM`, each with its value in that round, such as `3 >= 4`. */
  parts: { text: string; value: string }[];
}

export interface ModelGraph {
  /** Indices into `states`, here and in the edges. */
  initial: number;
  states: GraphState[];
  /** The source ranges of the written transitions, by `GraphEdge.site`. */
  sites: Range[];
}

export interface GraphState {
  name: string;
  /** Its place in `ModelOutline.declarations`. */
  declaration: number;
  valuation?: Valuation;
  labels: string[];
  /** The actions that some agent may take here. */
  actions: string[];
  /** The transitions that can fire. Several may have one target. */
  edges: GraphEdge[];
}

export interface GraphEdge {
  target: number;
  /** As it was written. */
  guard: string;
  /** The target and the updates as written, if the transition computes its successor. */
  effect?: string;
  site: number;
}

/** The number of agents of each type on each side, in the order of `ModelOutline.types`; one number if there are none. */
export interface Teams {
  ours: Exact[];
  theirs: Exact[];
}

export interface PositionRequest {
  /** The initial state if left out. */
  state?: string;
  /** If left out, those of the check, with quantified counts set as its explanation sets them. */
  teams?: Teams;
  /** That of an earlier position, to stay in its game. */
  stage?: string;
}

/** The game of a check is that of its first strategic operator, and then of those nested in it. One side commits to a move, and the other replies. */
export interface GamePosition {
  state: string;
  valuation?: Valuation;
  /** Present if the game depends on the play so far, as in a nested operator or an objective with memory. Pass it back as it is. */
  stage?: string;
  teams: Teams;
  /** `LTL` is any objective but the paper's four. */
  temporal: 'X' | 'G' | 'F' | 'U' | 'LTL';
  /** Present if the opponent commits first. `move` is then theirs. */
  first?: 'theirs';
  /** What the objective still asks for, such as `still owing served`. */
  memory?: string;
  /** The operator, with these teams. */
  formula: string;
  /** Whether we can force the objective from here. */
  winning: boolean;
  /** Whether arriving here settles the play, for our side. */
  outcome: 'open' | 'won' | 'lost';
  /** The keys that a move may use here, with the place in `Teams` of the agents that each draws on. */
  choices: { key: string; team: number }[];
  /** For the side that commits: a winning move if there is one, else its best attempt. */
  move: Move;
  moveText: string;
}

export interface PlayRequest extends PositionRequest {
  state: string;
  teams: Teams;
  /** The checker moves for a side whose move is left out. */
  ours?: Move;
  theirs?: Move;
}

export interface PlayedRound extends Round {
  /** For our side. */
  outcome: 'open' | 'won' | 'lost';
  /** For `state` and `next`, in a model with variables. */
  valuations?: Valuations;
  /** The position at `next`. */
  position: GamePosition;
}
