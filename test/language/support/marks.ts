import assert from 'node:assert/strict';
import { arithmetic } from '#core';
import { expand, parse, type ExpandOptions } from '#language';

/** A small model for tests that are about something else. It ends with a line end. */
export const MODEL = 'actions x, y\nprops p, q\nstate s { labels p, q  when x > y -> s  otherwise -> s }\n';

/** A file whose first state has these lines, and these declarations before it. */
export function withLines(lines: string, declarations = '') {
  return `${declarations}\nstate t {\n  ${lines}\n  otherwise -> t\n}\n${MODEL}check p`;
}

export function withGuard(guard: string, declarations = '') {
  return withLines(`when ${guard} -> s`, declarations);
}

export function load(text: string, options?: ExpandOptions) {
  return expand(parse(text), options);
}

/** The expansion of a file that must have no error. */
export function loadClean(text: string, options?: ExpandOptions) {
  const expansion = load(text, options);
  assert.deepEqual(
    expansion.diagnostics.filter(({ severity }) => severity === 'error'),
    [],
  );
  assert.ok(expansion.model);
  return { ...expansion, model: expansion.model };
}

/** The transitions of a state, as `guard -> target`. */
export function transitionsOf(text: string, state: string) {
  const { model } = loadClean(text);
  return model.states
    .find(({ name }) => name === state)
    .transitions.map(
      ({ guard, target }) =>
        `${guard === 'otherwise' ? guard : arithmetic.printCondition(guard, { actions: model.actions })} -> ${model.states[target]?.name}`,
    );
}

/** Takes the marks out of a text. `«…»` marks a diagnostic's range, and `‹…›` a related one. */
export function unmark(marked: string) {
  const ranges = { '«': [], '‹': [] };
  const open = [];
  let [text, line, character] = ['', 0, 0];
  for (const unit of marked.split(/(\r\n|[^])/).filter(Boolean)) {
    if (unit === '«' || unit === '‹') {
      open.push({ start: { line, character } });
      ranges[unit].push(open.at(-1));
    } else if (unit === '»' || unit === '›') {
      open.pop().end = { line, character };
    } else {
      text += unit;
      [line, character] = /[\r\n]/.test(unit) ? [line + 1, 0] : [line, character + 1];
    }
  }
  return { text, ranges: ranges['«'], related: ranges['‹'] };
}

/** Asserts that the marked ranges are the only diagnostics, hints of other codes aside. `kind` is `code` or `severity code`. */
export function assertMarks(
  marked: string,
  kind: string,
  message: string,
  found: readonly Diagnostic[] = load(unmark(marked).text).diagnostics,
) {
  const { ranges, related } = unmark(marked);
  const [severity, code] = kind.includes(' ') ? kind.split(' ') : ['error', kind];
  const relevant = found.filter((diagnostic) => diagnostic.severity !== 'hint' || diagnostic.code === code);
  assert.deepEqual(
    relevant.map((diagnostic) => ({ severity: diagnostic.severity, code: diagnostic.code, range: diagnostic.range })),
    ranges.map((range) => ({ severity, code, range })),
    JSON.stringify(relevant),
  );
  assert.ok(relevant[0].message.includes(message), relevant[0].message);
  if (related.length > 0)
    assert.deepEqual(
      relevant[0].related.map(({ range }) => range),
      related,
    );
}

/** One test for each `[marked text, part of the message]`. `wrap` makes a file of the text. */
export function cases(kind: string, wrap: (text: string) => string, table: readonly (readonly [string, string])[]) {
  for (const [marked, message] of table) it(marked.replace(/\s+/g, ' '), () => assertMarks(wrap(marked), kind, message));
}

export function afterModel(text: string) {
  return `${MODEL}${text}\ncheck last: p`;
}
