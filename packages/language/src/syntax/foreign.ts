/** The wording of `syntax` errors that come from the habits of other languages and logics. */
import type { IToken } from 'chevrotain';
import type { Range } from '#types';
import { quoted } from '#words';
import { replacement } from '../diagnostic.js';
import { change, type SyntaxMessage } from './characters.js';
import type { ErrorSite } from './error-site.js';
import { A_DECLARATION } from './expected.js';
import { rangeOfToken, rangeOfTokens, touches } from './source.js';
import { NAME, STATE_ITEM, TEAMS_CLOSE, TEMPORAL, endsOperand, kindOf, startsOperand, words } from './tokens.js';

/** These come before the other slips, some of which would misread them. */
export const FOREIGN_HABITS: readonly ((site: ErrorSite) => SyntaxMessage | undefined)[] = [
  modalOperator,
  pathQuantifier,
  otherBase,
  percentSign,
  power,
  hyphenatedName,
  ifThenElse,
  typedDeclaration,
  compoundAssignment,
];

const MODAL: Record<string, string> = { '[]': 'G', '<>': 'F' };

/** `[] p` and `<> p`, and the `A[] p` and `E<> p` of UPPAAL. */
function modalOperator({ tokens, at }: ErrorSite): SyntaxMessage | undefined {
  if (kindOf(tokens[0]) !== 'check') return undefined;
  for (const place of [at, at - 1]) {
    const [lead, first, second] = [tokens[place - 1], tokens[place], tokens[place + 1]] as (IToken | undefined)[];
    const written = first && second && touches(first, second) ? first.image + second.image : '';
    if (lead === undefined || second === undefined || !Object.hasOwn(MODAL, written)) continue;
    const tight = tokens[place + 2] !== undefined && touches(second, tokens[place + 2]);
    if (/^[AE]$/.test(lead.image))
      return ctl(lead.image + MODAL[written], rangeOfTokens(lead, second), TEAMS_CLOSE.has(kindOf(tokens[place - 2])), tight);
    if (endsOperand(lead) && !TEMPORAL.has(kindOf(lead))) continue;
    const range = rangeOfTokens(tokens[place], second);
    const meant = MODAL[written];
    const players = tokens.slice(0, place).some((token) => TEAMS_CLOSE.has(kindOf(token)));
    return {
      message:
        `${meant === 'G' ? 'Always' : 'Eventually'} is written ${quoted(meant)}, not ${quoted(written)}` +
        `${players ? '' : ', and follows the numbers of agents'}: write \`<<ours, theirs>> ${meant} p\`.`,
      range,
      data: replacement(range, tight ? `${meant} ` : meant, `Change to ${quoted(meant)}`),
    };
  }
  return undefined;
}

/** `AG p`, `A G p` and the rest of CTL. */
function pathQuantifier({ tokens, at, before, found }: ErrorSite): SyntaxMessage | undefined {
  if (kindOf(tokens[0]) !== 'check' || before === undefined || found === undefined) return undefined;
  const afterCounts = TEAMS_CLOSE.has(kindOf(tokens[at - 2]));
  if (isCtl(before.image) && startsOperand(found)) return ctl(before.image, rangeOfToken(before), afterCounts);
  if (!/^[AE]$/.test(before.image) || !isCtl(before.image + found.image)) return undefined;
  return ctl(before.image + found.image, rangeOfTokens(before, found), afterCounts);
}

export function isCtl(word: string): boolean {
  return /^[AE][XGF]$/.test(word);
}

/** On all paths, the agents are all theirs. On some path, they are all ours. */
export function ctl([paths, temporal]: string, range: Range, afterCounts: boolean, tight = false): SyntaxMessage {
  const players = paths === 'A' ? 'forall agents <<0, agents>>' : 'exists agents <<agents, 0>>';
  const meant = afterCounts ? temporal : `${players} ${temporal}`;
  const reason = afterCounts
    ? 'The numbers of agents already say which plays count'
    : `For ${paths === 'A' ? 'every play, make all agents opponents' : 'some play, make all agents ours'}`;
  return {
    message: `There is no path quantifier ${quoted(paths)}. ${reason}: write ${quoted(`${meant} p`)}.`,
    range,
    data: replacement(range, tight ? `${meant} ` : meant, `Change to ${quoted(meant)}`),
  };
}

