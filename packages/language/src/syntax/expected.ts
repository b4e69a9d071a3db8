/** A parser error's message is only what was expected, in the modeller's words. `errors.ts` makes the sentence. */
import type { IParserErrorMessageProvider, TokenType } from 'chevrotain';
import { ruleName } from './lookahead.js';

const EXPRESSION = 'a number or a condition';
export const FORMULA = 'a formula';
export const A_NAME = 'a name';
export const A_DECLARATION = 'a declaration, such as `state` or `check`';

const BY_RULE: Record<string, string> = {
  Name: A_NAME,
  Entry: 'a value',
  Expression: EXPRESSION,
  Clause: EXPRESSION,
  Operand: 'a number',
  Offer: 'an action or `none`',
  StateItem: '`when`, `otherwise`, `labels` or `actions`',
  Query: FORMULA,
  Prefixed: FORMULA,
  Slot: 'an index',
  Bound: 'a number of rounds',
  Objective: '`X`, `G`, `F` or a formula followed by `U`',
  Expectation: 'a condition, a number, `none`, `unbounded` or a set of states',
  Side: 'a number of agents',
};

export const expectations: IParserErrorMessageProvider = {
  buildMismatchTokenMessage: ({ expected }) => describe(expected),
  buildNotAllInputParsedMessage: () => A_DECLARATION,
  buildNoViableAltMessage: ({ expectedPathsPerAlt, ruleName: rule }) => {
    const first = expectedPathsPerAlt[0][0][0];
    return first.name === '>>' ? describe(first) : (BY_RULE[ruleName(rule)] ?? describe(first));
  },
  buildEarlyExitMessage: () => 'an operator',
};

function describe({ name }: TokenType): string {
  return name === 'ID' ? A_NAME : name === 'EOF' ? A_DECLARATION : `\`${name}\``;
}
