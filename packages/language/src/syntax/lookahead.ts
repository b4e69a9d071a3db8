/**
 * How the parser chooses: by one token, except in two places. Langium's default, ALL(*), would do without these two
 * rules, but it is slower to start and to run, and it reports an error at the start of a choice rather than at its cause.
 */
import { Alternation, LLkLookaheadStrategy, Option, type BaseParser, type ILookaheadStrategy, type IToken } from 'chevrotain';
import { CLOSE, DECLARATION, NAME, OPEN, QUANTIFIER, TEAMS_OPEN, TEMPORAL, kindOf } from './tokens.js';

/** The kind of the token that is `distance` ahead, from 1. */
type Peek = (distance: number) => string;
type ForAlternation = ILookaheadStrategy['buildLookaheadForAlternation'];
type ForOptional = ILookaheadStrategy['buildLookaheadForOptional'];

/** The place of `GroupObjective` among the alternatives of `Objective`. */
const GROUP_OBJECTIVE = 2;

export class HdmasLookahead extends LLkLookaheadStrategy {
  override buildLookaheadForAlternation(options: Parameters<ForAlternation>[0]): ReturnType<ForAlternation> {
    const byOneToken = super.buildLookaheadForAlternation({ ...options, maxLookahead: 1 });
    const outermost = options.rule.definition.find((part) => part instanceof Alternation);
    if (ruleName(options.rule.name) !== 'Objective' || options.prodOccurrence !== outermost?.idx) return byOneToken;
    return function (this: BaseParser, alternatives) {
      return opensObjective(peekOf(this)) ? GROUP_OBJECTIVE : byOneToken.call(this, alternatives);
    };
  }

  override buildLookaheadForOptional(options: Parameters<ForOptional>[0]): ReturnType<ForOptional> {
    const first = options.rule.definition.find((part) => part instanceof Option);
    if (ruleName(options.rule.name) !== 'Check' || options.prodType !== 'Option' || options.prodOccurrence !== first?.idx) {
      return super.buildLookaheadForOptional({ ...options, maxLookahead: 1 });
    }
    return function (this: BaseParser) {
      return namesCheck(peekOf(this));
    };
  }
}

/** Langium marks its rules' names with an invisible suffix. */
export function ruleName(marked: string): string {
  return marked.replace(/\W/g, '');
}

function peekOf(parser: BaseParser): Peek {
  return (distance) => kindOf((parser as unknown as { LA(distance: number): IToken }).LA(distance));
}

/** `hold:` and `curve[n in` name a check, while `hold` and `won[n]` begin its formula. */
function namesCheck(peek: Peek): boolean {
  return NAME.has(peek(1)) && (peek(2) === ':' || (peek(2) === '[' && peek(4) === 'in'));
}

/**
 * Tells `(p U q)` from `(p || q) U r`. In a formula each strategic operator has one temporal operator, so the
 * parentheses hold an objective exactly when they hold a temporal operator to spare.
 */
function opensObjective(peek: Peek): boolean {
  if (peek(1) !== '(') return false;
  let spare = 0;
  for (let distance = 2, depth = 0; ; distance++) {
    const kind = peek(distance);
    if (kind === 'EOF' || DECLARATION.has(kind) || (CLOSE.has(kind) && depth-- === 0)) return spare > 0;
    if (QUANTIFIER.has(kind)) distance++;
    else if (TEMPORAL.has(kind)) spare++;
    else if (kind === '(') depth++;
    else if (OPEN.has(kind)) {
      // In counts and indices, `X`, `G`, `F` and `U` are names.
      if (TEAMS_OPEN.has(kind)) spare--;
      distance = closingOf(peek, distance);
    }
  }
}

function closingOf(peek: Peek, opening: number): number {
  for (let distance = opening, depth = 0; ; distance++) {
    const kind = peek(distance);
    if (OPEN.has(kind)) depth++;
    else if (kind === 'EOF' || DECLARATION.has(kind)) return distance - 1;
    else if (CLOSE.has(kind) && --depth === 0) return distance;
  }
}
