/** Hover on a check or a subformula: what it asks in plain English, its normal form, and its current result. */
import { AstUtils } from 'langium';
import { freeVariables, printFormula, type Query } from '#core';
import { ast, localsAt, normalFormOf, readingOf, textOf } from '#language';
import { statusOf, statusText } from '#report/status';
import { checksOf, membersOf } from '../syntax.js';
import { block, bullets, code, commandLink, prose, fitting } from './markdown.js';
import { triedValues } from './names.js';
import type { Paragraphs, Subject } from './subject.js';

export function describeCheck(subject: Subject, check: ast.Check): Paragraphs {
  const { file, uri, context } = subject;
  const results = context.results(uri);
  const lines = membersOf(file, check, context.analysis(uri)).flatMap(({ name, family }) => {
    const result = results.get(name);
    if (result === undefined) return [];
    const domain = result.domain === undefined || result.summary.includes(result.domain) ? '' : ` (for ${code(result.domain)})`;
    const failing = result.failing === undefined ? '' : `. The part that fails is ${code(result.failing)}`;
    const notes = (result.notes ?? []).map((note) => ` · ${prose(note)}`).join('');
    const command = context.explainCommand();
    const why = command === undefined || result.status === 'unknown' ? '' : ` · ${commandLink('Why?', command, uri, name)}`;
    return `${family ? `${code(name)} ` : ''}${statusText(statusOf(result))}: ${prose(result.summary)}${domain}${failing}${notes}${why}`;
  });
  const indices = check.binders.length > 0 ? `[${check.binders.map(textOf).join(', ')}]` : '';
  return [
    block(`check ${check.name ?? `#${checksOf(file).indexOf(check) + 1}`}${indices}`),
    ...(check.query === undefined ? [] : describeFormula(subject, check.query)),
    check.binders.length > 0 ? bullets(lines, String) : lines.at(0),
  ];
}

export function describeFormula(subject: Subject, node: ast.Query): Paragraphs {
  const query = subject.preview.query(node);
  if (query === undefined) return ['It has an error, or is too large to work out here, so no normal form is shown.'];
  const inFamily = (AstUtils.getContainerOfType(node, ast.isCheck)?.binders.length ?? 0) > 0;
  const forms = (inFamily && subject.preview.written(node)) || { query, normal: normalFormOf(query) };
  if (normalFormOf(query) === undefined) return ['It breaks a rule on quantified variables, so it has no normal form.'];
  const outer = new Set(
    localsAt(node)
      .filter(ast.isVariable)
      .map(({ name }) => name),
  );
  const free = [...freeVariables(query)].filter((name) => outer.has(name));
  return [
    prose(fitting(readingOf(forms.query))),
    ...normalForm(forms.query, forms.normal),
    free.length > 0 && `Bound further out: ${free.map(code).join(', ')}.`,
    triedValues(subject),
  ];
}

function normalForm(query: Query, normal: Query | undefined): Paragraphs {
  if (normal === undefined) return ['The members of the family have different normal forms.'];
  const text = printFormula(normal);
  return text === printFormula(query) ? ['It is already in normal form.'] : ['**Normal form**', block(text)];
}