function otherBase({ before, found }: ErrorSite): SyntaxMessage | undefined {
  if (before?.image !== '0' || found === undefined || !touches(before, found)) return undefined;
  if (!/^(x[\da-f]{1,40}|b[01]{1,128}|o[0-7]{1,40})$/i.test(found.image)) return undefined;
  const [range, meant] = [rangeOfTokens(before, found), String(BigInt(`0${found.image}`))];
  return {
    message: `Numbers are decimal: write ${quoted(meant)} instead of ${quoted(`0${found.image}`)}.`,
    range,
    data: replacement(range, meant),
  };
}

/** `51%`, `51% * total` and `51% of total`. */
function percentSign({ tokens, at }: ErrorSite): SyntaxMessage | undefined {
  const place = tokens[at - 1]?.image === 'of' ? at - 2 : at - 1;
  const [amount, sign] = [tokens[place - 1], tokens[place]];
  if (kindOf(amount) !== 'INT' || kindOf(sign) !== '%') return undefined;
  return percentage(amount.image, rangeOfTokens(amount, sign));
}

export function percentage(amount: string, range: Range): SyntaxMessage {
  return {
    message:
      '`%` is the remainder, and there are no percentages. Multiply both sides by 100: ' +
      `write ${quoted(`100 * yes >= ${amount} * total`)} for at least ${amount} in a hundred.`,
    range,
  };
}

/** Few enough to write out. */
const MOST_FACTORS = 64;

function power({ tokens, at, before, found, after }: ErrorSite): SyntaxMessage | undefined {
  if (before?.image !== '*' || found?.image !== '*' || !touches(before, found)) return undefined;
  const base = tokens[at - 2];
  const factors = kindOf(after) === 'INT' ? Number(after?.image) : 0;
  const simple = (kindOf(base) === 'INT' || NAME.has(kindOf(base))) && factors > 0 && factors <= MOST_FACTORS;
  if (!simple || after === undefined || kindOf(tokens[at + 2]) === '*')
    return { message: 'There are no powers: write the product out, as in `n * n`.', range: rangeOfTokens(before, found) };
  const product = Array<string>(factors).fill(base.image).join(' * ');
  const divides = /^[/%]$/.test(kindOf(tokens[at - 3]));
  const meant = kindOf(base) === 'INT' ? String(BigInt(base.image) ** BigInt(factors)) : divides ? `(${product})` : product;
  const range = rangeOfTokens(base, after);
  return { message: `There are no powers: write ${quoted(meant)}.`, range, data: replacement(range, meant) };
}

/** In `check code-vote: …` the parser reads a difference, and stumbles only at the colon. */
function hyphenatedName({ tokens, at, found }: ErrorSite): SyntaxMessage | undefined {
  const isWord = (token: IToken | undefined): boolean => /^[\p{L}\p{N}_]/u.test(token?.image ?? '');
  const joins = (place: number): boolean =>
    kindOf(tokens[place]) === '-' &&
    [place - 1, place].every((left) => tokens[left + 1] !== undefined && left >= 0 && touches(tokens[left], tokens[left + 1])) &&
    isWord(tokens[place - 1]) &&
    isWord(tokens[place + 1]);
  const naming = kindOf(tokens[0]) === 'check' && joins(2) && kindOf(found) === ':';
  let first = naming ? 1 : [at, at + 1].find(joins);
  if (first === undefined) return undefined;
  if (!naming) first--;
  let last = first;
  while (joins(last + 1)) last += 2;
  if (kindOf(tokens[first]) === 'INT' || (naming && last !== at - 1)) return undefined;
  const parts = tokens.slice(first, last + 1).map(({ image }) => image);
  return hyphenated(parts.join(''), parts.join('').replaceAll('-', '_'), rangeOfTokens(tokens[first], tokens[last]));
}

export function hyphenated(written: string, meant: string, range: Range): SyntaxMessage {
  return {
    message: `A name cannot have a \`-\`, which subtracts: write ${quoted(meant)} instead of ${quoted(written)}.`,
    range,
    data: replacement(range, meant),
  };
}

function ifThenElse({ tokens, expected, before, found, after }: ErrorSite): SyntaxMessage | undefined {
  if (kindOf(tokens[0]) !== 'state' || found === undefined) return undefined;
  if (expected === '`->`' && found.image === 'then') return change(rangeOfToken(found), 'then', '->');
  const opensLine = kindOf(before) === '{' || before?.startLine !== found.startLine;
  if (expected === '`}`' && found.image === 'if' && opensLine) return change(rangeOfToken(found), 'if', 'when');
  if (before?.image === 'otherwise' && found.image === 'if') return change(rangeOfToken(found), 'if', 'when');
  if (expected !== '`}`') return undefined;
  if (/^(elif|elsif|elseif)$/.test(found.image)) return change(rangeOfToken(found), found.image, 'otherwise when');
  if (found.image !== 'else' || after === undefined || !/^(if|when)$/.test(after.image)) return undefined;
  return change(rangeOfTokens(found, after), `else ${after.image}`, 'otherwise when');
}

