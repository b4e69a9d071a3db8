/** The expanded model: its names and its graph. */
import type { Range, Valuation } from './basics.js';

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
