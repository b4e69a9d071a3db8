/** What may be written at a position. */
import type { IToken } from 'chevrotain';
import { tokens as classes } from '#language';
import type { Kind } from '../kinds.js';
import { type Cursor } from './cursor.js';
import { hasCheckName } from './skim.js';
import type { SnippetGroup } from './snippets.js';

const { AGGREGATE, ARITHMETIC, BOUNDING, BUILT_IN, NAME, STATE_ITEM, TEAMS_CLOSE, TEAMS_OPEN, TEMPORAL } = classes;
const { endsOperand, isBinding, kindOf, opensOptimum, peekAfter } = classes;

export interface Place {
  names?: Kind[];
  keywords?: string[];
  snippets?: SnippetGroup[];
  /** Set in a guard, where only the actions that the state offers can be counted. */
  guard?: boolean;
}

const FORMULA: Place = {
  names: ['Proposition', 'Check', 'StateVariable', 'Variable', 'Parameter', 'Definition'],
  keywords: ['true', 'false'],
  snippets: ['formula'],
};

/** `typed`: the file declares agent types, and `valued`: variables. `freshLine`: nothing stands before the position on its line. */
export function placeOf(cursor: Cursor, typed: boolean, valued: boolean, freshLine: boolean): Place {
  const { before, frames } = cursor;
  if (before.length === 0) return { snippets: ['declaration'] };
  const inBody = kindOf(before[0]) === 'state' && frames.at(1)?.opener === '{';
  const place = binding(cursor) ?? (inBody ? inState(cursor, typed, valued) : inDeclaration(cursor, typed));
  const mayStart =
    frames.length === (inBody ? 2 : 1) && (freshLine || (inBody && (afterOperand(before) || lastKind(before) === '{')));
  return mayStart ? { ...place, snippets: [...(place.snippets ?? []), inBody ? 'item' : 'declaration'] } : place;
}

/** A new name is the author's to choose, so nothing is offered for it. */
function binding(cursor: Cursor): Place | undefined {
  const { before, frames } = cursor;
  const top = frames[frames.length - 1];
  if (isBinding(lastKind(before))) return {};
  if (!top.binding) return undefined;
  if (top.pending !== undefined) return operand(cursor);
  return NAME.has(lastKind(before)) ? { keywords: ['in'] } : {};
}

function inDeclaration(cursor: Cursor, typed: boolean): Place {
  const { before, frames } = cursor;
  const head = kindOf(before[0]);
  if (head === 'check') return inCheck(cursor, typed);
  if (head === 'param' && frames.length === 1 && before.findLast((token) => /^[,=]$/.test(kindOf(token)))?.image !== '=')
    return {};
  if (head === 'assume' || frames.some(({ opener }) => opener === '[') || before.some((token) => kindOf(token) === '='))
    return operand(cursor);
  if (head === 'initial' && before.length === 1) return { names: ['State'] };
  return head === 'type' && frames.length === 2 && !afterOperand(before) ? { names: ['Action'] } : {};
}

function inState(cursor: Cursor, typed: boolean, valued: boolean): Place {
  const { before, frames } = cursor;
  const start = before.findLastIndex((token) => STATE_ITEM.has(kindOf(token)));
  if (start < 0) return {};
  const item = before.slice(start).map(kindOf);
  const [head, done] = [item[0], afterOperand(before)];
  if (head === 'when' && !item.includes('->')) return done && frames.length === 2 ? { keywords: ['->'] } : operand(cursor, true);
  if (item.includes('with')) {
    const opensUpdate = frames.length === 2 && /^(with|,)$/.test(lastKind(before));
    return opensUpdate ? { names: ['StateVariable'] } : operand(cursor, true);
  }
  if (frames.length > 2 || item.includes('if')) return operand(cursor, item.includes('->'));
  if (head === 'otherwise' && item.length === 1) return { keywords: ['->', 'when'] };
  if (head === 'when' || head === 'otherwise') return done ? (valued ? { keywords: ['with'] } : {}) : { names: ['State'] };
  if (done) return { keywords: head === 'actions' && typed && !item.includes('by') ? ['by', 'if'] : ['if'] };
  if (head === 'labels') return { names: ['Proposition'] };
  return item.includes('by') ? { names: ['AgentType'] } : { names: ['Action'], keywords: item.length === 1 ? ['none'] : [] };
}

