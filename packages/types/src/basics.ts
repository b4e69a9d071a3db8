/** The values that all the other types are made of. */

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

/** Values for open parameters, by name. */
export type ParameterValues = Record<string, Exact>;

/** The checker could not answer. */
export interface Unknown {
  unknown: string;
  /** Present if the reason is a bug in HDMAS. */
  internalError?: true;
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
