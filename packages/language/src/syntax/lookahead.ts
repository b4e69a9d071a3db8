/** Has Chevrotain choose by one token, and by `choices.ts` where that is not enough. */
import { Alternation, LLkLookaheadStrategy, Option, type BaseParser, type ILookaheadStrategy } from 'chevrotain';
import { FIRST_OPTION, LAST_ALTERNATIVE } from './choices.js';
import { tokenAhead } from './internals.js';
import { kindOf, type Peek } from './tokens.js';

type ForAlternation = ILookaheadStrategy['buildLookaheadForAlternation'];
type ForOptional = ILookaheadStrategy['buildLookaheadForOptional'];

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
    const isThere = FIRST_OPTION[ruleName(options.rule.name)];
    if (isThere === undefined || options.prodType !== 'Option' || options.prodOccurrence !== first?.idx)
      return super.buildLookaheadForOptional({ ...options, maxLookahead: 1 });
    return function (this: BaseParser) {
      return isThere(peekOf(this));
    };
  }
}

/** Langium marks its rules' names with an invisible suffix. */
export function ruleName(marked: string): string {
  return marked.replace(/\W/g, '');
}

function peekOf(parser: BaseParser): Peek {
  return (distance) => kindOf(tokenAhead(parser, distance));
}
