/**
 * The choices that one token does not decide: four places of a check, and an update's indices. Langium's default, ALL(*), would do
 * without these rules, but it is slower to start and to run, and it reports an error at the start of a choice rather than at its cause.
 */
import {
  AGGREGATE,
  ARITHMETIC,
  BOUNDING,
  CLOSE,
  CONNECTIVE,
  DECLARATION,
  EXTREME,
  NEGATION,
  OPEN,
  QUANTIFIER,
  TEAMS_OPEN,
  TEMPORAL,
  namesCheck,
  opensOptimum,
  type Peek,
} from './tokens.js';

type TestsByRule = Record<string, ((peek: Peek) => boolean) | undefined>;

/** For each of these rules, when its last alternative is the one. It shares first tokens with an earlier one, which else wins. */
export const LAST_ALTERNATIVE: TestsByRule = {
  Objective: opensObjective,
  Prefixed: opensCondition,
  Slot: (peek) => peek(2) !== 'in',
  Query: opensOptimum,
};

/** For each of these rules, when its first optional part is there. */
export const FIRST_OPTION: TestsByRule = { Check: namesCheck };

const ONLY_IN_ARITHMETIC = new Set(['INT', '-', 'abs', ...AGGREGATE]);

/** Tells `n > 3`, `least[1] > n`, `(n + 1) / 2 > f` and `passes(n)` from `p`, `won[1]` and `(p || q)`. */
function opensCondition(peek: Peek): boolean {
  const first = peek(1);
  if (first === 'ID') return peek(2) === '(' || ARITHMETIC.has(peek(peek(2) === '[' ? closingOf(peek, 2) + 1 : 2));
  if (first !== '(') return ONLY_IN_ARITHMETIC.has(first) || (EXTREME.has(first) && peek(2) === '(');
  if (TEMPORAL.has(peek(2)) && !ARITHMETIC.has(peek(3))) return false;
  let distance = 2;
  for (; !CLOSE.has(peek(distance)); distance = (OPEN.has(peek(distance)) ? closingOf(peek, distance) : distance) + 1) {
    // Formulas have no `?:`.
    if (peek(distance) === '?') return true;
    if (peek(distance) === 'EOF' || DECLARATION.has(peek(distance))) return false;
  }
  return ARITHMETIC.has(peek(distance + 1));
}

/** Tells `G p`, `!F p` and `(p U q)` from the left side of a `U`, such as `(p || q)` or `<<1, 1>> G p`. */
function opensObjective(peek: Peek): boolean {
  return skipOperand(peek, 1).temporal;
}

/** Where an operand ends, and whether it has a temporal operator that no strategic operator in it takes. */
function skipOperand(peek: Peek, from: number): { end: number; temporal: boolean } {
  const kind = peek(from);
  if (NEGATION.has(kind) || QUANTIFIER.has(kind)) return skipOperand(peek, from + (QUANTIFIER.has(kind) ? 2 : 1));
  if (TEMPORAL.has(kind)) return { end: skipOperand(peek, afterBound(peek, from)).end, temporal: true };
  if (TEAMS_OPEN.has(kind) || kind === '[') {
    const { end, temporal } = skipOperand(peek, closingOf(peek, from) + 1);
    return { end: temporal || peek(end) !== 'U' ? end : skipOperand(peek, afterBound(peek, end)).end, temporal: false };
  }
  let [end, temporal] = [from, false];
  if (kind === '(' && !opensCondition((distance) => peek(from - 1 + distance))) {
    do {
      const part = skipOperand(peek, end + 1);
      temporal ||= part.temporal || peek(part.end) === 'U';
      end = peek(part.end) === 'U' ? afterBound(peek, part.end) - 1 : part.end;
      if (peek(part.end) !== 'U' && !CONNECTIVE.has(peek(end))) break;
    } while (!temporal);
    return { end: closingOf(peek, from) + 1, temporal };
  }
  // A name or a comparison. In its brackets, and after an operator of arithmetic, `X`, `G`, `F` and `U` are names.
  while (!interrupts(peek(end)) || (TEMPORAL.has(peek(end)) && ARITHMETIC.has(peek(end - 1))))
    end = (OPEN.has(peek(end)) ? closingOf(peek, end) : end) + 1;
  return { end, temporal };
}

function afterBound(peek: Peek, operator: number): number {
  if (!BOUNDING.has(peek(operator + 1))) return operator + 1;
  return (peek(operator + 2) === '(' ? closingOf(peek, operator + 2) : operator + 2) + 1;
}

function interrupts(kind: string): boolean {
  return kind === 'EOF' || kind === 'expect' || [TEMPORAL, CONNECTIVE, CLOSE, DECLARATION].some((kinds) => kinds.has(kind));
}

function closingOf(peek: Peek, opening: number): number {
  for (let distance = opening, depth = 0; ; distance++) {
    const kind = peek(distance);
    if (OPEN.has(kind)) depth++;
    else if (kind === 'EOF' || DECLARATION.has(kind)) return distance - 1;
    else if (CLOSE.has(kind) && --depth === 0) return distance;
  }
}
