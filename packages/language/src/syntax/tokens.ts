/** Classes of tokens, by the names of their types. A keyword's type is named by its text. */
import type { IToken } from 'chevrotain';

/** A set from a list with spaces between its members. */
export function words(list: string): ReadonlySet<string> {
  return new Set(list.split(' '));
}

export const RESERVED_WORDS = words(
  'abs actions all and any by check const count def exists expect false for forall if in initial labels max min none not or ' +
    'otherwise param props state sum true type unbounded when',
);
export const SOFT_KEYWORDS = words('assume var with');
export const TEMPORAL = words('X G F U');
export const BOUNDING = words('<= ≤');
export const NAME = words('ID X G F U');
export const DECLARATION = words('const param assume actions props def type var initial state check');
export const STATE_ITEM = words('labels actions when otherwise for');
export const QUANTIFIER = words('exists forall ∃ ∀');
export const EXTREME = words('min max');
export const AGGREGATE = words('all any count sum');
export const BUILT_IN = words('min max abs');
export const NEGATION = words('! not ¬');
export const CONNECTIVE = words('&& & and ∧ || | or ∨ => → <=> ↔');
export const ARITHMETIC = words('* / % + - < <= ≤ > >= ≥ == = != ≠');
export const TEAMS_OPEN = words('<< ⟨⟨ ⟪');
export const TEAMS_CLOSE = words('>> ⟩⟩ ⟫');
export const OPEN = words('( [ { << ⟨⟨ ⟪');
export const CLOSE = words(') ] } >> ⟩⟩ ⟫');

export function kindOf(token: IToken | undefined): string {
  return token?.tokenType.name ?? 'EOF';
}

const OPERAND_START = words('INT ( << ⟨⟨ ⟪ ! not ¬ exists forall ∃ ∀ min max true false');
const OPERAND_END = words('INT ) ] } true false ⊤ ⊥ none unbounded');

export function startsOperand(token: IToken | undefined): boolean {
  return NAME.has(kindOf(token)) || OPERAND_START.has(kindOf(token));
}

export function endsOperand(token: IToken | undefined): boolean {
  return NAME.has(kindOf(token)) || OPERAND_END.has(kindOf(token));
}

/** A variable follows it, unless a bracket does. */
export function isBinding(kind: string): boolean {
  return QUANTIFIER.has(kind) || EXTREME.has(kind);
}

/** The kind of the token that is `distance` ahead, from 1. */
export type Peek = (distance: number) => string;

/** After `check`: `hold:` and `curve[n in` name it, while `hold` and `won[n]` begin its formula. */
export function namesCheck(peek: Peek): boolean {
  return NAME.has(peek(1)) && (peek(2) === ':' || (peek(2) === '[' && peek(4) === 'in'));
}

/** `min c` as opposed to `min(`. */
export function opensOptimum(peek: Peek): boolean {
  return EXTREME.has(peek(1)) && peek(2) !== '(';
}

export function peekAfter(tokens: readonly IToken[], at: number): Peek {
  return (distance) => kindOf(tokens[at + distance]);
}

/** A name is the same whether its accents are composed or not. */
export function nameOf(token: IToken): string {
  return token.image.normalize('NFC');
}

/** One that is never closed runs to the end of the text. */
export const COMMENT = /\/\/[^\n\r]*|\/\*[\s\S]*?(?:\*\/|$)/;

/** The places of the tokens that start a declaration, even in a file that does not parse. */
export function declarationStarts(tokens: readonly IToken[]): number[] {
  const starts: number[] = [];
  let inState = false;
  tokens.forEach((token, at) => {
    const kind = kindOf(token);
    if (kind === '{' || kind === '}') inState = kind === '{' && kindOf(tokens[starts.at(-1) ?? 0]) === 'state';
    if (!DECLARATION.has(kind) || (kind === 'actions' && inState) || standsAsName(tokens, at)) return;
    inState = false;
    starts.push(at);
  });
  return starts;
}

/** As `initial` does in `props ready, initial`. */
function standsAsName(tokens: readonly IToken[], at: number): boolean {
  const [before, after] = [tokens[at - 1], tokens[at + 1]] as (IToken | undefined)[];
  const line = tokens[at].startLine;
  return before?.startLine === line && !endsOperand(before) && !(after?.startLine === line && startsOperand(after));
}
