/** Measures nesting on the tokens, so that the limit is the same on every machine and leaves room for all that follows parsing. */
import type { IToken } from 'chevrotain';
import { LIMITS } from '../limits.js';
import {
  CONNECTIVE,
  DECLARATION,
  NEGATION,
  OPEN,
  QUANTIFIER,
  TEAMS_CLOSE,
  TEMPORAL,
  BOUNDING,
  kindOf,
  startsOperand,
  words,
} from './tokens.js';

/** The operators inside one pair of brackets that still wait for the end of their operand. */
interface Level {
  /** `!`, quantifiers, and strategic and temporal operators, which a connective ends. */
  prefixes: number;
  /** Signs, which the next operand ends. */
  signs: number;
  /** `?` and `for`, which reach as far as they can. */
  reaching: number;
}

/** A bracket of another kind closes nothing, since the parser may skip it. */
const CLOSERS: Record<string, ReadonlySet<string>> = { '(': words(')'), '[': words(']'), '{': words('}') };

const ENDS_EVERYTHING = words('when otherwise labels actions');

/** The first token that lies too deep, and how many tokens precede its declaration. */
export function firstTooDeep(tokens: readonly IToken[]): { at: number; keep: number; message: string } | undefined {
  let outer: { level: Level; closers: ReadonlySet<string> }[] = [];
  let level: Level = { prefixes: 0, signs: 0, reaching: 0 };
  let outerDepth = 0;
  let keep = 0;
  let repetitions = 0;
  for (let at = 0; at < tokens.length; at++) {
    const kind = kindOf(tokens[at]);
    if (kind !== '-' && !OPEN.has(kind) && kindOf(tokens[at + 1]) !== '(' && kindOf(tokens[at + 1]) !== '[') level.signs = 0;
    if (kind === '-') {
      level.signs++;
    } else if (OPEN.has(kind)) {
      outerDepth += depthOf(level) + 1;
      outer.push({ level, closers: CLOSERS[kind] ?? TEAMS_CLOSE });
      level = { prefixes: 0, signs: 0, reaching: 0 };
    } else if (outer.at(-1)?.closers.has(kind)) {
      level = outer.pop()?.level ?? level;
      outerDepth -= depthOf(level) + 1;
      level.signs = 0;
      if (TEAMS_CLOSE.has(kind) || (kind === ']' && kindOf(tokens[at - 1]) === ']' && startsOperand(tokens[at + 1])))
        level.prefixes++;
    } else if (NEGATION.has(kind) || QUANTIFIER.has(kind) || isTemporal(tokens, at)) {
      level.prefixes++;
    } else if (CONNECTIVE.has(kind)) {
      level.prefixes = 0;
    } else if (kind === '?') {
      level.reaching++;
      level.prefixes = 0;
    } else if (kind === 'for') {
      level = { prefixes: 0, signs: 0, reaching: ++repetitions };
    } else if (kind === ',' || ENDS_EVERYTHING.has(kind)) {
      level = { prefixes: 0, signs: 0, reaching: kind === ',' && outer.length > 1 ? 0 : repetitions };
      if (kind !== ',') repetitions = 0;
    } else if (DECLARATION.has(kind)) {
      [outer, level, outerDepth, repetitions, keep] = [[], { prefixes: 0, signs: 0, reaching: 0 }, 0, 0, at];
    }
    if (outer.length > LIMITS.brackets) {
      return { at, keep, message: `Brackets are nested more than ${LIMITS.brackets} deep here. Give an inner part a name.` };
    }
    if (outerDepth + depthOf(level) > LIMITS.nesting) {
      return { at, keep, message: `Operators are nested more than ${LIMITS.nesting} deep here. Give an inner part a name.` };
    }
  }
  return undefined;
}

/** What the measure misses still overflows the stack. Firefox has a name of its own for that. */
export function isOverflow(error: unknown): boolean {
  return error instanceof Error && ['RangeError', 'InternalError'].includes(error.name);
}

/** As opposed to a name of the same spelling, which no operand follows. */
function isTemporal(tokens: readonly IToken[], at: number): boolean {
  const next = tokens[at + 1];
  return (
    TEMPORAL.has(kindOf(tokens[at])) && (startsOperand(next) || BOUNDING.has(kindOf(next)) || kindOf(tokens[at + 2]) === '[')
  );
}

function depthOf({ prefixes, signs, reaching }: Level): number {
  return prefixes + signs + reaching;
}
