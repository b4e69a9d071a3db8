/** Hover on a name that is neither a state nor a check. */
import { AstUtils } from 'langium';
import { ast, isOpen, textOf, type Global, type Local } from '#language';
import { describeOverrides } from '../../summary.js';
import { cstOf, usesIn } from '../syntax.js';
import { block, code, some } from './markdown.js';
import type { Paragraphs, Subject } from './subject.js';

const OPEN = 'It has no value, so it stands for every natural number, and a check that does not bind it answers with a formula.';

export function describeName(subject: Subject, node: Exclude<Global | Local, ast.State | ast.Check>): Paragraphs {
  const { text } = cstOf(node);
  switch (node.$type) {
    case 'Constant':
    case 'Parameter': {
      const value = subject.preview.value(node);
      const shown = value !== undefined && value !== (node.value && textOf(node.value)) && `Value: ${code(value)}`;
      const heading = block(node.$type === 'Parameter' ? `param ${text}` : text);
      return [heading, isOpen(node) && OPEN, assumedOf(subject, node), shown, shown && triedValues(subject)];
    }
    case 'Definition':
    case 'AgentType':
      return [block(text)];
    case 'StateVariable':
      return [block(text), `Each state has a value of it. ${describeUpdates(subject, node)}`];
    case 'Action':
      return [block(`actions ${text}`), 'In a guard, it is the number of agents, of both sides, that take this action.'];
    case 'Proposition': {
      const states = statesOf(subject).filter((state) => hasLabel(state, node));
      const names = some(
        states.map(({ name, binders }) => (binders.length > 0 ? `${name}[…]` : name)),
        code,
      );
      return [block(`props ${text}`), names.length > 0 ? `A label of ${names.join(', ')}.` : 'No state has this label.'];
    }
    case 'Binder':
      return [block(text)];
    case 'Variable':
      return [
        ast.isDefinition(node.$container)
          ? `${code(node.name)} is a parameter of ${code(node.$container.name)}.`
          : `${code(node.name)} ranges over the natural numbers, from 0.`,
      ];
  }
}

/** After a syntax error a state may have no name. */
function statesOf({ file }: Subject): ast.State[] {
  return file.parseResult.value.declarations.filter(ast.isState).filter(({ name }) => name);
}

function describeUpdates(subject: Subject, node: ast.StateVariable): string {
  const updates = (state: ast.State): boolean =>
    AstUtils.streamAst(state).some((each) => ast.isUpdate(each) && each.target?.ref === node);
  const names = some(statesOf(subject).filter(updates), ({ name }) => code(name));
  return names.length > 0 ? `It is updated in ${names.join(', ')}.` : 'No transition updates it.';
}

function assumedOf({ file }: Subject, node: ast.Constant | ast.Parameter): string | false {
  const assumptions = file.parseResult.value.declarations
    .filter(ast.isAssumption)
    .filter((each) => usesIn(each).some(({ target }) => target?.ref === node));
  return assumptions.length > 0 && `Assumed: ${some(assumptions, ({ condition }) => code(textOf(condition))).join(', ')}`;
}

export function triedValues({ context, uri }: Subject): string | undefined {
  const tried = Object.fromEntries([...context.overrides(uri)].map(([name, value]) => [name, String(value)]));
  return Object.keys(tried).length === 0
    ? undefined
    : `While trying ${code(describeOverrides(tried))} in place of what is written.`;
}

function hasLabel(state: ast.State, proposition: ast.Proposition): boolean {
  return AstUtils.streamAst(state).some((use) => ast.isPropositionUse(use) && use.target?.ref === proposition);
}
