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
