/** The wording of `syntax` errors at a token. A likely slip gets a message that names the mend. */
import type { IToken } from 'chevrotain';
import { quoted } from '#words';
import { replacement } from '../diagnostic.js';
import { nearest } from '../nearest.js';
import { change, type SyntaxMessage } from './characters.js';
import type { ErrorSite, UnexpectedToken } from './error-site.js';
import { A_DECLARATION, A_NAME, FORMULA } from './expected.js';
import { FOREIGN_HABITS, missingColon } from './foreign.js';
import { FILE_START, rangeOfToken, rangeOfTokens, spanning, touches } from './source.js';
import { derivedOperator, foreignBound } from './temporal-slips.js';
import {
  BOUNDING,
  CONNECTIVE,
  DECLARATION,
  NAME,
  QUANTIFIER,
  RESERVED_WORDS,
  STATE_ITEM,
  TEAMS_CLOSE,
  TEAMS_OPEN,
  endsOperand,
  kindOf,
  startsOperand,
  words,
} from './tokens.js';

/** The first that recognises the site words it. */
const SLIPS: readonly ((site: ErrorSite) => SyntaxMessage | undefined)[] = [
  ...FOREIGN_HABITS,
  foreignBound,
  derivedOperator,
  conditionalTarget,
  listedAssumptions,
  foreignOperator,
  wrongCase,
  missingTimes,
  wrongArrow,
  oneCount,
  misplacedTemporal,
  reservedName,
  misspeltKeyword,
  misplacedPart,
  missingColon,
];

export function describeToken(failure: UnexpectedToken): SyntaxMessage {
  const { tokens, at } = failure;
  const site: ErrorSite = { ...failure, before: tokens[at - 1], found: tokens[at], after: tokens[at + 1] };
  for (const slip of SLIPS) {
    const wording = slip(site);
    if (wording !== undefined) return wording;
  }
  return unexpected(site);
}

const FOREIGN_OPERATORS: Record<string, string> = {
  '<->': '<=>',
  '==>': '=>',
  '<==>': '<=>',
  '=<': '<=',
  '<>': '!=',
  '===': '==',
  '!==': '!=',
  ':=': '=',
  '-->': '->',
  '/=': '!=',
};

/** An operator of another language, which falls apart into two of ours. */
function foreignOperator({ before, found, after }: ErrorSite): SyntaxMessage | undefined {
  for (const [first, second] of [
    [before, found],
    [found, after],
  ]) {
    if (first === undefined || second === undefined || !touches(first, second)) continue;
    const written = first.image + second.image;
    const range = spanning(rangeOfToken(first), rangeOfToken(second));
    if (Object.hasOwn(FOREIGN_OPERATORS, written)) return change(range, written, FOREIGN_OPERATORS[written]);
  }
  return undefined;
}

function wrongCase({ tokens, at, expected, before, found }: ErrorSite): SyntaxMessage | undefined {
  // `ALL(i in` reads as a call up to `in`.
  const suspects = [found, before, kindOf(found) === 'in' ? tokens[at - 3] : undefined];
  const keyword = suspects.find((token) => kindOf(token) === 'ID' && RESERVED_WORDS.has(token?.image.toLowerCase() ?? ''));
  if (keyword !== undefined) {
    const [range, meant] = [rangeOfToken(keyword), keyword.image.toLowerCase()];
    return { message: `Keywords are in lower case: write ${quoted(meant)}.`, range, data: replacement(range, meant) };
  }
  const temporal =
    expected === '`U`'
      ? [found?.image === 'u' ? found : undefined, before].find((token) => /^[xgfu]$/.test(token?.image ?? ''))
      : undefined;
  if (temporal === undefined || (temporal === before && !startsOperand(found))) return undefined;
  const [range, meant] = [rangeOfToken(temporal), temporal.image.toUpperCase()];
  return { message: `Temporal operators are capitals: write ${quoted(meant)}.`, range, data: replacement(range, meant) };
}

