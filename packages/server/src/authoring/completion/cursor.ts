/** What the tokens before a position say about it: the open brackets, and the bound variables in scope. */
import type { IToken } from 'chevrotain';
import { tokens as classes } from '#language';
import { endOf, hasCheckName, type Skim } from './skim.js';

const { AGGREGATE, CLOSE, CONNECTIVE, EXTREME, NAME, OPEN, QUANTIFIER, STATE_ITEM, kindOf, nameOf } = classes;

export interface Cursor {
  /** The declaration around the position, and the part of it that comes before. */
  declaration: IToken[];
  before: IToken[];
  /** The declaration itself, then each open bracket. */
  frames: Frame[];
}

export interface Frame {
  /** The kind of the token that opened it, and its place in `before`. */
  opener: string;
  at: number;
  commas: number;
  /** Whether a list of `i in a..b` is under way. */
  binding: boolean;
  /** The binder whose range is being written. It is not in scope yet. */
  pending?: string;
  bound: string[];
  /** A quantifier's scope ends at the next connective. */
  quantified: string[];
}

export function cursorAt({ declarations }: Skim, offset: number): Cursor {
  const declaration = declarations.findLast(([first]) => endOf(first) <= offset) ?? [];
  const head = kindOf(declaration[0]);
  const written = declaration.filter((token) => endOf(token) <= offset);
  const before = head === 'check' ? withPlainTeams(written) : written;
  const frame = (at: number, binding: boolean): Frame => ({
    opener: kindOf(before[at]),
    at,
    commas: 0,
    binding,
    bound: [],
    quantified: [],
  });
  const frames = [frame(0, false)];

  for (const [at, token] of before.entries()) {
    const [previous, kind] = [kindOf(before[at - 1]), kindOf(token)];
    // An item's keyword ends whatever the item before it left open.
    if (STATE_ITEM.has(kind) && head === 'state') frames.length = Math.min(frames.length, 2);
    const top = frames[frames.length - 1];
    if (top.pending !== undefined && (kind === ',' || kind === ':' || kind === ']' || STATE_ITEM.has(kind))) {
      // A family's index, and that of an update, is in scope after its bracket.
      frames[top.opener === '[' ? frames.length - 2 : frames.length - 1].bound.push(top.pending);
      top.pending = undefined;
    }
    if (OPEN.has(kind)) {
      const family =
        at === 2 && kind === '[' && (head === 'state' || head === 'type' || (head === 'check' && hasCheckName(declaration)));
      frames.push(frame(at, family || AGGREGATE.has(previous)));
    } else if (CLOSE.has(kind)) {
      frames.length = kind === '}' && head === 'state' ? 1 : Math.max(1, frames.length - 1);
    } else if (STATE_ITEM.has(kind) && !(kind === 'when' && previous === 'otherwise')) {
      if (!top.binding) top.bound = [];
      Object.assign(top, { binding: kind === 'for', quantified: [] });
    } else if (kind === ',') top.commas++;
    else if (kind === ':') top.binding = false;
    else if (kind === 'in') top.pending = nameOf(before[at - 1]);
    else if (CONNECTIVE.has(kind) || kind === '->' || kind === 'expect') top.quantified = [];
    else if (NAME.has(kind) && QUANTIFIER.has(previous)) top.quantified.push(nameOf(token));
    else if (NAME.has(kind) && (EXTREME.has(previous) || (head === 'def' && top.at === 2 && top.opener === '('))) {
      frames[0].bound.push(nameOf(token));
    }
  }
  return { declaration, before, frames };
}

/** The same may be written in and after `[[…]]` as in and after `<<…>>`, so its brackets are read as those. */
function withPlainTeams(tokens: readonly IToken[]): IToken[] {
  const as = (token: IToken, name: string): IToken => ({ ...token, tokenType: { ...token.tokenType, name } });
  const plain: IToken[] = [];
  let depth: number | undefined;
  for (let at = 0; at < tokens.length; at++) {
    const [kind, doubled] = [kindOf(tokens[at]), kindOf(tokens[at + 1]) === kindOf(tokens[at])];
    if (doubled && (kind === '[' || (kind === ']' && depth === 0))) {
      plain.push(as(tokens[++at], kind === '[' ? '<<' : '>>'));
      depth = kind === '[' ? 0 : undefined;
      continue;
    }
    if (depth !== undefined) depth += Number(kind === '[') - Number(kind === ']');
    plain.push(tokens[at]);
  }
  return plain;
}
