/** Hover on a state and on `otherwise`. */
import { ast, textOf, type StatePreview } from '#language';
import type { CheckResult } from '#types';
import { grouped } from '#words';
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
  const valued = subject.file.parseResult.value.declarations.some(ast.isStateVariable);
  if (valued) return [heading, ...describeValued(subject, state, member)];
  const exact = !family || (use !== undefined && !usesIn(use).some(({ target }) => ast.isBinder(target.ref)));
  const successors = await successorsOf(subject, member);
  return [
    heading,
    family && `A family of ${grouped(member.members)}. ${exact ? 'At' : 'For example, at'} ${code(member.name)}:`,
    `**Labels:** ${some(member.labels, code).join(', ') || 'none'}`,
    `**Actions:** ${some(member.actions, code).join(', ') || 'none, so all agents idle'}`,
    successors.length > 0 && `**Successors**\n${bullets(successors, String)}`,
    exact ? await memberResults(subject, member.name) : familyResults(subject, state),
    subject.context.results(subject.uri).size > 0 && triedValues(subject),
  ];
}

/** Its lines are shown with the variables as they start, whether or not a play gets here with those. */
function describeValued(subject: Subject, state: ast.State, { name, labels, actions, transitions }: StatePreview): Paragraphs {
  const count = subject.context.analysis(subject.uri)?.model?.declarations.find((each) => each.name === state.name)?.count;
  const successors = transitions.map(
    ({ guard, target }) => `${code(target)} ${guard === 'otherwise' ? guard : `when ${code(guard)}`}`,
  );
  return [
    `${count === undefined ? '' : `Plays reach ${grouped(count)} of its valuations. `}For example, at ${code(name)}:`,
    `**Labels:** ${some(labels, code).join(', ') || 'none'}`,
    `**Actions:** ${some(actions, code).join(', ') || 'none, so all agents idle'}`,
    successors.length > 0 && `**Successors**\n${bullets(successors, String)}`,
    familyResults(subject, state),
  ];
}

export function describeOtherwise({ preview }: Subject, transition: ast.Transition): Paragraphs {
  if (transition.guard !== undefined)
    return ['`otherwise when` holds when its guard does, and no guard before it in this state does.'];
  const meaning = preview.otherwise(transition);
  if (meaning === undefined) return ['`otherwise` holds when no other guard of this state does.'];
  return [`At ${code(meaning.state)}, no other guard holds exactly when`, block(meaning.condition)];
}

/** The analysis knows which transitions can fire. Without it, all are listed that do not fold away. */
async function successorsOf({ context, uri }: Subject, { name, transitions }: StatePreview): Promise<string[]> {
  const described = context.analysis(uri)?.model && (await context.describeState(uri, name));
  const live = described ? new Set(described.successors.map(({ target }) => target)) : undefined;
  const states = new Set(context.analysis(uri)?.model?.states);
  // A target whose index counts actions names no one state.
  return transitions
    .filter(({ target }) => !live || live.has(target) || !states.has(target))
    .map(({ guard, target }) => `${code(target)} ${guard === 'otherwise' ? guard : `when ${code(guard)}`}`);
}

async function memberResults({ context, uri }: Subject, state: string): Promise<string | false> {
  const results = [...context.results(uri).values()];
  const formulas = await context.formulasAt(
    uri,
    state,
    results.filter(({ formula }) => formula !== undefined).map(({ name }) => name),
  );
  const optima = new Set(
    context
      .analysis(uri)
      ?.checks.filter(({ kind }) => kind !== 'formula')
      .map(({ name }) => name),
  );
  const line = ({ name, states, values, dependent, formula }: CheckResult): string => {
    if (states === undefined) return `? ${code(name)} is undecided`;
    if (values !== undefined) return `${code(name)} = ${values[state]}`;
    const here = formulas.get(name);
    if (formula !== undefined && optima.has(name))
      return here ? `${code(name)} = ${code(here)}` : `${code(name)} depends on the parameters`;
    if (dependent?.includes(state))
      return `${code(name)} ${here ? `holds exactly when ${code(here)}` : 'depends on the parameters'}`;
    return states.includes(state) ? `${code(name)} holds` : `${code(name)} does not hold`;
  };
  return results.length > 0 && `**Results**\n${bullets(results, line)}`;
}

function familyResults({ context, uri }: Subject, state: ast.State): string | undefined {
  const [analysis, results] = [context.analysis(uri), context.results(uri)];
  const declaration = analysis?.model?.declarations.find(({ name }) => name === state.name);
  const decided = (analysis?.checks ?? []).flatMap((info) => {
    const result = results.get(info.name);
    return result?.states === undefined ? [] : { info, result };
  });
  const text = analysis?.model && declaration && describeResults(analysis.model, declaration, decided);
  return text && `**Results:** ${prose(text)}`;
}