function inCheck(cursor: Cursor, typed: boolean): Place {
  const { declaration, before, frames } = cursor;
  const [top, last] = [frames[frames.length - 1], lastKind(before)];
  const expects = before.some((token) => kindOf(token) === 'expect');
  if (top.opener === '{' && (last === '{' || last === ',')) return { names: [expects ? 'State' : 'AgentType'] };
  if (last === 'expect' || (expects && isOptimum(declaration) && (last === '?' || last === ':'))) {
    const value = operand(cursor);
    return isOptimum(declaration)
      ? { ...value, keywords: ['none', 'unbounded'] }
      : { ...value, snippets: ['states', ...(value.snippets ?? [])] };
  }
  if (typed && TEAMS_OPEN.has(top.opener) && !afterOperand(before)) return { snippets: ['team'] };
  if (expects || frames.some(({ opener }) => opener === '[' || TEAMS_OPEN.has(opener))) return operand(cursor);
  const isBound = (at: number): boolean => BOUNDING.has(kindOf(before.at(at))) && TEMPORAL.has(kindOf(before.at(at - 1)));
  if (isBound(-1)) return { names: ['Constant', 'Variable'] };
  if (ARITHMETIC.has(last) || frames.some(({ at }) => isCall(before, at))) return operand(cursor);
  if (last === 'check' || last === ':') return { ...FORMULA, snippets: ['formula', 'optimum'] };
  const isTemporal = (token: IToken | undefined): boolean => TEAMS_CLOSE.has(kindOf(token)) || TEMPORAL.has(kindOf(token));
  const leading = (at: number): IToken | undefined => before.slice(0, at).findLast((token) => !/^[(!]$/.test(kindOf(token)));
  const inParentheses = frames.some(({ opener, at }) => opener === '(' && isTemporal(leading(at)));
  const temporal = isBound(-2) || (TEMPORAL.has(last) && !introducesVariable(before));
  if (temporal || !afterOperand(before))
    return temporal || inParentheses || isTemporal(leading(before.length)) ? { ...FORMULA, keywords: ['X', 'G', 'F'] } : FORMULA;
  return { keywords: inParentheses || awaitsUntil(before) ? ['U'] : frames.length === 1 ? ['expect'] : [] };
}

function operand({ before, frames }: Cursor, guard = false): Place {
  if (afterOperand(before)) return {};
  const head = kindOf(before[0]);
  const names: Kind[] = ['Variable', 'Constant', 'Definition'];
  const inTarget = (at: number): boolean => kindOf(before[at - 2]) === '->';
  const fixed = frames.some(({ opener, at, binding }) => (opener === '[' && !inTarget(at)) || binding);
  const inCounts = frames.some(({ opener }) => TEAMS_OPEN.has(opener));
  const inFormula = head === 'check' && !fixed && !inCounts && !before.some((token) => kindOf(token) === 'expect');
  if (head === 'def' || inFormula || (head === 'state' && frames.at(1)?.opener === '{')) names.push('StateVariable');
  if (['check', 'param', 'def'].includes(head) || (!fixed && (guard || head === 'assume'))) names.push('Parameter');
  const counting = !fixed && (guard || head === 'def');
  const numeric = inCounts || frames.some(({ opener, binding }) => opener === '[' || binding);
  const snippets: SnippetGroup[] = numeric
    ? ['number']
    : counting
      ? ['number', 'condition', 'quantifier']
      : ['number', 'condition'];
  return { names: counting ? ['Action', ...names] : names, keywords: numeric ? [] : ['true', 'false'], snippets, guard };
}

/** The token at this place opens the arguments of a definition or a built-in function. */
function isCall(before: readonly IToken[], at: number): boolean {
  const callee = kindOf(before[at - 1]);
  const named = callee === 'ID' && !introducesVariable(before.slice(0, at));
  return kindOf(before[at]) === '(' && (named || AGGREGATE.has(callee) || BUILT_IN.has(callee));
}

export function isOptimum(check: readonly IToken[]): boolean {
  return opensOptimum(peekAfter(check, hasCheckName(check) ? check.findIndex((token) => kindOf(token) === ':') : 0));
}

/** Some strategic operator has no temporal operator yet. */
function awaitsUntil(before: readonly IToken[]): boolean {
  let [waiting, inTeams] = [0, false];
  for (const kind of before.map(kindOf)) {
    if (TEAMS_OPEN.has(kind) || TEAMS_CLOSE.has(kind)) inTeams = TEAMS_OPEN.has(kind);
    if (TEAMS_CLOSE.has(kind)) waiting++;
    else if (TEMPORAL.has(kind) && !inTeams && waiting > 0) waiting--;
  }
  return waiting > 0;
}

function afterOperand(before: readonly IToken[]): boolean {
  return endsOperand(before.at(-1)) && !(NAME.has(lastKind(before)) && introducesVariable(before));
}

function introducesVariable(before: readonly IToken[]): boolean {
  return isBinding(kindOf(before.at(-2)));
}

function lastKind(before: readonly IToken[]): string {
  return kindOf(before.at(-1));
}