function missingTimes(site: ErrorSite): SyntaxMessage | undefined {
  const { expected, before, found, after } = site;
  if (before === undefined || found === undefined || kindOf(before) !== 'INT') return undefined;
  const range = spanning(rangeOfToken(before), rangeOfToken(found));
  const digitsGoOn = touches(before, found)
    ? /^(_\d|[eE]\d+$)/.test(found.image)
    : kindOf(found) === 'INT' && found.image.length === 3;
  if (digitsGoOn) return { message: 'Write a number with digits only, as in `1000000`.', range };
  if (kindOf(found) === ',' && after !== undefined && touches(found, after) && /^\d+$/.test(after.image)) {
    return { message: 'A number is whole and has digits only, as in `1000000`.', range: spanning(range, rangeOfToken(after)) };
  }
  const isFactor = kindOf(found) === '(' || (NAME.has(kindOf(found)) && (touches(before, found) || !startsOperand(after)));
  const isTarget = expected === '`->`' && !lineAround(site).later.some((token) => kindOf(token) === '->');
  if (!isFactor || isTarget || before.startLine !== found.startLine) return undefined;
  const meant = `${before.image} * ${found.image}`;
  return {
    message: `Multiplication needs \`*\`: write ${quoted(kindOf(found) === '(' ? `${meant}…)` : meant)}.`,
    range,
    data: replacement(range, meant),
  };
}

function wrongArrow(site: ErrorSite): SyntaxMessage | undefined {
  const { expected, before, found } = site;
  const { earlier, later } = lineAround(site);
  const arrowFollows = later.some((token) => kindOf(token) === '->');
  if (expected === '`->`') {
    const implication = arrowFollows
      ? undefined
      : [...earlier, found].findLast((token) => kindOf(token) === '=>' || kindOf(token) === '→');
    if (implication === undefined || startsOperand(found)) return undefined;
    const range = rangeOfToken(implication);
    return {
      message: `A transition's arrow is \`->\`, and ${quoted(implication.image)} is implication.`,
      range,
      data: replacement(range, '->'),
    };
  }
  let arrow = kindOf(found) === '->' && endsOperand(before) ? found : undefined;
  if (kindOf(earlier[0]) === 'when') {
    // A guard has one arrow too many, and it is the first.
    const arrows = [...earlier, ...(found ? [found] : []), ...later].filter((token) => kindOf(token) === '->');
    arrow = arrows.length > 1 && !NAME.has(kindOf(found)) ? arrows[0] : undefined;
  } else if (STATE_ITEM.has(kindOf(earlier[0]))) {
    return undefined;
  }
  if (arrow === undefined) return undefined;
  const range = rangeOfToken(arrow);
  return {
    message: 'Implication is written `=>`. The arrow `->` only leads a transition to its target.',
    range,
    data: replacement(range, '=>'),
  };
}

/** `-> d < 3 ? s[d + 1] : t`. An index or an update may have a `?:`. */
function conditionalTarget(site: ErrorSite): SyntaxMessage | undefined {
  if (kindOf(site.tokens[0]) !== 'state' || site.found === undefined) return undefined;
  const { earlier, later } = lineAround(site);
  const arrow = earlier.findIndex((token) => kindOf(token) === '->');
  if (arrow < 0 || STATE_ITEM.has(kindOf(site.found))) return undefined;
  let depth = 0;
  for (const token of [...earlier.slice(arrow + 1), site.found, ...later]) {
    if (token.image === 'with' || kindOf(token) === '->') break;
    depth += Number(kindOf(token) === '[') - Number(kindOf(token) === ']');
    if (kindOf(token) !== '?' || depth > 0) continue;
    const [first, second] =
      kindOf(earlier[0]) === 'otherwise' && arrow === 1 ? ['otherwise when c', 'otherwise'] : ['when g && c', 'otherwise when g'];
    return {
      message: `A target is one state, so it takes no \`?:\`. For \`c ? s : t\`, write two transitions: \`${first} -> s\` and then \`${second} -> t\`.`,
      range: rangeOfToken(token),
    };
  }
  return undefined;
}

function listedAssumptions({ tokens, expected, found, after }: ErrorSite): SyntaxMessage | undefined {
  if (tokens.at(0)?.image !== 'assume' || expected !== A_DECLARATION || found?.image !== ',' || !startsOperand(after))
    return undefined;
  const range = rangeOfToken(found);
  // `&&` would bind tighter than the comma was meant to.
  const loose = tokens.some((token) => /^(\|\|?|or|∨|=>|→|<=>|↔|\?)$/.test(kindOf(token)));
  return {
    message: 'An assumption is one condition. Join its parts with `&&`, or give each an `assume` of its own.',
    range,
    data: loose ? replacement(range, '\nassume', 'Start another `assume`') : replacement(range, ' &&', 'Change to `&&`'),
  };
}

