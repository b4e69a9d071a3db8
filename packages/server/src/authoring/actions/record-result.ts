/** Records a check's current result as its `expect`. */
import { TextEdit } from 'vscode-languageserver';
import { textOf, type ast } from '#language';
import type { CheckInfo, CheckResult } from '#types';
import { cstOf } from '../syntax.js';
import { insertAfter, type Change } from './edits.js';

/** A longer list of states or cases is no longer something that a reader can check. */
const MOST_LISTED = 64;

interface Answer {
  info: CheckInfo;
  initial: string;
  states: string;
}

/** `results` holds only those that are current. Every member needs one, and none may be undecided. */
export function recordResult(
  check: ast.Check,
  members: readonly CheckInfo[],
  results: ReadonlyMap<string, CheckResult>,
): Change[] {
  // An expected set cannot tell the valuations of one declared state apart.
  const valued = check.$container.declarations.some(({ $type }) => $type === 'StateVariable');
  const answers = members.flatMap((info): Answer[] => {
    const { formula, initial = formula, states, dependent } = results.get(info.name) ?? {};
    if (initial === undefined || states === undefined) return [];
    return [
      {
        info,
        initial: String(initial),
        states: states.length > MOST_LISTED || dependent || valued ? '' : `{${states.join().replaceAll(',', ', ')}}`,
      },
    ];
  });
  if (answers.length === 0 || answers.length < members.length) return [];
  const sameStates = answers[0].info.kind === 'formula' && answers.every(({ states }) => states === answers[0].states);
  const choices = [
    ['the result', initialExpectation(answers)],
    ['where it holds', sameStates ? answers[0].states : ''],
  ];
  const { expectation } = check;
  return choices
    .filter(([, text]) => text !== '' && (expectation === undefined || text !== textOf(expectation)))
    .map(([what, text]) => ({
      title: `Record ${what}: expect ${text.length > 40 ? `${text.slice(0, 40)}…` : text}`,
      edits: [
        expectation === undefined
          ? insertAfter(check.query, ` expect ${text}`)
          : TextEdit.replace(cstOf(expectation).range, text),
      ],
    }));
}

/** For a family whose members differ, an expression in its indices. Empty if that would be too long. */
function initialExpectation(answers: readonly Answer[]): string {
  const last = answers[answers.length - 1].initial;
  const others = answers.filter(({ initial }) => initial !== last);
  if (others.length === 0) return last;
  if (answers.length > MOST_LISTED) return '';
  const member = ({ info }: Answer): string =>
    (info.family?.indices ?? []).map(({ name, value }) => `${name} == ${value}`).join(' && ');
  if (answers.every(({ initial }) => initial === 'true' || initial === 'false'))
    return answers
      .filter(({ initial }) => initial === 'true')
      .map(member)
      .join(' || ');
  return (
    others
      .map((answer) => `${member(answer)} ? ${answer.initial.includes('?') ? `(${answer.initial})` : answer.initial} : `)
      .join('') + last
  );
}
