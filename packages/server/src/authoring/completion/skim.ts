/**
 * What a file declares, read from its tokens. The file is nearly always broken while someone types, and the parser's
 * recovery can drop the very declarations that they want to name.
 */
import type { IToken } from 'chevrotain';
import { tokens as classes, type ParsedFile } from '#language';
import type { Kind } from '../kinds.js';
import { tokensOf } from '../syntax.js';

const { CLOSE, NAME, OPEN, declarationStarts, kindOf, nameOf, namesCheck, peekAfter } = classes;

export interface Declared {
  kind: Kind;
  name: string;
  /** The indices or parameters, as written. */
  slots: string[];
  /** The whole declaration that it is part of. */
  tokens: IToken[];
}

export interface Skim {
  /** The tokens of each declaration. */
  declarations: IToken[][];
  names: Declared[];
}

const DECLARES: Record<string, Kind> = {
  const: 'Constant',
  param: 'Parameter',
  def: 'Definition',
  type: 'AgentType',
  var: 'StateVariable',
  state: 'State',
  check: 'Check',
  actions: 'Action',
  props: 'Proposition',
};

const skims = new WeakMap<object, Skim>();

export function skim(file: ParsedFile): Skim {
  let known = skims.get(file.parseResult);
  if (known === undefined) {
    const text = file.textDocument.getText();
    const declarations = split(tokensOf(file));
    skims.set(file.parseResult, (known = { declarations, names: declarations.flatMap((tokens) => namesIn(tokens, text)) }));
  }
  return known;
}

/** Such as `lost(i)` or `day[d in 0..9]`. */
export function headingOf({ kind, name, slots }: Declared): string {
  if (slots.length === 0) return name;
  return kind === 'Definition' ? `${name}(${slots.join(', ')})` : `${name}[${slots.join(', ')}]`;
}

export function endOf(token: IToken): number {
  return token.startOffset + token.image.length;
}

function split(tokens: readonly IToken[]): IToken[][] {
  return declarationStarts(tokens).map((first, place, starts) => tokens.slice(first, starts[place + 1]));
}

function namesIn(tokens: IToken[], text: string): Declared[] {
  const kind: Kind | undefined = DECLARES[kindOf(tokens[0])];
  if (kind === undefined || (kind === 'Check' && !hasCheckName(tokens))) return [];
  const names: Declared[] = [];
  for (let at = 1; NAME.has(kindOf(tokens[at]));) {
    const { slots, next } = slotsAt(tokens, at + 1, text);
    names.push({ kind, name: nameOf(tokens[at]), slots, tokens });
    const end = kind === 'Parameter' ? endOfValue(tokens, next) : next;
    if ((kind !== 'Action' && kind !== 'Proposition' && kind !== 'Parameter') || kindOf(tokens[end]) !== ',') break;
    at = end + 1;
  }
  return names;
}

/** The place of the next comma that stands in no bracket. */
function endOfValue(tokens: readonly IToken[], from: number): number {
  let at = from;
  for (let depth = 0; at < tokens.length && (depth > 0 || kindOf(tokens[at]) !== ','); at++)
    depth += OPEN.has(kindOf(tokens[at])) ? 1 : CLOSE.has(kindOf(tokens[at])) ? -1 : 0;
  return at;
}

export function hasCheckName(tokens: readonly IToken[]): boolean {
  return namesCheck(peekAfter(tokens, 0));
}

function slotsAt(tokens: IToken[], open: number, text: string): { slots: string[]; next: number } {
  const slots: string[] = [];
  if (kindOf(tokens[open]) !== '[' && kindOf(tokens[open]) !== '(') return { slots, next: open };
  let at = open + 1;
  for (let depth = 1, from = open; at < tokens.length && depth > 0; at++) {
    const kind = kindOf(tokens[at]);
    depth += OPEN.has(kind) ? 1 : CLOSE.has(kind) ? -1 : 0;
    if (depth === 0 || (depth === 1 && kind === ',')) {
      slots.push(text.slice(endOf(tokens[from]), tokens[at].startOffset).trim().replace(/\s+/g, ' '));
      from = at;
    }
  }
  return { slots, next: at };
}
