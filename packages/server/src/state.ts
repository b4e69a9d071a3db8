/** What the server says of a document at each change. */
import type { Status } from '#report/status';
import type { CheckInfo, CheckResult } from '#types';

export const GROWING_FIELDS = ['states', 'values', 'dependent', 'missing', 'extra'] as const;

/** A result without the parts that grow with the model. `ResultsRequest` gives the whole. */
export type BriefResult = Omit<CheckResult, (typeof GROWING_FIELDS)[number]>;

export interface CheckState {
  info: CheckInfo;
  status: Status;
  /** Present just if the status is `passed`, `failed` or `undecided`. */
  result?: BriefResult;
}

export interface VerificationState {
  uri: string;
  /** The version of the document that this describes. */
  version: number;
  /** Changes with the meaning of the text or with `overrides`, but not with comments or layout. Never used twice. */
  revision: number;
  /**
   * `analysing`: the text has changed, so `checks` are those of an earlier text and their ranges may be off.
   * `invalid`: the model has an error, and `checks` is empty. `closed`: the last word about this document.
   */
  phase: 'analysing' | 'ready' | 'invalid' | 'closed';
  checks: CheckState[];
  /** The `check` declarations that an error of their own keeps out of `checks`. */
  withheld: string[];
  /** The values being tried for parameters, in place of the written ones. */
  overrides: Record<string, string>;
}
