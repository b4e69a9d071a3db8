import type { Model } from '#server/protocol';
import type {
  CheckResult,
  Explanation,
  FormulaPlot,
  GamePosition,
  PlayedRound,
  PlayRequest,
  PositionRequest,
  Subformula,
  Unknown,
} from '#types';

export type { Model };

/** The questions that the view asks about one revision of one document, at one choice of any open parameters. */
export interface Backend {
  model(signal?: AbortSignal): Promise<Model | null>;
  results(checks: string[] | undefined, signal?: AbortSignal): Promise<CheckResult[]>;
  instance(check: string, signal?: AbortSignal): Promise<CheckResult | Unknown>;
  plot(check: string, axes: string[] | undefined, signal?: AbortSignal): Promise<FormulaPlot | Unknown>;
  subformulas(check: string, signal?: AbortSignal): Promise<Subformula[]>;
  evaluate(check: string, subformula: number, signal?: AbortSignal): Promise<{ states: string[] } | Unknown>;
  explain(check: string, state: string | undefined, signal?: AbortSignal): Promise<Explanation | Unknown>;
  position(check: string, request: PositionRequest, signal?: AbortSignal): Promise<GamePosition | Unknown | null>;
  play(check: string, request: PlayRequest, signal?: AbortSignal): Promise<PlayedRound | Unknown | null>;
}

/** The text changed before the answer was ready. */
export class Superseded extends Error {}

export function isUnknown(answer: unknown): answer is Unknown {
  return typeof answer === 'object' && answer !== null && 'unknown' in answer;
}

export function known<Answer>(answer: Answer | Unknown | null | undefined): Answer | undefined {
  return isUnknown(answer) ? undefined : (answer ?? undefined);
}

export function messageOf(error: unknown): string {
  return error instanceof Error ? error.message : String(error);
}
