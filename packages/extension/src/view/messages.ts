/** What the extension and its webview tell each other. The extension holds all state; the webview shows it. */
import type { Excerpt, Scope } from '#report/excerpt';
import type { FamilyTable } from '#report/families';
import type { Look, Size } from '#report/looks';
import type { Marks } from '#report/marks';
import type { Status } from '#report/status';
import type {
  CheckInfo,
  Explanation,
  FormulaPlot,
  GamePosition,
  Move,
  ParameterValues,
  PlayedRound,
  Subformula,
  Teams,
  Unknown,
  Valuation,
} from '#types';

export type Tab = 'why' | 'play' | 'plots' | 'state';
export type Side = 'ours' | 'theirs';

/** What a view keeps when the window is reloaded. */
export interface Place {
  uri: string;
  check?: string;
  tab: Tab;
  pinned?: boolean;
}

/** Which model the view is on, and whether it stays there. */
export interface Subject {
  uri: string;
  pinned: boolean;
}

/** A message to the webview holds the fields that have changed. `null` stands for nothing, as `undefined` would be lost. */
export interface Scene {
  subject: Subject | null;
  /** Unless it is `ready`, the other fields describe an earlier text. */
  phase: 'analysing' | 'ready' | 'invalid' | 'closed';
  /** Things to know about the whole view, such as a parameter's tried value. */
  notices: string[];
  tab: Tab;
  /** The names of single checks and of whole families. */
  declarations: string[];
  /** The members of the chosen check's family. */
  members: string[];
  check: ChosenCheck | null;
  /** Null unless the chosen check has open parameters and a verdict. */
  instance: Instance | null;
  /** Its formula, while Plots is shown. */
  plot: FormulaPlot | Unknown | null;
  subformulas: Subformula[];
  drawing: Drawing | null;
  marks: { marks: Marks; numeric: boolean } | null;
  /** Places in the drawing: the selected state, and the position and last step of the game. */
  cursor: { selected: number; playing: number; fired: number };
  selected: StateDetails | null;
  /** `answer` is null until it arrives. `route` says which of its strategies and attacks the graph marks. */
  why: { state: string; initial: string; answer: Explanation | Unknown | null; route: number } | null;
  game: GameScene | null;
  families: FamilyTable[];
}

export interface ChosenCheck {
  info: Omit<CheckInfo, 'range' | 'nameRange'>;
  status: Status;
  summary?: string;
  /** With open parameters: the check and its answer as one equation. */
  formulaLatex?: string;
  /** The place of the subformula that colours the graph, or -1 for the whole check. */
  subformula: number;
}

/** The values that the graph, Why and Play are for. */
export interface Instance {
  values: ParameterValues;
  /** The reader has changed some. */
  changed: boolean;
  /** The answer there, or why there is none. Null until it arrives. */
  answer: string | Unknown | null;
}

export interface Drawing {
  svg: string;
  excerpt: Excerpt;
  look: Look;
  /** Whether the reader has asked for the diagram with all its guards. Null if that is not on offer, or would add nothing. */
  allGuards: boolean | null;
  /** Those that make sense for this model. */
  scopes: Exclude<Scope, 'auto'>[];
}

export interface StateDetails {
  name: string;
  valuation?: Valuation;
  labels: string[];
  actions: string[];
  /** What the colouring says about it. */
  result?: string;
  /** The first few hundred of `transitionCount`. */
  transitions: { guard: string; target: string; site: number }[];
  transitionCount: number;
}

export interface GameScene {
  side: Side;
  types: string[];
  /** The teams that the player has asked for, if any. The position may not have them yet. */
  teams?: Teams;
  /** `none` if the check has no game, and null until the position arrives. */
  position: GamePosition | Unknown | 'none' | null;
  rounds: PlayedRound[];
  busy: boolean;
  /** Why the last move was not played. */
  refusal?: string;
}

export type GameIntent =
  | { kind: 'move'; move?: Move }
  | { kind: 'side'; side: Side }
  | { kind: 'teams'; teams?: Teams }
  | { kind: 'play-from'; state: string }
  | { kind: 'undo' }
  | { kind: 'reset' };

/** A transition is named by its place in `ModelGraph.sites`. */
export type SourceTarget = { state: string } | { site: number } | { check: string };

/** What changes the scene. */
export type SceneIntent =
  | GameIntent
  | { kind: 'loaded' }
  | { kind: 'tab'; tab: Tab }
  | { kind: 'choose'; name: string }
  | { kind: 'subformula'; place: number }
  | { kind: 'value'; parameter: string; value: string }
  | { kind: 'first-values' }
  | { kind: 'axes'; axes: string[] }
  | { kind: 'route'; place: number }
  | { kind: 'scope'; scope: Scope }
  | { kind: 'all-guards'; on: boolean }
  | { kind: 'room'; room: Size }
  | { kind: 'select'; state: string }
  | { kind: 'explain-at'; state: string }
  | { kind: 'run'; name: string };

export type Intent =
  | SceneIntent
  | { kind: 'pin'; on: boolean }
  | { kind: 'stop' }
  | { kind: 'source'; target: SourceTarget; focus: boolean }
  | { kind: 'copy'; text: string }
  | { kind: 'export-csv'; family: string }
  | { kind: 'export-report' };

/** The scene before anything is known of a model. */
export const BLANK: Omit<Scene, 'subject' | 'tab'> = {
  phase: 'analysing',
  notices: [],
  declarations: [],
  members: [],
  check: null,
  instance: null,
  plot: null,
  subformulas: [],
  drawing: null,
  marks: null,
  cursor: { selected: -1, playing: -1, fired: -1 },
  selected: null,
  why: null,
  game: null,
  families: [],
};
