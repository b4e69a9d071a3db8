/** Hover on a state and on `otherwise`. */
import type { CheckResult } from '#api/types';
import { ast, textOf, type StatePreview } from '#language';
import { describeResults } from '../../lsp/state-results.js';
import { usesIn } from '../syntax.js';
import { block, bullets, code, prose, some } from './markdown.js';
import { triedValues } from './names.js';
import type { Paragraphs, Subject } from './subject.js';

/** `use` is the place where the state is named, if that is not its declaration. */
export async function describeState(subject: Subject, state: ast.State, use: ast.StateUse | undefined): Promise<Paragraphs> {
  const family = state.binders.length > 0;
  const heading = block(`state ${state.name}${family ? `[${state.binders.map(textOf).join(', ')}]` : ''}`);
  const member = subject.preview.state(use ?? state);
  if (member === undefined) return [heading, familyResults(subject, state)];
  const exact = !family || (use !== undefined && !usesIn(use).some(({ target }) => ast.isBinder(target.ref)));
  const successors = await successorsOf(subject, member);
  return [
    heading,
    family && `A family of ${member.members.toLocaleString('en')}. ${exact ? 'At' : 'For example, at'} ${code(member.name)}:`,
    `**Labels:** ${some(member.labels, code).join(', ') || 'none'}`,
    `**Actions:** ${some(member.actions, code).join(', ') || 'none, so all agents idle'}`,
    successors.length > 0 && `**Successors**\n${bullets(successors, String)}`,
    exact ? memberResults(subject, member.name) : familyResults(subject, state),
    subject.context.results(subject.uri).size > 0 && triedValues(subject),
  ];
}

export function describeOtherwise({ preview }: Subject, transition: ast.Transition): Paragraphs {
  const meaning = preview.otherwise(transition);
  if (meaning === undefined) return ['`otherwise` holds when no other guard of this state does.'];
  return [`At ${code(meaning.state)}, no other guard holds exactly when`, block(meaning.condition)];
}

/** The analysis knows which transitions can fire. Without it, all are listed that do not fold away. */
async function successorsOf({ context, uri }: Subject, { name, transitions }: StatePreview): Promise<string[]> {
  const described = context.analysis(uri)?.model && (await context.describeState(uri, name));
  const live = described ? new Set(described.successors.map(({ target }) => target)) : undefined;
  return transitions
    .filter(({ target }) => live?.has(target) ?? true)
    .map(({ guard, target }) => `${code(target)} ${guard === 'otherwise' ? guard : `when ${code(guard)}`}`);
}

function memberResults({ context, uri }: Subject, state: string): string | false {
  const line = ({ name, states, values }: CheckResult): string => {
    if (states === undefined) return `? ${code(name)} is undecided`;
    if (values !== undefined) return `${code(name)} = ${values[state]}`;
    return states.includes(state) ? `✓ ${code(name)} holds` : `✗ ${code(name)} does not hold`;
  };
  const results = context.results(uri);
  return results.size > 0 && `**Results**\n${bullets([...results.values()], line)}`;
}

function familyResults({ context, uri }: Subject, state: ast.State): string | undefined {
  const [analysis, results] = [context.analysis(uri), context.results(uri)];
  const declaration = analysis?.model?.declarations.find(({ name }) => name === state.name);
  const decided = (analysis?.checks ?? []).flatMap((info) => {
    const result = results.get(info.name);
    return result?.states === undefined ? [] : { info, result };
  });
  const text = declaration && describeResults(declaration, decided);
  return text && `**Results:** ${prose(text)}`;
}