/** The tokens before and after the error in its line of a state, or else in its declaration. */
function lineAround({ tokens, at }: UnexpectedToken): { earlier: IToken[]; later: IToken[] } {
  const first = tokens.findLastIndex((token, i) => i < at && STATE_ITEM.has(kindOf(token)));
  const next = tokens.findIndex((token, i) => i >= at && STATE_ITEM.has(kindOf(token)));
  return { earlier: tokens.slice(Math.max(first, 0), at), later: tokens.slice(at + 1, next < 0 ? undefined : next) };
}

function oneCount({ expected, before, found }: ErrorSite): SyntaxMessage | undefined {
  if (found === undefined) return undefined;
  const range = rangeOfToken(found);
  if ((kindOf(found) === '<' && expected === FORMULA) || (TEAMS_OPEN.has(kindOf(before)) && TEAMS_CLOSE.has(kindOf(found)))) {
    return { message: 'A strategic operator has two counts in double brackets, ours and then theirs, as in `<<2, 1>>`.', range };
  }
  if (!TEAMS_CLOSE.has(kindOf(found)) || expected !== '`,`') return undefined;
  return {
    message:
      'A strategic operator takes two counts, ours and then theirs, as in `<<2, 1>>`. With no opponents, write `<<2, 0>>`.',
    range,
    data: replacement(range, `, 0${found.image}`, 'Add a count of 0 opponents'),
  };
}

function misplacedTemporal({ tokens, at, expected, before, found }: ErrorSite): SyntaxMessage | undefined {
  if (kindOf(tokens[0]) !== 'check') return undefined;
  if (expected === '`U`' && before !== undefined) {
    if (found !== undefined && CONNECTIVE.has(kindOf(found)) && tokens.slice(at).some((token) => kindOf(token) === 'U')) {
      return {
        message: `\`U\` binds tighter than ${quoted(found.image)}. Put its operand in parentheses: \`(p ${found.image} q) U r\`.`,
        range: rangeOfToken(found),
      };
    }
    const glued = /^[XGF]{1,2}\p{Ll}|^[XGF]{2}$/u.test(before.image) ? ' Write each operator with a space after it.' : '';
    return {
      message: `A strategic operator needs an objective: \`X p\`, \`G p\`, \`F p\` or \`p U q\`.${glued}`,
      range: rangeOfToken(before),
    };
  }
  if (found === undefined || !BOUNDING.has(kindOf(found)) || kindOf(before) !== 'X') return undefined;
  return { message: '`X` takes no bound. For "within three rounds", write `F<=3`.', range: rangeOfToken(found) };
}

/** Words that the parser takes for the start of something longer, so that it stumbles just after them. */
const OPENERS = words('abs all any count max min sum exists forall not');

function reservedName({ tokens, at, expected, before, found, after }: ErrorSite): SyntaxMessage | undefined {
  const isReserved = (token: IToken | undefined): boolean => RESERVED_WORDS.has(kindOf(token));
  const standsAlone =
    !startsOperand(after) || after?.startLine !== found?.startLine || (expected === A_NAME && !STATE_ITEM.has(kindOf(found)));
  let word: IToken | undefined;
  if (isReserved(found) && before?.startLine === found?.startLine && !endsOperand(before) && standsAlone) word = found;
  if (isReserved(before) && kindOf(found) === ':' && kindOf(tokens[at - 2]) === 'check') word = before;
  if (OPENERS.has(kindOf(before)) && expected === '`(`' && !startsOperand(found)) word = before;
  if (word === undefined) return undefined;
  const message =
    `${quoted(word.image)} is a reserved word, so it cannot be a name. ` + `Choose another, such as ${quoted(`${word.image}_`)}.`;
  return { message, range: rangeOfToken(word) };
}

const FOREIGN_KEYWORDS: Record<string, string> = {
  else: 'otherwise',
  default: 'otherwise',
  init: 'initial',
  start: 'initial',
  let: 'def',
  define: 'def',
  constant: 'const',
  parameter: 'param',
  proposition: 'props',
  propositions: 'props',
  assert: 'check',
  variable: 'var',
  require: 'assume',
  assumption: 'assume',
  property: 'check',
  implies: '=>',
  iff: '<=>',
  mod: '%',
};

