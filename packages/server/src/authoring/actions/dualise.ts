import { TextEdit, type Range } from 'vscode-languageserver';
import { ast, type ParsedFile } from '#language';
import { cstOf, nodeAt } from '../syntax.js';
import type { Change } from './edits.js';

const DUAL = { exists: 'forall', forall: 'exists', '∃': '∀', '∀': '∃' };

/** `exists v φ` becomes `!forall v !φ`, less any double negation. Other variables gain two negations, so keep their polarity. */
export function dualise(file: ParsedFile, range: Range): Change[] {
  const node = nodeAt(file, range.start, ast.isQuantifiedFormula);
  if (node === undefined) return [];
  const { quantifier, variable, $container: outer } = node;
  const not = quantifier.length === 1 ? '¬' : '!';
  const { start } = cstOf(node).range;
  const keyword = { start, end: { ...start, character: start.character + quantifier.length } };
  let body = node.body;
  while (ast.isGroupFormula(body) && !ast.isConnective(body.inner)) body = body.inner;
  const edits = [
    ...(ast.isNotFormula(outer) ? [removeNegation(file, outer)] : []),
    TextEdit.replace(keyword, (ast.isNotFormula(outer) ? '' : not) + DUAL[quantifier]),
    ast.isNotFormula(body) ? removeNegation(file, body) : TextEdit.insert(cstOf(node.body).range.start, not),
  ];
  const title = `Write it with '${DUAL[quantifier]} ${variable.name}', so that '${variable.name}' is positive`;
  return [{ title, edits, preferred: true }];
}

function removeNegation({ textDocument }: ParsedFile, node: ast.NotFormula): TextEdit {
  const { text, offset, range } = cstOf(node);
  const end = textDocument.positionAt(offset + (/^(?:not|.) */.exec(text)?.[0].length ?? 0));
  // In `X!p`, the negation is all that keeps two words apart.
  return TextEdit.replace({ start: range.start, end }, /[\s(]/.test(textDocument.getText().charAt(offset - 1)) ? '' : ' ');
}
