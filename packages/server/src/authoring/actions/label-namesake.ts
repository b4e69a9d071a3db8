import { ast, nameSpacesOf, type ParsedFile } from '#language';
import type { Range } from '#types';
import { insertItem, type Change } from './edits.js';

/** A state is not labelled by its own name, though an author who gives a proposition that name expects it. */
export function labelNamesake(file: ParsedFile, proposition: Range): Change[] {
  const name = file.textDocument.getText(proposition).normalize('NFC');
  const state = nameSpacesOf(file.parseResult.value).State.get(name);
  const labels = state?.items.filter(ast.isLabels).flatMap((line) => line.labels) ?? [];
  if (state === undefined || labels.some(({ target }) => target.$refText === name)) return [];
  const edits = [insertItem(file, state, undefined, `labels ${name}`)];
  return [{ title: `Add 'labels ${name}' to the state '${name}'`, edits, preferred: true }];
}