function misspeltKeyword({ tokens, expected, found }: ErrorSite): SyntaxMessage | undefined {
  if (found === undefined || kindOf(found) !== 'ID') return undefined;
  const inState = kindOf(tokens[0]) === 'state' && expected === '`}`';
  const keywords = inState ? STATE_ITEM : expected === A_DECLARATION ? [...DECLARATION, 'expect'] : [];
  const meant = Object.hasOwn(FOREIGN_KEYWORDS, found.image) ? FOREIGN_KEYWORDS[found.image] : nearest(found.image, keywords);
  if (meant === undefined) return undefined;
  const range = rangeOfToken(found);
  return {
    message: `${quoted(found.image)} is not a keyword. Did you mean ${quoted(meant)}?`,
    range,
    data: replacement(range, meant),
  };
}

/** Something that is right elsewhere. */
function misplacedPart({ tokens, at, expected, before, found }: ErrorSite): SyntaxMessage | undefined {
  if (found === undefined) return undefined;
  const [kind, declaration] = [kindOf(found), kindOf(tokens[0])];
  const say = (message: string, token = found): SyntaxMessage => ({ message, range: rangeOfToken(token) });
  if (expected === A_DECLARATION && kind === '}') return say('This `}` closes nothing. Remove it.');
  if (expected === A_DECLARATION && STATE_ITEM.has(kind))
    return say(`${quoted(found.image)} belongs inside the braces of a state.`);
  if (declaration === 'state' && expected === '`}`' && kind === 'if') {
    return say('Only `labels` and `actions` take an `if`. A transition is written `when condition -> target`.');
  }
  if (expected === '`in`' || (expected === A_NAME && kind === 'INT' && kindOf(before) === '[')) {
    return say('Each index has a name and a range, as in `i in 0..3`.');
  }
  if (QUANTIFIER.has(kindOf(tokens[at - 2]))) {
    if (kind === ',') return say('A quantifier binds one variable. Repeat it for each, as in `exists a exists b`.');
    if (kind === ':') return say('Remove this `:`. The body of a quantifier follows its variable directly.');
    if (kind === 'in')
      return say(
        'A quantifier ranges over all natural numbers. For a range, use `all(i in 1..3: …)`, `any(…)` or a check family.',
      );
  }
  if (declaration !== 'check') return undefined;
  if (before?.image === 'such' && found.image === 'that')
    return {
      message: 'Remove `such that`. The formula follows its variable directly.',
      range: rangeOfTokens(before, found),
    };
  if (expected === FORMULA && (kind === 'min' || kind === 'max'))
    return say(`${quoted(kind)} can only open a check, and there is one at most.`);
  if (kind === '?' && expected === A_DECLARATION)
    return say('In a formula, `?:` needs parentheses around it, and has conditions as its parts.');
  return undefined;
}

function unexpected({ tokens, expected, before, found }: ErrorSite): SyntaxMessage {
  const inState = kindOf(tokens[0]) === 'state' && expected === '`}`';
  if (found === undefined) {
    if (inState)
      return {
        message: 'This state is never closed. End it with `}`.',
        range: rangeOfToken(tokens.find((token) => kindOf(token) === '{') ?? tokens[0]),
      };
    return {
      message: `Expected ${expected} after ${quoted(before?.image ?? '')}.`,
      range: before ? rangeOfToken(before) : FILE_START,
    };
  }
  const onNewLine = before !== undefined && before.startLine !== found.startLine;
  if (onNewLine && !inState && expected !== A_DECLARATION && (STATE_ITEM.has(kindOf(found)) || kindOf(found) === '}')) {
    return { message: `Expected ${expected} after ${quoted(before.image)}.`, range: rangeOfToken(before) };
  }
  const midLine = expected === A_DECLARATION && before !== undefined && !onNewLine;
  const wanted = inState ? '`when`, `otherwise`, `labels`, `actions` or `}`' : midLine ? 'the declaration to end' : expected;
  return { message: `Expected ${wanted}, but found ${quoted(found.image)}.`, range: rangeOfToken(found) };
}
