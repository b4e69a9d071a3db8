/**
 * How the parser chooses: by one token, except in four places of a check. Langium's default, ALL(*), would do without these
 * rules, but it is slower to start and to run, and it reports an error at the start of a choice rather than at its cause.
 */
import { Alternation, LLkLookaheadStrategy, Option, type BaseParser, type ILookaheadStrategy, type IToken } from 'chevrotain';
import { ARITHMETIC, CLOSE, DECLARATION, NAME, OPEN, QUANTIFIER, TEAMS_OPEN, TEMPORAL, kindOf, words } from './tokens.js';

/** The kind of the token that is `distance` ahead, from 1. */
type Peek = (distance: number) => string;
type ForAlternation = ILookaheadStrategy['buildLookaheadForAlternation'];
type ForOptional = ILookaheadStrategy['buildLookaheadForOptional'];

/** For each of these rules, when its last alternative is the one. It shares first tokens with an earlier one, which else wins. */
const LAST_ALTERNATIVE: Record<string, ((peek: Peek) => boolean) | undefined> = {
  Objective: opensObjective,
  Prefixed: opensCondition,
  Query: (peek) => EXTREME.has(peek(1)) && peek(2) !== '(',
};

const EXTREME = words('min max');
const ONLY_IN_ARITHMETIC = words('INT - abs all any count sum');

export class HdmasLookahead extends LLkLookaheadStrategy {
  override buildLookaheadForAlternation(options: Parameters<ForAlternation>[0]): ReturnType<ForAlternation> {
    const byOneToken = super.buildLookaheadForAlternation({ ...options, maxLookahead: 1 });
    const outermost = options.rule.definition.find((part) => part instanceof Alternation);
    const isLast = LAST_ALTERNATIVE[ruleName(options.rule.name)];
    if (isLast === undefined || options.prodOccurrence !== outermost?.idx) return byOneToken;
    const last = outermost.definition.length - 1;
    return function (this: BaseParser, alternatives) {
      if (isLast(peekOf(this))) return last;
      const chosen = byOneToken.call(this, alternatives);
      return chosen === last ? undefined : chosen;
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

/** Tells `n > 3`, `least[1] > n`, `(n + 1) / 2 > f` and `passes(n)` from `p`, `won[1]` and `(p || q)`. */
function opensCondition(peek: Peek): boolean {
  const first = peek(1);
  if (first === 'ID') return peek(2) === '(' || ARITHMETIC.has(peek(peek(2) === '[' ? closingOf(peek, 2) + 1 : 2));
  if (first !== '(') return ONLY_IN_ARITHMETIC.has(first) || (EXTREME.has(first) && peek(2) === '(');
  let distance = 2;
  for (; !CLOSE.has(peek(distance)); distance = (OPEN.has(peek(distance)) ? closingOf(peek, distance) : distance) + 1) {
    // Formulas have no `?:`.
    if (peek(distance) === '?') return true;
    if (peek(distance) === 'EOF' || DECLARATION.has(peek(distance))) return false;
  }
  return ARITHMETIC.has(peek(distance + 1));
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