const TYPE_NAMES = words('int integer nat natural uint unsigned long number bool boolean');

/** `const int N = 3`, `const N: int = 3` and `int N = 3`. */
function typedDeclaration({ tokens, at, expected, before, found, after }: ErrorSite): SyntaxMessage | undefined {
  const isType = (token: IToken | undefined): token is IToken => TYPE_NAMES.has(token?.image.toLowerCase() ?? '');
  if (found === undefined) return undefined;
  const mend = (range: Range, text: string, keyword: string, name: string): SyntaxMessage => ({
    message: `A declaration names no type: write ${quoted(`${keyword} ${name}${keyword === 'param' ? '' : ' = …'}`)}.`,
    range,
    data: replacement(range, text, 'Leave the type out'),
  });
  const keyword = kindOf(tokens[0]);
  if (/^(const|param|def)$/.test(keyword)) {
    const named = NAME.has(kindOf(found)) && found.startLine === before?.startLine;
    if (named && isType(before)) return mend(rangeOfTokens(before, found), found.image, keyword, found.image);
    if (kindOf(found) === ':' && isType(after)) return mend(rangeOfTokens(found, after), '', keyword, tokens[1].image);
  }
  const declares = expected === A_DECLARATION && isType(found) && NAME.has(kindOf(after)) && kindOf(tokens[at + 2]) === '=';
  const meant = /^bool/i.test(found.image) ? 'def' : 'const';
  return declares ? mend(rangeOfToken(found), meant, meant, tokens[at + 1].image) : undefined;
}

/** `check safe <<1, 1>> G p`. It comes after the other slips, since the name could be a formula with a slip after it. */
export function missingColon({ tokens, at, expected, before, found }: ErrorSite): SyntaxMessage | undefined {
  if (kindOf(tokens[0]) !== 'check' || kindOf(tokens[1]) !== 'ID' || before === undefined || found === undefined)
    return undefined;
  // `check safe [[1, 1]] G p` reads as a name with an index.
  if (at === 3 && kindOf(before) === '[' && kindOf(found) === '[') {
    const name = rangeOfToken(tokens[1]);
    return unnamed(tokens[1].image, name, { start: name.end, end: name.end });
  }
  const equals = (expected === '`:`' && kindOf(found) === '=') || (at === 3 && kindOf(before) === '=');
  const ownLine = NAME.has(kindOf(found)) && found.startLine !== before.startLine && found.startColumn === tokens[0].startColumn;
  if (!equals && ((at !== 2 && expected !== '`:`') || !startsOperand(found) || ownLine || STATE_ITEM.has(kindOf(found))))
    return undefined;
  const sign = kindOf(found) === '=' ? at : at - 1;
  const last = equals ? tokens[sign - 1] : before;
  const { end } = rangeOfToken(last);
  return unnamed(tokens[1].image, rangeOfTokens(tokens[1], last), {
    start: end,
    end: equals ? rangeOfToken(tokens[sign]).end : end,
  });
}

/** `gap` is where the colon belongs. */
export function unnamed(name: string, range: Range, gap: Range): SyntaxMessage {
  return {
    message: `A check's name is followed by a colon: write ${quoted(`check ${name}: …`)}.`,
    range,
    data: replacement(gap, ':', 'Put a colon after the name'),
  };
}

/** `with x += 1` and `with x++`. */
function compoundAssignment({ tokens, at, before, found, after }: ErrorSite): SyntaxMessage | undefined {
  if (!before || !found || !after || !touches(found, after) || !NAME.has(kindOf(before))) return undefined;
  const written = found.image + after.image;
  const inUpdates = tokens.slice(0, at).some((token) => kindOf(token) === 'with') && /^(with|,)$/.test(kindOf(tokens[at - 2]));
  if (!inUpdates || !['+=', '-=', '++', '--'].includes(written)) return undefined;
  const meant = `${before.image} = ${before.image} ${found.image} ${after.image === '=' ? '…' : '1'}`;
  return { message: `An update gives the new value in full: write ${quoted(meant)}.`, range: rangeOfTokens(found, after) };
}
