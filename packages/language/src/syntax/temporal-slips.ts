/** The wording of `syntax` errors at the temporal operators and bounds of other logics. */
import type { IToken } from 'chevrotain';
import { quoted } from '#words';
import { replacement } from '../diagnostic.js';
import type { SyntaxMessage } from './characters.js';
import type { ErrorSite } from './error-site.js';
import { rangeOfToken, rangeOfTokens, touches } from './source.js';
import { NAME, endsOperand, kindOf, startsOperand } from './tokens.js';

/** From the operator to the operand in `F[0, 3] p`. */
const LONGEST_BOUND = 6;

/** `F<3 p`, `F[0,3] p` and `F[0..3] p`. `F` may be a name too, so the parser can stumble as late as the operand. */
export function foreignBound({ tokens, at }: ErrorSite): SyntaxMessage | undefined {
  if (kindOf(tokens[0]) !== 'check') return undefined;
  for (let place = Math.min(at, tokens.length - 1); place > 0 && place >= at - LONGEST_BOUND; place--) {
    const operator = kindOf(tokens[place]);
    const shape = tokens.slice(place + 1, place + LONGEST_BOUND).map(kindOf);
    const length = /^< (INT|ID)\b/.test(shape.join(' ')) ? 2 : /^\[ INT (,|\.\.) (INT|ID) \]/.test(shape.join(' ')) ? 5 : 0;
    const operand = place + length + 1;
    if (!/^[FGU]$/.test(operator) || length === 0 || at > operand || !startsOperand(tokens[operand])) continue;
    const range = rangeOfTokens(tokens[place], tokens[operand - 1]);
    const lead = `A bound is written ${quoted(`${operator}<=k`)}, for now and the next k rounds`;
    const rounds = length === 2 ? oneLess(tokens[place + 2]) : tokens[place + 4].image;
    if (length > 2 && BigInt(tokens[place + 2].image) > 0n)
      return { message: `${lead}. To start later, put an \`X\` before it for each round to skip.`, range };
    if (rounds === undefined) return { message: `${lead}.`, range };
    const meant = `${operator}<=${rounds}`;
    const text = touches(tokens[operand - 1], tokens[operand]) ? `${meant} ` : meant;
    return { message: `${lead}: write ${quoted(meant)}.`, range, data: replacement(range, text, `Change to ${quoted(meant)}`) };
  }
  return undefined;
}

function oneLess(limit: IToken): string | undefined {
  if (kindOf(limit) !== 'INT') return `(${limit.image} - 1)`;
  return BigInt(limit.image) > 0n ? String(BigInt(limit.image) - 1n) : undefined;
}

/** `a W b` and `a R b`. */
export function derivedOperator({ tokens, at, before, found, after }: ErrorSite): SyntaxMessage | undefined {
  if (kindOf(tokens[0]) !== 'check' || found === undefined || !/^[WR]$/.test(found.image)) return undefined;
  if (!endsOperand(before) || !startsOperand(after)) return undefined;
  // The advice has the author's operands only if each is one name.
  const isBare =
    NAME.has(kindOf(before)) &&
    /^(\(|>>|\])$/.test(kindOf(tokens[at - 2])) &&
    kindOf(after) === 'ID' &&
    /^(\)|expect|EOF)$/.test(kindOf(tokens[at + 2]));
  const [a, b] = isBare ? [tokens[at - 1].image, tokens[at + 1].image] : ['a', 'b'];
  const [name, meant] =
    found.image === 'W' ? ['weak until', `((${a} U ${b}) || G ${a})`] : ['release', `((${b} U (${a} && ${b})) || G ${b})`];
  const message = `There is no ${name} operator: for ${quoted(`${a} ${found.image} ${b}`)}, write ${quoted(meant)}.`;
  const data = isBare && replacement(rangeOfTokens(tokens[at - 1], tokens[at + 1]), meant);
  return { message, range: rangeOfToken(found), ...(data && { data }) };
}
