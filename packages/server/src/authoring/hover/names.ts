/** Hover on a name that is neither a state nor a check. */
import { AstUtils } from 'langium';
import { ast, textOf, type Global, type Local } from '#language';
import { describeOverrides } from '../../summary.js';
import { cstOf } from '../syntax.js';
import { block, code, some } from './markdown.js';
import type { Paragraphs, Subject } from './subject.js';

export function describeName(subject: Subject, node: Exclude<Global | Local, ast.State | ast.Check>): Paragraphs {
  const { text } = cstOf(node);
  switch (node.$type) {
    case 'Constant':
    case 'Parameter': {
      const value = subject.preview.value(node);
      const shown = value !== undefined && value !== textOf(node.value) && `Value: ${code(value)}`;
      return [block(text), shown, shown && triedValues(subject)];
    }
    case 'Definition':
    case 'AgentType':
      return [block(text)];
    case 'Action':
      return [block(`actions ${text}`), 'In a guard, it is the number of agents, of both sides, that take this action.'];
    case 'Proposition': {
      const states = subject.file.parseResult.value.declarations.filter(ast.isState).filter((state) => hasLabel(state, node));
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

export function triedValues({ context, uri }: Subject): string | undefined {
  const tried = Object.fromEntries([...context.overrides(uri)].map(([name, value]) => [name, String(value)]));
  return Object.keys(tried).length === 0
    ? undefined
    : `While trying ${code(describeOverrides(tried))} in place of what is written.`;
}

function hasLabel(state: ast.State, proposition: ast.Proposition): boolean {
  return AstUtils.streamAst(state).some((use) => ast.isPropositionUse(use) && use.target?.ref === proposition);
}
